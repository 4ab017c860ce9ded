"""Measures and classical models beside NetworKit and igraph, and girg beside chistopher/girgs."""

import importlib
import re
import tempfile
import time
from collections.abc import Callable, Iterator
from pathlib import Path
from statistics import geometric_mean, median
from typing import Any

from bench.harness import (
    CORES,
    REPEATS,
    SHARED,
    Row,
    detail,
    duration,
    expect,
    leave_out,
    peer,
    script,
    speedup,
    succeed,
)

N = 10**6

# Our calls. A peer's job of the same name gives its results as Python values too.
MEASURES = {
    "exact diameter": "diameter(G)",
    "core numbers": "core_number(G)",
    "local clustering": "clustering(G)",
    "one breadth-first search": "shortest_path_length(G, last)",
}
MODELS = {
    "barabasi_albert": f"barabasi_albert({N}, 5, seed=1)",
    "watts_strogatz": f"watts_strogatz({N}, 10, 0.1, seed=1)",
}

Jobs = dict[str, Callable[[], Any]]


def library(name: str) -> Any:
    try:
        return importlib.import_module(name)
    except ImportError:
        leave_out(f"{name}: install it with pip")
        return None


def networkit_jobs(nk: Any, n: int, edges: Any) -> Jobs:
    nk.setNumberOfThreads(CORES)
    graph = nk.GraphFromCoo((edges[:, 0].copy(), edges[:, 1].copy()), n=n)
    exact = nk.distance.DiameterAlgo.EXACT
    return {
        "exact diameter": lambda: nk.distance.Diameter(graph, exact).run().getDiameter()[0],
        "core numbers": lambda: nk.centrality.CoreDecomposition(graph).run().scores(),
        "local clustering": lambda: nk.centrality.LocalClusteringCoefficient(graph, turbo=True).run().scores(),
        "one breadth-first search": lambda: nk.distance.BFS(graph, n - 1, storePaths=False).run().getDistances(),
        "barabasi_albert": lambda: nk.generators.BarabasiAlbertGenerator(5, N).generate(),
        "watts_strogatz": lambda: nk.generators.WattsStrogatzGenerator(N, 5, 0.1).generate(),
    }


def igraph_jobs(ig: Any, n: int, edges: Any) -> Jobs:
    """The diameter is left out: igraph searches from every vertex, which takes days at this size."""
    graph = ig.Graph(n, edges)
    return {
        "core numbers": graph.coreness,
        "local clustering": lambda: graph.transitivity_local_undirected(mode="zero"),
        "one breadth-first search": lambda: graph.distances(n - 1)[0],
        "barabasi_albert": lambda: ig.Graph.Barabasi(N, 5),
        "watts_strogatz": lambda: ig.Graph.Watts_Strogatz(1, N, 5, 0.1),
    }


def read_edges(path: Path) -> tuple[int, Any]:
    """The number of vertices, and the edges with the vertices numbered from 0 in their order."""
    numpy = importlib.import_module("numpy")
    labels = numpy.loadtxt(path, dtype=numpy.int64)
    names, numbers = numpy.unique(labels, return_inverse=True)
    return len(names), numbers.reshape(labels.shape)


def time_job(job: Callable[[], Any]) -> tuple[Any, float]:
    """A job's result and its median time. A slow job runs only once."""
    times: list[float] = []
    while len(times) < REPEATS and sum(times) < 5:
        start = time.perf_counter()
        value = job()
        times.append(time.perf_counter() - start)
    return value, median(times)


def our_measures(path: Path) -> dict[str, Any]:
    """Times our calls, and writes the graph to the path. A call's entry has its seconds and a checksum."""
    calls = ", ".join(f"{name!r}: lambda: {call}" for name, call in {**MEASURES, **MODELS}.items())
    return script(f"""
from statistics import median
G = hrg({N}, T=0.5, seed=1).components()[0]
G.write({str(path)!r})
last, result = G.vertices()[-1], {{}}
for name, call in {{{calls}}}.items():
    seconds = median(timed(call)[1] for _ in range({REPEATS}))
    value = call()
    result[name] = seconds, sum(value.values()) if isinstance(value, dict) else value if name == "exact diameter" else 0
""")


