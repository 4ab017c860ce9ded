"""The course: each notebook runs through the real kernel, and is committed in a state that reads well."""

import ast
import csv
import re

import nbformat
import pytest
from course import COURSE, FOLDER, SOLUTIONS, cells, parameter_names, parameters_cell, read, run_as_script
from driver import BINARY, SHARED, run
from nbclient import NotebookClient

MAX_BYTES = 500_000


@pytest.fixture(params=COURSE, ids=lambda path: path.stem)
def path(request):
    return request.param


@pytest.fixture
def notebook(path):
    return read(path)


@pytest.fixture
def copy(tmp_path):
    """The course as a user gets it."""
    run(BINARY, "notebooks", tmp_path / "course", "--solutions")
    return tmp_path / "course"


def outputs(notebook):
    return [output for cell in cells(notebook, "code") for output in cell.outputs]


def pictures(notebook):
    return [output for output in outputs(notebook) if "image/png" in output.get("data", {})]


def complaints(notebook):
    return [output for output in outputs(notebook) if output.output_type == "error" or output.get("name") == "stderr"]


def test_runs_with_no_data_and_no_network(notebook, copy, tmp_path, monkeypatch):
    monkeypatch.setenv("HYPERCOVER_OFFLINE", "1")
    monkeypatch.delenv("HYPERCOVER_DATA", raising=False)
    for name in ("HOME", "XDG_CACHE_HOME", "LOCALAPPDATA"):  # where downloaded networks are cached
        monkeypatch.setenv(name, str(tmp_path))
    NotebookClient(notebook, timeout=300, resources={"metadata": {"path": copy}}).execute()
    assert complaints(notebook) == []
    assert pictures(notebook)


def test_is_committed_with_the_outputs_of_one_clean_run(path, notebook):
    nbformat.validate(notebook)
    counts = [cell.execution_count for cell in cells(notebook, "code")]
    assert counts == list(range(1, len(counts) + 1))
    assert complaints(notebook) == []
    assert pictures(notebook)
    assert path.stat().st_size <= MAX_BYTES


def test_names_its_kernel_and_language(notebook):
    assert notebook.metadata.kernelspec.name == "hypercover"
    assert notebook.metadata.language_info.name == "python"


def test_has_one_cell_of_parameters_that_are_all_used(notebook):
    code = cells(notebook, "code")
    tagged = parameters_cell(notebook)
    later = "\n".join(cell.source for cell in code[code.index(tagged) + 1 :])
    statements = ast.parse(tagged.source).body
    assert statements
    for statement in statements:
        assert isinstance(statement, ast.Assign)
        assert re.search(rf"\b{statement.targets[0].id}\b", later)


def test_states_a_claim_checks_it_and_sets_exercises(notebook):
    text = [cell.source for cell in cells(notebook, "markdown")]
    assert text[0].startswith("# ")
    assert any(re.search(r"\$.+\$", source) for source in text)
    assert any(re.search(r"^\s*assert ", cell.source, re.MULTILINE) for cell in cells(notebook, "code"))
    _, heading, exercises = notebook.cells[-1].source.partition("## Exercises")
    assert heading
    assert len(re.findall(r"^\d+\. ", exercises, re.MULTILINE)) in (2, 3)


def test_links_to_the_next_notebook_and_to_none_that_is_missing(path, notebook):
    text = "\n".join(cell.source for cell in cells(notebook, "markdown"))
    links = {FOLDER / name for name in re.findall(r"\]\(([^)]+\.ipynb)\)", text)}
    assert links <= set(COURSE)
    assert path == COURSE[-1] or COURSE[COURSE.index(path) + 1] in links


def exercises(notebook):
    return re.findall(r"^\d+\. (.*)", notebook.cells[-1].source.partition("## Exercises")[2], re.MULTILINE)


@pytest.mark.parametrize("path", COURSE + SOLUTIONS, ids=lambda path: f"{path.parent.name}/{path.stem}")
def test_every_assert_has_a_message(notebook):
    for cell in cells(notebook, "code"):
        assert [
            ast.unparse(n) for n in ast.walk(ast.parse(cell.source)) if isinstance(n, ast.Assert) and not n.msg
        ] == []


def test_every_picture_has_alternative_text_of_its_own(notebook):
    for cell in cells(notebook, "code"):
        for output in cell.outputs:
            if "image/png" in output.get("data", {}):
                assert output.metadata["image/png"]["alt"][:30] in cell.source


# Fewer and smaller graphs than a reader gets, so that all corners fit into the time that the tests have.
SMALLER = {
    "01-tour": {"n": 5_000, "sizes": [500, 2_000], "seeds": 2},
    "02-model": {"n": 10_000, "sizes": [1_000, 5_000], "seeds": 4},
    "03-dominance": {"n": 600, "seeds": 2, "small_graphs": 5},
    "04-dominance-area": {"n": 5_000, "samples": 50_000, "seeds": 2},
    "05-inner-disk": {"n": 3_000, "sizes": [300, 3_000], "seeds": 2},
    "06-arcs": {"n": 1_000, "sizes": [300], "seeds": 1},
    "07-arc-depth": {"n": 5_000, "samples": 50_000, "trials": 200, "sizes": [1_000, 4_000], "seeds": 2},
    "08-pathwidth": {"sizes": [300, 600], "n": 1_000, "degrees": [4, 16], "seeds": 1},
    "09-main-theorem": {"n": 3_000, "sizes": [1_000, 3_000], "seeds": 1},
    "10-greedy": {"n": 2_000, "sizes": [1_000, 2_000], "seeds": 2},
    "12-why-both": {"sizes": [400], "temperatures": [0, 0.95], "time_limit": 0.01, "seeds": 4},
}
WITH_A_MODEL = [path for path in COURSE if "avg_degree" in parameter_names(read(path))]


