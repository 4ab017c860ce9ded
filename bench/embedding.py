"""embed beside BFKL (manpen/hyperbolic-embedder) and CLOVE (samu32ELTE/hypCLOVE), and on large graphs.

BFKL names that program, and CLOVE_PYTHON a Python that has hypCLOVE. Every embedder gets the same edge list: the
largest component, with shuffled ids. All coordinates are scored by G.fit, and only the embedding itself is timed,
except that BFKL's time is that of its whole process.
"""

import math
import tempfile
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path
from statistics import median

from bench.harness import REPEATS, ROOT, Row, detail, duration, graphs, peer, script, speedup, succeed

NETWORKS = ("as20000102", "ca-GrQc", "EuroSiS", "advogato")
ALPHA = 0.75

Places = dict[int, tuple[float, float]]  # each vertex's radius and angle


@dataclass
class Embedding:
    routing: float
    precision: float
    seconds: float


def generated(n: int, temperature: float, alpha: float = ALPHA, degree: int = 10) -> str:
    return f"hrg({n}, alpha={alpha}, avg_degree={degree}, T={temperature}, seed=1)"


def write_shuffled(source: str, edges: Path) -> None:
    """Writes the largest component of the graph that an expression gives."""
    script(f"""
import random
G = {source}.components()[0]
vertices = list(G.vertices())
random.seed(1)
random.shuffle(vertices)
number = dict(zip(vertices, range(G.n)))
with open({str(edges)!r}, "w") as file:
    for u in vertices:
        for v in sorted(number[v] for v in G.neighbors(u) if number[v] > number[u]):
            file.write(f"{{number[u]}} {{v}}\\n")
result = {{}}""")


def ours(edges: Path) -> Embedding:
    """The median of each figure over a few seeds."""
    runs = script(f"""
G = read_graph({str(edges)!r})
runs = [timed(embed, G, seed=seed) for seed in range(1, {REPEATS + 1})]
result = {{"runs": [(H.fit.routing, H.fit.precision, seconds) for H, seconds in runs]}}""")["runs"]
    return Embedding(*(median(figures) for figures in zip(*runs, strict=True)))


def scored(edges: Path, places: Places, seconds: float) -> Embedding:
    """Hands a peer's coordinates to G.fit as GraphML. Routing and precision do not depend on the model."""
    radius = max(r for r, _ in places.values())
    model = {"hypercover_format": 1, "model_n": len(places), "model_R": radius, "model_alpha": ALPHA, "model_T": 0.5}
    lines = ['<graphml xmlns="http://graphml.graphdrawing.org/xmlns">']
    lines += [f'<key id="{key}" for="graph" attr.name="{key}" attr.type="string"/>' for key in model]
    lines += [f'<key id="{key}" for="node" attr.name="{key}" attr.type="double"/>' for key in ("radius", "angle")]
    lines += [
        '<graph edgedefault="undirected">',
        *(f'<data key="{key}">{value}</data>' for key, value in model.items()),
    ]
    for v, (r, angle) in places.items():
        lines.append(f'<node id="{v}"><data key="radius">{r}</data><data key="angle">{angle % math.tau}</data></node>')
    lines += [f'<edge source="{u}" target="{v}"/>' for u, v in map(str.split, edges.read_text().splitlines())]
    file = edges.with_suffix(".graphml")
    file.write_text("\n".join([*lines, "</graph></graphml>"]))
    fit = script(f"fit = read_graph({str(file)!r}).fit\nresult = dict(routing=fit.routing, precision=fit.precision)")
    return Embedding(fit["routing"], fit["precision"], seconds)


def read_places(lines: list[str], full_turn: float) -> Places:
    return {int(v): (float(r), float(angle) / full_turn * math.tau) for v, r, angle in map(str.split, lines)}


def bfkl(edges: Path) -> Embedding | None:
    command = peer("BFKL", "manpen/hyperbolic-embedder")
    if command is None:
        return None
    done = succeed([*command, "--logtostderr", "--seed=1", f"--input={edges}", f"--embed={edges.parent / 'bfkl'}"])
    lines = (edges.parent / "bfkl-coordinates.txt").read_text().splitlines()[2:]  # The first two give the model.
    return scored(edges, read_places(lines, 360), done.seconds)