def measures() -> Iterator[Row]:
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "giant.txt")
        ours = our_measures(path)
        peers = [(library("networkit"), networkit_jobs), (library("igraph"), igraph_jobs)]
        installed = [(module, jobs) for module, jobs in peers if module]
        n, edges = read_edges(path) if installed else (0, None)
    theirs: dict[str, list[tuple[float, str]]] = {name: [] for name in (*MEASURES, *MODELS)}
    for module, jobs in installed:
        for name, job in jobs(module, n, edges).items():
            value, seconds = time_job(job)
            detail(f"{name}: {module.__name__} takes {duration(seconds)}")
            theirs[name].append((seconds, module.__name__))
            if name in MEASURES:
                checksum = sum(value) if isinstance(value, list) else value
                expect(f"{name} against {module.__name__}", round(ours[name][1]), round(checksum))
    speedups = []
    for name, times in theirs.items():
        fastest, peer_name = min(times, default=(None, "the faster peer"))
        work = f"`{MODELS[name]}`" if name in MODELS else f"{name}, giant of `hrg(10**6, T=0.5)`,"
        yield speedup(f"{work} against {peer_name}", ours[name][0], fastest, 1)
        if fastest:
            speedups.append(fastest / ours[name][0])
    if speedups:
        mean = geometric_mean(speedups)
        yield Row("geometric mean of those", "", "", f"{mean:.1f}× as fast", "2× as fast", mean >= 2)


def girgs_seconds(command: list[str], dim: int, temperature: float) -> float:
    """The sum of the times that it prints for weights, positions, scaling and edges."""
    alpha = 1 / temperature if temperature else "inf"
    flags = f"-n {N} -d {dim} -ple 2.5 -alpha {alpha} -deg 10 -threads {CORES}".split()
    return sum(map(int, re.findall(r"done in (\d+)ms", succeed(command + flags).output))) / 1000


def girg() -> Iterator[Row]:
    command = peer("GIRGS", "girgs")
    for dim in (1, 2, 3):
        for temperature in (0, 0.5):
            call = f"girg(10**6, dim={dim}, T={temperature}, seed=1)"
            repeats = range(REPEATS if dim < 3 else 1)
            ours = median(script(f"result = dict(seconds=timed(lambda: {call})[1])")["seconds"] for _ in repeats)
            theirs = median(girgs_seconds(command, dim, temperature) for _ in repeats) if command else None
            yield speedup(f"`{call}` against girgs", ours, theirs, 1)


def given_points() -> Iterator[Row]:
    for temperature in (0, 0.5):
        run = script(f"""
import random
G, generating = timed(hrg, {N}, T={temperature}, seed=1)
order = random.Random(1).sample(range({N}), {N})
radii, angles = G.radii(), G.angles()
radii, angles = [radii[v] for v in order], [angles[v] for v in order]
result = dict(generating=generating, joining=timed(hyperbolic_graph, radii, angles, G.R, T=G.T)[1])
""")
        work = f"`hyperbolic_graph` of 10^6 shuffled points against `hrg`, T = {temperature}"
        yield speedup(work, run["joining"], run["generating"], 1)


def clique() -> Iterator[Row]:
    path = SHARED / "graphs" / "networks" / "email-Enron.txt.gz"
    if not path.exists():
        leave_out("max_clique, which needs ../shared/graphs/networks")
        return
    run = script(f"""
C, seconds = timed(max_clique, read_graph({str(path)!r}))
assert C.optimal
result = dict(size=C.size, seconds=seconds)
""")
    expect("the largest clique of email-Enron", run["size"], 20)
    yield Row("`max_clique` of email-Enron", duration(run["seconds"]), target="at most 1 s", met=run["seconds"] <= 1)


def description() -> Iterator[Row]:
    for call in ("hrg(10**6, T=0.5, seed=1)", "gnp(10**6, seed=1)", "grid(1000, 1000)"):
        seconds = script(f"result = dict(seconds=timed(describe, {call})[1])")["seconds"]
        yield Row(f"`describe({call})`", duration(seconds), target="under 10 s", met=seconds < 10)
