"""The weighted solver beside KaMIS's exact one, and beside the solver without weights."""

import re
import tempfile
from collections.abc import Iterator
from pathlib import Path
from statistics import geometric_mean, median
from typing import Any

from bench.harness import (
    REPEATS,
    SHARED,
    Row,
    detail,
    duration,
    expect,
    graphs,
    peer,
    read_rows,
    run,
    script,
    speedup,
)

LIMIT = 30
LARGE = 100_000  # edges
# These are the weights of WEIGHTED.tsv.
WEIGHTS = "weights = [1 + i % 200 for i in range(G.n)]"


def solve_weighted(path: Path, repeats: int) -> dict[str, Any]:
    """The bounds, the total weight, and the median time of `solve`, which includes reading the list of weights."""
    code = f"""
G = read_graph({str(path)!r})
{WEIGHTS}
S, seconds = timed(solve, G, weights=weights, time_limit={LIMIT})
result = dict(lower=S.lower_bound, upper=S.weight, total=sum(weights), seconds=seconds)
"""
    runs = [script(code) for _ in range(repeats)]
    return {**runs[0], "seconds": median(run["seconds"] for run in runs)}


def write_metis(path: Path, target: Path) -> None:
    """Writes a graph with its weights, in the format that KaMIS reads."""
    script(f"read_graph({str(path)!r}).write({str(target)!r})\nresult = dict()")
    header, *lists = (line for line in target.read_text().splitlines() if not line.startswith("%"))
    n, m = header.split()[:2]
    target.write_text(f"{n} {m} 10\n" + "".join(f"{1 + i % 200} {line}\n" for i, line in enumerate(lists)))


def kamis_seconds(command: list[str], path: Path, ours: dict[str, Any], repeats: int) -> float | None:
    """The median solving time that KaMIS prints, or None if it runs into the limit, which it does not report."""
    times = []
    with tempfile.TemporaryDirectory() as folder:
        metis = Path(folder, "weighted.graph")
        write_metis(path, metis)
        for _ in range(repeats):
            done = run([*command, str(metis), f"--time_limit={LIMIT}"], limit=LIMIT + 5)
            found = re.search(r"^time (\S+)\nMIS_weight (\d+)", done.output, re.MULTILINE)
            if done.status < 0 or (found and float(found[1]) >= LIMIT):
                return None
            if not found:
                raise SystemExit(f"KaMIS failed on {path.name}:\n{done.output[-2000:]}")
            expect(f"KaMIS on {path.name}", ours["total"] - int(found[2]), ours["upper"])
            times.append(float(found[1]))
    return median(times)


def known_optima(command: list[str] | None, rows: list[dict[str, str]]) -> Iterator[Row]:
    edges = {row["path"]: int(row["m"]) for row in graphs("networks") + graphs("hyperbolic")}
    proven, ours, theirs = 0, [], []
    for row in rows:
        path = SHARED / "graphs" / row["file"]
        large = edges[str(path)] > LARGE
        result = solve_weighted(path, REPEATS if large else 1)
        if result["lower"] == result["upper"]:
            expect(row["file"], result["upper"], int(row["optimum"]))
            proven += 1
        if large:
            ours.append(result["seconds"])
            if command:
                theirs.append(kamis_seconds(command, path, result, REPEATS) or LIMIT)
            detail(f"{row['file']}: {duration(ours[-1])}" + (f", peer {duration(theirs[-1])}" if command else ""))
    yield Row(
        f"weights, {len(rows)} graphs with a known optimum", f"{proven} proven", target="all", met=proven == len(rows)
    )
    work = f"weights, the {len(ours)} of them with over 100,000 edges, geometric mean, against KaMIS"
    yield speedup(work, geometric_mean(ours), geometric_mean(theirs) if theirs else None, 3)


def open_instances(rows: list[dict[str, str]]) -> Row:
    """KaMIS is not run on these, since WEIGHTED.tsv already says that it does not finish."""
    times = []
    for row in rows:
        result = solve_weighted(SHARED / "graphs" / row["file"], 1)
        detail(f"{row['file']}: {result['lower']} ≤ optimum ≤ {result['upper']}, {duration(result['seconds'])}")
        if result["lower"] == result["upper"]:
            times.append(result["seconds"])
    ours = f"{len(times)} proven" + (f", the slowest in {duration(max(times))}" if times else "")
    work = f"weights, {len(rows)} graphs that KaMIS leaves open in {LIMIT} s"
    return Row(work, ours, target="at least 2", met=len(times) >= 2)


def cost_of_weights() -> Row:
    code = f"""
G = hrg(10**6, seed=1)
{WEIGHTS}
plain, plain_seconds = timed(solve, G)
S, seconds = timed(solve, G, weights=weights)
assert plain.optimal and S.optimal
result = dict(plain=plain_seconds, weighted=seconds)
"""
    runs = [script(code) for _ in range(REPEATS)]
    plain, ours = (median(run[key] for run in runs) for key in ("plain", "weighted"))
    work = "`solve(G, weights=)` on `hrg(10**6)`, against `solve(G)`"
    return Row(work, duration(ours), duration(plain), f"{ours / plain:.1f}× the time", "5×", ours <= 5 * plain)


def weighted() -> Iterator[Row]:
    command = peer("KAMIS_WEIGHTED", "KaMIS's weighted_branch_reduce")
    rows = read_rows(SHARED / "graphs" / "WEIGHTED.tsv", "\t")
    if rows:
        yield from known_optima(command, [row for row in rows if row["optimum"]])
        yield open_instances([row for row in rows if not row["optimum"]])
    yield cost_of_weights()
