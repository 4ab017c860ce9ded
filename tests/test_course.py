"""The course: each notebook runs through the real kernel, and is committed in a state that reads well."""

import ast
import csv
import re
import shutil

import nbformat
import pytest
from course import (
    COURSE,
    DATA,
    FOLDER,
    INDEX,
    SOLUTIONS,
    cells,
    links,
    parameter_names,
    parameters_cell,
    read,
    run_as_script,
)
from driver import BINARY, SHARED, run
from nbclient import NotebookClient

MAX_BYTES = 500_000
# The only notes that a notebook may cause are those that its text announces.
EXPECTED_NOTE = re.compile(r"^Note: (sweep reused|the model fits badly).*\n", re.MULTILINE)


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
    errors = [output for output in outputs(notebook) if output.output_type == "error"]
    printed = "".join(output.text for output in outputs(notebook) if output.get("name") == "stderr")
    return errors + EXPECTED_NOTE.sub("", printed).splitlines()


def assert_ran_cleanly(done):
    assert (done.returncode, EXPECTED_NOTE.sub("", done.stderr)) == (0, "")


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


def test_saved_outputs_hold_no_path_and_no_dead_widget(notebook):
    assert "widgets" not in notebook.metadata
    for output in outputs(notebook):
        data = output.get("data", {})
        assert not any("widget" in kind for kind in data)
        assert not re.search(r"(?<![\w)])/[a-z]+/|[A-Z]:\\", output.get("text") or data.get("text/plain", ""))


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


def order_of_reading():
    return [path for path in links(read(INDEX)) if path.suffix == ".ipynb"]


def test_the_index_lists_each_notebook_once_under_its_title_and_each_other_file():
    assert sorted(links(read(INDEX))) == sorted(COURSE + DATA)
    for path in COURSE:
        title = read(path).cells[0].source.splitlines()[0].removeprefix("# ")
        assert f"[{title}]({path.name})" in read(INDEX).cells[0].source


def test_links_to_the_next_notebook_of_the_index_and_to_no_missing_file(path, notebook):
    assert all(link.exists() for link in links(notebook))
    order = [*order_of_reading(), INDEX]
    assert links(notebook)[-1] == order[order.index(path) + 1]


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
    "14-gnp": {"n": 2_000, "trials": 40},
    "15-small-worlds": {"n": 500, "large_n": 5_000, "compared_n": 1_000, "seeds": 2},
    "16-is-it-hyperbolic": {"n": 400},
    "17-trust-but-check": {"n": 300, "hard_n": 300, "time_limits": [0.01, 0.02]},
}
WITH_A_MODEL = [path for path in COURSE if "avg_degree" in parameter_names(read(path))]


@pytest.mark.parametrize("avg_degree", [3, 50])
@pytest.mark.parametrize("alpha", [0.55, 0.95])
@pytest.mark.parametrize("path", WITH_A_MODEL, ids=lambda path: path.stem)
def test_runs_at_the_corners_of_the_parameter_range(path, notebook, alpha, avg_degree, tmp_path):
    smaller = SMALLER.get(path.stem, {})
    assert set(smaller) <= set(parameter_names(notebook))
    done = run_as_script(notebook, tmp_path, alpha=alpha, alphas=[alpha], avg_degree=avg_degree, **smaller)
    assert_ran_cleanly(done)


# A slider's function reads its globals when the slider moves, so a later cell must not have changed them.
NOTE_THE_SLIDERS = """
_sliders = []

def _drawn(figure):
    figure.save("slider.svg")
    with open("slider.svg") as file:
        return file.read()

def interact(f, **controls):
    _sliders.append((f, controls, _drawn(f())))
"""
MOVE_THE_SLIDERS = """
for _f, _controls, _at_first in _sliders:
    assert _drawn(_f()) == _at_first, "a later cell changed the picture"
    for _name, _range in _controls.items():
        assert _drawn(_f(**{_name: _range[0]})) != _drawn(_f(**{_name: _range[1]})), f"{_name} changes nothing"
"""
WITH_SLIDERS = [path for path in COURSE if any("interact(" in cell.source for cell in cells(read(path), "code"))]


