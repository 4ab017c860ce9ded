"""Proofs as a user makes and checks them: from a script, and from the command line."""

import re
import shutil
import signal
import subprocess
import time

import networkx as nx
import pytest
from driver import BINARY, ROOT

needs_veripb = pytest.mark.skipif(not shutil.which("veripb"), reason="needs veripb on PATH")
TRIANGLE_WITH_LOOP = "p td 3 4\n1 2\n2 3\n1 3\n2 2\n"


@pytest.fixture(autouse=True)
def own_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


def hypercover(*arguments, stdin=""):
    return subprocess.run([BINARY, *arguments], input=stdin, capture_output=True, text=True, timeout=120, check=False)


def script(code):
    done = hypercover("run", "-c", code)
    assert done.returncode == 0, done.stderr
    return done.stdout


def verified(formula, proof):
    output = subprocess.run(["veripb", formula, proof], capture_output=True, text=True, check=True).stdout
    return tuple(map(int, re.findall(r"^s VERIFIED BOUNDS (\d+) <= obj <= (\d+)$", output, re.MULTILINE)[0]))


def pace(graph):
    return f"p td {len(graph)} {graph.size()}\n" + "".join(f"{u + 1} {v + 1}\n" for u, v in graph.edges)


@needs_veripb
def test_the_manuals_own_formula_is_ours_for_a_graph_with_labels(tmp_path):
    manual = (ROOT / "docs" / "proofs.md").read_text(encoding="utf-8")
    (recipe,) = (block for block in re.findall(r"```python\n(.*?)```", manual, re.DOTALL) if "own.opb" in block)
    network = nx.les_miserables_graph()
    code = f"from pathlib import Path\nG = graph({list(network.edges)})\nS = solve(G, proof=Path('a.b'))\n{recipe}"
    script(code)
    assert (tmp_path / "own.opb").read_text() == (tmp_path / "a.b.opb").read_text()
    optimum = len(network) - nx.max_weight_clique(nx.complement(network), weight=None)[1]
    assert verified("own.opb", "a.b.pbp") == (optimum, optimum)


@needs_veripb
def test_the_bounds_at_a_time_limit_are_the_proofs():
    output = script("""
S = solve(gnm(1000, 8000, seed=1), weights=lambda v: v % 7, time_limit=0.3, proof="p")
print(S.lower_bound, S.weight, S.optimal, list(S.trace)[-1]["stage"])
""")
    assert output == "{} {} False proof\n".format(*verified("p.opb", "p.pbp"))


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ("proof='p', include=[0]", "ValueError: proof cannot be combined with include or exclude"),
        ("proof='p', weights=[1, 0.5, 1]", "ValueError: proof needs whole weights"),
        ("proof=True", "TypeError: "),
        ("proof='missing/p'", "FileNotFoundError: [Errno 2] No such file or directory: 'missing/p.opb'"),
    ],
)
def test_refusals(arguments, message, tmp_path):
    assert message in hypercover("run", "-c", f"solve(path_graph(3), {arguments})").stderr
    assert list(tmp_path.iterdir()) == []


def test_a_full_disk_is_an_os_error(tmp_path):
    resource = pytest.importorskip("resource")
    code = "try:\n    solve(hrg(10**4, seed=1), proof='p')\nexcept OSError as error:\n    print(error.filename[:2])"
    done = subprocess.run(
        [BINARY, "run", "-c", code],
        preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (50_000, 50_000)),
        capture_output=True,
        text=True,
        check=True,
    )
    assert done.stdout == "p.\n"
    assert list(tmp_path.iterdir()) == []


@needs_veripb
def test_the_command_line():
    done = hypercover("solve", "--proof", "p", stdin=pace(nx.petersen_graph()))
    assert (done.returncode, verified("p.opb", "p.pbp")) == (0, (6, 6))
    assert "s vc 10 6\n" in done.stdout


@needs_veripb
def test_self_loops_must_be_dropped(tmp_path):
    done = hypercover("solve", "--proof", "p", stdin=TRIANGLE_WITH_LOOP)
    assert (done.returncode, done.stdout, list(tmp_path.iterdir())) == (1, "", [])
    assert "--loops drop" in done.stderr
    done = hypercover("solve", "--proof", "p", "--loops", "drop", stdin=TRIANGLE_WITH_LOOP)
    assert (done.returncode, verified("p.opb", "p.pbp")) == (0, (2, 2))


def test_an_interrupt_prints_the_cover_and_leaves_no_files(tmp_path):
    path = tmp_path / "hard.gr"
    path.write_text(pace(nx.gnm_random_graph(1000, 8000, seed=1)))
    with subprocess.Popen([BINARY, "solve", "--proof", "p", path], stdout=subprocess.PIPE, text=True) as process:
        try:
            while len(list(tmp_path.iterdir())) < 3 and process.poll() is None:
                time.sleep(0.01)
            process.send_signal(signal.SIGINT)
            output, _ = process.communicate(timeout=60)
        finally:
            process.kill()
    assert process.returncode == 130
    assert "c interrupted: no proof was written\ns vc 1000 " in output
    assert list(tmp_path.iterdir()) == [path]