@pytest.mark.parametrize("avg_degree", [3, 50])
@pytest.mark.parametrize("alpha", [0.55, 0.95])
@pytest.mark.parametrize("path", WITH_A_MODEL, ids=lambda path: path.stem)
def test_runs_at_the_corners_of_the_parameter_range(path, notebook, alpha, avg_degree, tmp_path):
    smaller = SMALLER.get(path.stem, {})
    assert set(smaller) <= set(parameter_names(notebook))
    done = run_as_script(notebook, tmp_path, alpha=alpha, alphas=[alpha], avg_degree=avg_degree, **smaller)
    assert (done.returncode, done.stderr) == (0, "")


def test_the_inner_disk_reports_its_failures_for_a_c_that_is_too_small(tmp_path):
    done = run_as_script(read(FOLDER / "05-inner-disk.ipynb"), tmp_path, c_kappa=2, **SMALLER["05-inner-disk"])
    assert "4 of 4 graphs failed." in done.stdout
    assert "Corollary 6 does not apply" in done.stdout
    assert "holds in all" not in done.stdout


def test_the_inner_disk_stops_if_one_inner_vertex_is_not_dominant(tmp_path):
    notebook = read(FOLDER / "05-inner-disk.ipynb")
    (cell,) = [cell for cell in cells(notebook, "code") if "G.without(D.dominant)" in cell.source]
    cell.source = cell.source.replace("G.without(D.dominant)", "G.without(D.dominant[1:])")
    done = run_as_script(notebook, tmp_path, **SMALLER["05-inner-disk"])
    assert "AssertionError: Corollary 6 fails" in done.stderr


def test_each_exercise_has_a_solution_with_its_text_a_check_and_an_answer(path, notebook):
    solution = read(FOLDER / "solutions" / path.name)
    nbformat.validate(solution)
    assert outputs(solution) == []
    parts = re.split(r"^## Exercise \d+$", "\n".join(cell.source for cell in solution.cells), flags=re.MULTILINE)
    for exercise, part in zip(exercises(notebook), parts[1:], strict=True):
        assert exercise in part
        assert re.search(r"^\s*assert ", part, re.MULTILINE)
        assert "**Answer.**" in part


@pytest.mark.parametrize("path", SOLUTIONS, ids=lambda path: path.stem)
def test_the_solution_runs(notebook, copy):
    done = run_as_script(notebook, copy / "solutions")
    assert (done.returncode, done.stderr) == (0, "")


@pytest.mark.skipif(not SHARED.exists(), reason="needs the networks in ../shared")
def test_the_shipped_table_is_what_its_script_makes(copy, tmp_path, monkeypatch):
    data = tmp_path / "data"
    data.mkdir()
    for name in ["EuroSiS.gexf.gz", "US-Air.net", "ca-GrQc.txt.gz"]:
        (data / name).symlink_to(SHARED / "graphs" / "networks" / name)
    monkeypatch.setenv("HYPERCOVER_DATA", str(data))
    for name in ("HOME", "XDG_CACHE_HOME", "LOCALAPPDATA"):
        monkeypatch.setenv(name, str(tmp_path))
    run(BINARY, "run", "real_networks.py", cwd=copy)
    made, shipped = exact_figures(copy), exact_figures(FOLDER)
    assert len(made) == 3
    assert set(made) <= set(shipped)


def exact_figures(folder):
    """The columns of the table that no heuristic or order of ties can change."""
    columns = ["network", "n", "m", "clustering", "dom_percent", "dom_off", "edges_left", "optimum", "unsafe_cover"]
    with open(folder / "real-networks.csv", encoding="utf-8") as file:
        return [tuple(row[column] for column in columns) for row in csv.DictReader(file)]


def contents(folder, paths):
    return {path.relative_to(folder): path.read_bytes() for path in paths if path.is_file()}


def test_the_binary_carries_the_course_and_gives_the_solutions_only_on_request(tmp_path):
    course = [*COURSE, FOLDER / "real-networks.csv", FOLDER / "real_networks.py"]
    run(BINARY, "notebooks", tmp_path)
    assert contents(tmp_path, tmp_path.rglob("*")) == contents(FOLDER, course)

    (tmp_path / COURSE[0].name).write_text("my own work")
    assert f"Kept {COURSE[0].name}" in run(BINARY, "notebooks", tmp_path, "--solutions")
    assert (tmp_path / COURSE[0].name).read_text() == "my own work"
    assert contents(tmp_path, tmp_path.glob("solutions/*")) == contents(FOLDER, SOLUTIONS)