def clove(edges: Path) -> Embedding | None:
    command = peer("CLOVE_PYTHON", "a Python with samu32ELTE/hypCLOVE")
    if command is None:
        return None
    places = edges.parent / "clove.txt"
    done = succeed([*command, str(ROOT / "bench" / "clove.py"), str(edges), str(places)])
    return scored(edges, read_places(places.read_text().splitlines(), math.tau), float(done.output.split()[-1]))


def beside_peers(name: str, source: str) -> Iterator[Row]:
    with tempfile.TemporaryDirectory() as folder:
        edges = Path(folder) / "edges.txt"
        write_shuffled(source, edges)
        mine, peers = ours(edges), {"BFKL": bfkl(edges), "CLOVE": clove(edges)}
    for embedder, result in {"hypercover": mine, **peers}.items():
        detail(f"{name}, {embedder}: {result}")
    for figure in ("routing", "precision"):
        value, theirs = getattr(mine, figure), {who: getattr(result, figure) for who, result in peers.items() if result}
        row = Row(f"embed {name}: {figure}", f"{value:.3f}", target="at least the better peer's")
        if theirs:
            row.peer = ", ".join(f"{who} {score:.3f}" for who, score in theirs.items())
            row.result, row.met = f"{value - max(theirs.values()):+.3f}", value >= max(theirs.values())
        yield row
    yield speedup(f"embed {name}, beside BFKL", mine.seconds, peers["BFKL"].seconds if peers["BFKL"] else None, 10)


def embed_generated() -> Iterator[Row]:
    for temperature in (0.1, 0.5):
        yield from beside_peers(f"hrg, n = 10,000, T = {temperature}", generated(10_000, temperature))


def embed_networks() -> Iterator[Row]:
    for row in graphs("networks"):
        if row["network"] in NETWORKS:
            yield from beside_peers(row["network"], f"read_graph({row['path']!r})")


def embed_model() -> Iterator[Row]:
    """The estimates do not depend on the angles, so the search for those is cut short."""
    models = [(alpha, t, degree) for alpha in (0.6, 0.75, 0.9) for t in (0.1, 0.5, 0.8) for degree in (5, 10, 30)]
    sources = ", ".join(generated(10_000, t, alpha, degree) for alpha, t, degree in models)
    errors = script(f"""
pairs = [(G, embed(G.components()[0], seed=1, time_limit=0)) for G in [{sources}]]
result = {{"α": max(abs(G.alpha - H.alpha) for G, H in pairs), "T": max(abs(G.T - H.T) for G, H in pairs)}}""")
    for name, target in (("α", 0.05), ("T", 0.1)):
        work = f"embed: largest error of the fitted {name} on {len(models)} models, n = 10,000"
        yield Row(work, f"{errors[name]:.3f}", target=f"at most {target}", met=errors[name] <= target)


def at_size(n: int, seconds: int, gibibytes: int | None = None) -> Iterator[Row]:
    with tempfile.TemporaryDirectory() as folder:
        edges = Path(folder) / "edges.txt"
        write_shuffled(generated(n, 0.1), edges)
        run = script(f"""
H, seconds = timed(embed, read_graph({str(edges)!r}), seed=1)
result = dict(seconds=seconds, routing=H.fit.routing, precision=H.fit.precision)""")
    work, quality = f"embed hrg, n = {n:,}, T = 0.1", f"routing {run['routing']:.3f}, precision {run['precision']:.3f}"
    yield Row(work, duration(run["seconds"]), result=quality, target=f"{seconds} s", met=run["seconds"] <= seconds)
    if gibibytes is not None:
        used = run["peak_bytes"] / 2**30
        yield Row(f"{work}: memory", f"{used:.2f} GiB", target=f"{gibibytes} GiB", met=used <= gibibytes)


def embed_large() -> Iterator[Row]:
    yield from at_size(10**5, 30)


def embed_million() -> Iterator[Row]:
    yield from at_size(10**6, 600, 4)