@pytest.mark.parametrize("path", WITH_SLIDERS, ids=lambda path: path.stem)
def test_each_slider_works_at_both_ends_after_all_cells_have_run(path, notebook, tmp_path):
    notebook.cells.insert(0, nbformat.v4.new_code_cell(NOTE_THE_SLIDERS))
    notebook.cells.append(nbformat.v4.new_code_cell(MOVE_THE_SLIDERS))
    assert_ran_cleanly(run_as_script(notebook, tmp_path, **SMALLER.get(path.stem, {})))


def test_the_embedding_notebook_takes_a_file_with_named_vertices(tmp_path):
    edges = [(f"v{u}", f"v{v}") for v in range(1, 60) for u in {v // 2, v // 3, v - 1}]
    (tmp_path / "mine.csv").write_text("source,target\n" + "".join(f"{u},{v}\n" for u, v in edges))
    done = run_as_script(read(FOLDER / "16-is-it-hyperbolic.ipynb"), tmp_path, path="mine.csv")
    assert_ran_cleanly(done)
    assert f"your network has 60 of its 60 vertices, and {len(edges)} edges" in done.stdout


@pytest.mark.skipif(not shutil.which("veripb"), reason="needs the proof checker veripb")
def test_the_checker_accepts_the_proof_that_the_reader_is_told_to_check(tmp_path):
    done = run_as_script(read(FOLDER / "17-trust-but-check.ipynb"), tmp_path, time_limits=[0.01])
    low, high = re.search(r"The proof claims .* between (\d+) and (\d+)", done.stdout.replace(",", "")).groups()
    assert f"s VERIFIED BOUNDS {low} <= obj <= {high}" in run("veripb", "weighted.opb", "weighted.pbp", cwd=tmp_path)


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
    assert_ran_cleanly(run_as_script(notebook, copy / "solutions"))


# Each script, its table, and the columns that no heuristic or order of ties can change.
SHIPPED_TABLES = [
    ("real_networks.py", "real-networks.csv", "n m clustering dom_percent dom_off edges_left optimum unsafe_cover"),
    ("network_traits.py", "network-traits.csv", "n m avg_distance clustering heterogeneity locality"),
]


@pytest.mark.skipif(not SHARED.exists(), reason="needs the networks in ../shared")
@pytest.mark.parametrize(("script", "table", "columns"), SHIPPED_TABLES, ids=[row[1] for row in SHIPPED_TABLES])
def test_the_shipped_table_is_what_its_script_makes(script, table, columns, copy, tmp_path, monkeypatch):
    data = tmp_path / "data"
    data.mkdir()
    for name in ["EuroSiS.gexf.gz", "US-Air.net", "bio-CE-LC.edges"]:
        (data / name).symlink_to(SHARED / "graphs" / "networks" / name)
    monkeypatch.setenv("HYPERCOVER_DATA", str(data))
    for name in ("HOME", "XDG_CACHE_HOME", "LOCALAPPDATA"):
        monkeypatch.setenv(name, str(tmp_path))
    run(BINARY, "run", script, cwd=copy)
    made, shipped = figures(copy / table, columns), figures(FOLDER / table, columns)
    assert len(made) == 3
    assert set(made) <= set(shipped)


def figures(path, columns):
    with open(path, encoding="utf-8") as file:
        return [tuple(row[column] for column in ["network", *columns.split()]) for row in csv.DictReader(file)]


def contents(folder, paths):
    return {path.relative_to(folder): path.read_bytes() for path in paths if path.is_file()}


def test_the_binary_carries_the_course_and_gives_the_solutions_only_on_request(tmp_path):
    course = [INDEX, *COURSE, *DATA]
    run(BINARY, "notebooks", tmp_path)
    assert contents(tmp_path, tmp_path.rglob("*")) == contents(FOLDER, course)

    (tmp_path / COURSE[0].name).write_text("my own work")
    assert f"Kept {COURSE[0].name}" in run(BINARY, "notebooks", tmp_path, "--solutions")
    assert (tmp_path / COURSE[0].name).read_text() == "my own work"
    assert contents(tmp_path, tmp_path.glob("solutions/*")) == contents(FOLDER, SOLUTIONS)
