"""The sample assignment goes through nbgrader's commands, from release to grade."""

import csv
import multiprocessing
import os
import sys

import nbformat
from driver import BINARY, TIMEOUT, run
from nbclient import NotebookClient

STUB = "raise NotImplementedError()"
# The first answer is right, the second passes only the visible test, and the third is left out.
ANSWERS = {
    "is-cover": "return not [edge for edge in G.edges() if not chosen & set(edge)]",
    "matching": "return set(G)",
}


def command_line(folder, arguments):
    from nbgrader.apps.nbgraderapp import main

    os.chdir(folder)
    sys.argv = ["nbgrader", *arguments]
    main()


def test_an_assignment_from_release_to_grade(tmp_path, monkeypatch):
    monkeypatch.setenv("PATH", os.path.dirname(sys.executable), prepend=os.pathsep)  # nbgrader runs alembic
    course, student, exchange = tmp_path / "course" / "grading", tmp_path / "student", tmp_path / "exchange"
    student.mkdir()
    exchange.mkdir()
    run(BINARY, "notebooks", course.parent, "--nbgrader")

    # Importing nbgrader takes seconds, so each command is forked from a process that has done so.
    processes = multiprocessing.get_context("forkserver")
    processes.set_forkserver_preload(["nbgrader.apps.nbgraderapp"])

    def nbgrader(folder, *arguments):
        process = processes.Process(target=command_line, args=(folder, [*arguments, f"--Exchange.root={exchange}"]))
        process.start()
        process.join(5 * TIMEOUT)
        process.kill()
        assert process.exitcode == 0, arguments

    model_answers = nbformat.read(course / "source" / "covers" / "covers.ipynb", as_version=4)
    NotebookClient(model_answers).execute()
    nbgrader(course, "generate_assignment", "covers")
    nbgrader(course, "release_assignment", "covers")

    nbgrader(student, "fetch_assignment", "covers", "--course", "random-graphs")
    path = student / "covers" / "covers.ipynb"
    assert path.read_text().count("# YOUR CODE HERE") == 3
    assert "SOLUTION" not in path.read_text() and "solve(" not in path.read_text()
    notebook = nbformat.read(path, as_version=4)
    for cell in notebook.cells:
        cell.source = cell.source.replace(STUB, ANSWERS.get(cell.id, STUB))
    notebook.cells.append(nbformat.v4.new_code_cell("interact(lambda n: draw(path_graph(n)), n=(2, 6))"))
    nbformat.write(notebook, path)
    nbgrader(student, "submit", "covers", "--course", "random-graphs")

    nbgrader(course, "collect", "covers")
    nbgrader(course, "autograde", "covers")
    nbgrader(course, "export")
    (grade,) = csv.DictReader((course / "grades.csv").read_text().splitlines())
    assert (float(grade["score"]), float(grade["max_score"])) == (2, 8)
    (graded,) = course.glob("autograded/*/covers/covers.ipynb")
    cells = nbformat.read(graded, as_version=4).cells
    errors = {cell.id: out.ename for cell in cells for out in cell.get("outputs", []) if out.output_type == "error"}
    assert errors == {"test-matching": "AssertionError", "test-dominance": "NotImplementedError"}
