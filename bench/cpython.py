"""`import hypercover` in CPython: the cost of the import and of a call, and jobs beside NetworKit and networkx."""

import compileall
import importlib.util
import json
import sys
from collections.abc import Iterator
from statistics import median
from typing import Any

from bench.harness import CORES, ROOT, SHARED, Row, duration, expect, leave_out, speedup, succeed

PACKAGES = ROOT / "install" / "python"
ENRON = SHARED / "graphs" / "networks" / "email-Enron.txt.gz"


def python(code: str) -> Any:
    """Runs code in a new Python that has the checkout's package, and gives its `result`.

    In the code, `race(f, g, ...)` calls the functions in turn, five times over, and gives each one's median seconds.
    """
    prelude = f"""
import sys, time
sys.path.insert(0, {str(PACKAGES)!r})
def race(*works):
    def seconds(work):
        start = time.perf_counter()
        work()
        return time.perf_counter() - start
    return [sorted(times)[2] for times in zip(*[list(map(seconds, works)) for _ in range(5)])]
"""
    done = succeed([sys.executable, "-c", f"{prelude}\n{code}\nimport json\nprint(json.dumps(result))"])
    return json.loads(done.output.splitlines()[-1])


def overheads() -> Iterator[Row]:
    compileall.compile_dir(PACKAGES, quiet=1)  # pip does so too.
    code = "start = time.perf_counter()\nimport hypercover\nresult = time.perf_counter() - start"
    seconds = median(python(code) for _ in range(9))
    yield Row("`import hypercover` in CPython", duration(seconds), target="under 50 ms", met=seconds < 0.05)
    (seconds,) = python("""
import hypercover as hc
G = hc.hrg(1000, seed=1)
result = [total / 1000 for total in race(lambda: [G.degree(v) for v in range(1000)])]
""")
    yield Row("`G.degree(v)` from CPython", duration(seconds), target="under 0.2 ms", met=seconds < 0.0002)


def edge_array() -> Row:
    code = "import hypercover as hc, numpy\nworks = [lambda: hc.hrg(10**6, seed=1).edge_array()]\n"
    if importlib.util.find_spec("networkit"):
        code += f"import networkit as nk\nnk.setNumberOfThreads({CORES})\nnk.setSeed(1, False)\n"
        code += "works.append(lambda: nk.generators.HyperbolicGenerator(10**6, k=10, gamma=2.5, T=0).generate())\n"
    else:
        leave_out("NetworKit: install requirements-bench.txt")
    ours, *theirs = python(code + "result = race(*works)")
    return speedup("`hc.hrg(10**6).edge_array()` against NetworKit's generator", ours, min(theirs, default=None), 2)


def enron() -> Iterator[Row]:
    if not ENRON.exists():
        leave_out(f"all that needs ../shared/{ENRON.relative_to(SHARED)}")
        return
    size, approximate, ours, theirs = python(f"""
import hypercover as hc, networkx as nx
N = nx.read_edgelist({str(ENRON)!r}, nodetype=int)
works = [lambda: hc.solve(N).vertices, lambda: nx.approximation.min_weighted_vertex_cover(N)]
result = [len(work()) for work in works] + race(*works)
""")
    expect("the cover of email-Enron", size, 14_437)
    yield Row(
        "`hc.solve(N)` on email-Enron against networkx's 2-approximation",
        f"{duration(ours)}, {size:,} vertices",
        f"{duration(theirs)}, {approximate:,} vertices",
        f"{ours / theirs:.2f}× the time",
        "at most 2× the time",
        ours <= 2 * theirs,
    )


def cpython() -> Iterator[Row]:
    yield from overheads()
    yield edge_array()
    yield from enron()
