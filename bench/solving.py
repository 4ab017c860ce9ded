"""The solver beside Akiba and Iwata's, WeGotYouCovered and NuMVC, and its bounds where none finishes."""

import gzip
import random
import re
import tempfile
from collections.abc import Iterator
from pathlib import Path
from statistics import geometric_mean, median

from bench.harness import (
    BINARY,
    REPEATS,
    Row,
    Run,
    detail,
    duration,
    expect,
    graphs,
    peer,
    run,
    script,
    speedup,
    succeed,
)

PACE_LIMIT = 30
FRONTIER_LIMIT = 60
HARD_LIMIT, HARD_RUNS = 10, 2
GEOMETRIC = "rgg(2000, avg_degree=15, seed=1)"
# These are half of the gaps that release 0.1.0 leaves. The other graphs of the frontier must be proven.
FRONTIER_GAPS = {
    "cit-HepTh": 30,
    "facebook-wosn-links": 54,
    "n20000_a0.75_k20_T0.7.gr.gz": 12,
    "n20000_a0.95_k10_T0.7.gr.gz": 2,
}


def solve_in_memory(path: Path | str) -> tuple[int, float]:
    """The optimum, and the median time of `solve` in a new process."""
    code = f"""
S, seconds = timed(solve, read_graph({str(path)!r}))
assert S.optimal
result = dict(size=S.size, seconds=seconds)
"""
    runs = [script(code) for _ in range(REPEATS)]
    return runs[0]["size"], median(run["seconds"] for run in runs)


def akiba_iwata_seconds(command: list[str], edge_list: Path, optimum: int) -> float:
    """The solving time that it prints, which leaves out reading."""
    size, seconds = re.findall(r"opt = (\d+), time = ([\d.]+)", succeed([*command, str(edge_list)]).output)[0]
    expect(f"Akiba and Iwata on {edge_list.name}", int(size), optimum)
    return float(seconds)


def cover_size(done: Run) -> int:
    return int(re.findall(r"^s vc \d+ (\d+)", done.output, re.MULTILINE)[0])


def file_to_answer(command: list[str], path: Path, optimum: int) -> float:
    done = succeed(command, path)
    expect(f"{command[0]} on {path.name}", cover_size(done), optimum)
    return done.seconds


def as_edge_list(path: Path | str, folder: str) -> Path:
    """Writes the bare pairs of integers that Akiba and Iwata's solver reads."""
    numbered, bare = Path(folder, "numbered.gr"), Path(folder, "edges.txt")
    script(f"read_graph({str(path)!r}).write({str(numbered)!r})\nresult = dict()")
    with numbered.open() as source, bare.open("w") as sink:
        sink.writelines(line for line in source if line[0].isdigit())
    return bare


def solver() -> Iterator[Row]:
    akiba_iwata = peer("AKIBA_IWATA", "Akiba and Iwata's solver")
    winner = peer("WEGOTYOUCOVERED", "WeGotYouCovered")
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "shuffled.gr")
        script(f"""
import random
G = hrg(10**6, seed=1)
ids = list(range(1, G.n + 1))
random.Random(1).shuffle(ids)
graph(((ids[u], ids[v]) for u, v in G.edges()), vertices=sorted(ids)).write({str(path)!r})
result = dict()
""")
        optimum, ours = solve_in_memory(path)
        theirs = None
        if akiba_iwata:
            edge_list = as_edge_list(path, folder)
            theirs = median(akiba_iwata_seconds(akiba_iwata, edge_list, optimum) for _ in range(REPEATS))
        yield speedup("`solve(G)`, n = 10^6, shuffled ids, against Akiba and Iwata", ours, theirs, 3)

        ours = median(file_to_answer([str(BINARY), "solve"], path, optimum) for _ in range(REPEATS))
        theirs = median(file_to_answer(winner, path, optimum) for _ in range(REPEATS)) if winner else None
        yield speedup("`hypercover solve` on that file, against WeGotYouCovered", ours, theirs, 5)


def networks() -> Iterator[Row]:
    command = peer("AKIBA_IWATA", "Akiba and Iwata's solver")
    ours, theirs = [], []
    for row in graphs("networks"):
        if int(row["m"]) <= 100_000 or not row["optimum"]:
            continue
        size, seconds = solve_in_memory(row["path"])
        expect(row["network"], size, int(row["optimum"]))
        ours.append(seconds)
        if command:
            with tempfile.TemporaryDirectory() as folder:
                theirs.append(akiba_iwata_seconds(command, as_edge_list(row["path"], folder), size))
        detail(f"{row['network']}: {duration(seconds)}" + (f", peer {duration(theirs[-1])}" if command else ""))
    if ours:
        work = f"`solve(G)`, {len(ours)} networks with over 100,000 edges, geometric mean, against Akiba and Iwata"
        yield speedup(work, geometric_mean(ours), geometric_mean(theirs) if theirs else None, 2)


def prove_all(command: list[str], instances: list[dict[str, str]]) -> tuple[int, float]:
    """How many instances the command proves within the limit, and its total time, failures included."""
    proven, total = 0, 0.0
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "instance.gr")
        for row in instances:
            path.write_bytes(gzip.decompress(Path(row["path"]).read_bytes()))
            done = run(command, path, PACE_LIMIT)
            total += done.seconds
            if done.status == 0:
                expect(f"{command[0]} on {row['file']}", cover_size(done), int(row["optimum"]))
                proven += 1
            if done.status != 0 or done.seconds > 10:
                outcome = "not proven" if done.status else duration(done.seconds)
                detail(f"{Path(command[0]).name}, {row['file']}: {outcome}")
    return proven, total


def pace() -> Iterator[Row]:
    instances = graphs("pace2019")
    if not instances:
        return
    proven, total = prove_all([str(BINARY), "solve"], instances)
    row = Row(
        f"PACE 2019, {len(instances)} instances, {PACE_LIMIT} s each, against WeGotYouCovered",
        f"{proven} proven, {duration(total)}",
        target="at least 79, in less time",
    )
    if command := peer("WEGOTYOUCOVERED", "WeGotYouCovered"):
        their_proven, their_total = prove_all(command, instances)
        row.peer, row.result = f"{their_proven} proven, {duration(their_total)}", f"{their_total / total:.1f}× as fast"
        row.met = proven >= max(79, their_proven) and total < their_total
    yield row


def frontier() -> Iterator[Row]:
    """Graphs that neither exact peer finishes."""
    unsolved = [row for row in graphs("networks") + graphs("hyperbolic") if not row["optimum"]]
    calls = {row.get("network", row["file"]): f"read_graph({row['path']!r})" for row in unsolved}
    for name, call in (calls | {GEOMETRIC: GEOMETRIC}).items():
        result = script(f"""
S, seconds = timed(solve, {call}, time_limit={FRONTIER_LIMIT})
result = dict(lower=S.lower_bound, upper=S.size, seconds=seconds)
""")
        lower, upper, seconds = result["lower"], result["upper"], result["seconds"]
        allowed = FRONTIER_GAPS.get(name, 0)
        yield Row(
            f"{name}, limit {FRONTIER_LIMIT} s",
            f"{duration(seconds)}, {result['peak_bytes'] / 2**20:.0f} MiB",
            result=f"optimum {upper}" if lower == upper else f"{lower} ≤ optimum ≤ {upper}",
            target=f"a gap of at most {allowed}, limit kept to 5%",
            met=upper - lower <= allowed and seconds <= 1.05 * FRONTIER_LIMIT,
        )


def numvc_size(command: list[str], path: Path, optimum: int) -> tuple[int, float]:
    """The size of NuMVC's cover at the limit or the optimum, and the time that it says it took to find it."""
    output = succeed([*command, str(path), str(optimum), str(HARD_LIMIT)]).output
    size, milliseconds = re.findall(r"vertex cover size = (\d+).*solveTime = (\d+)ms", output, re.DOTALL)[0]
    return int(size), int(milliseconds) / 1000


def numvc() -> Iterator[Row]:
    """The solver is deterministic, so each run renumbers the vertices, and both programs get that file."""
    command = peer("NUMVC", "NuMVC")
    ours, theirs = [], []
    for row in graphs("hard"):
        optimum = int(row["optimum"])
        for seed in range(HARD_RUNS):
            with tempfile.TemporaryDirectory() as folder:
                path = Path(folder, "shuffled.mis")
                write_shuffled(Path(row["path"]), path, seed)
                result = script(f"""
S, seconds = timed(solve, read_graph({str(path)!r}), time_limit={HARD_LIMIT})
result = dict(size=S.size, seconds=seconds)
""")
                ours.append(result["size"] - optimum)
                line = f"{row['file']}, order {seed}: {result['size']} after {duration(result['seconds'])}"
                if command:
                    size, seconds = numvc_size(command, path, optimum)
                    theirs.append(size - optimum)
                    line += f", peer {size}, found at {duration(seconds)}"
            detail(f"{line}; the optimum is {optimum}")
    if not ours:
        return
    summary = Row(f"BHOSLIB, {len(ours)} runs of {HARD_LIMIT} s, against NuMVC", excess(ours), target="no more above")
    if theirs:
        summary.peer, summary.met = excess(theirs), sum(ours) <= sum(theirs)
    yield summary


def excess(differences: list[int]) -> str:
    return f"{differences.count(0)} at the optimum, {sum(differences)} vertices above in all"


def write_shuffled(source: Path, path: Path, seed: int) -> None:
    """Copies a gzipped DIMACS graph, with its vertices in a random order."""
    lines = [line.split() for line in gzip.decompress(source.read_bytes()).decode().splitlines()]
    n = next(int(words[2]) for words in lines if words[:1] == ["p"])
    ids = random.Random(seed).sample(range(1, n + 1), n)
    edges = [f"e {ids[int(words[1]) - 1]} {ids[int(words[2]) - 1]}\n" for words in lines if words[:1] == ["e"]]
    path.write_text(f"p edge {n} {len(edges)}\n{''.join(edges)}")


def fallback() -> Iterator[Row]:
    """Given twice the time that `greedy` takes, `solve` must not give a larger cover."""
    for call in ("gnp(3 * 10**6, seed=1)", "gnp(10**5, 100, seed=1)", "hrg(10**6, T=0.8, avg_degree=20, seed=1)"):
        result = script(f"""
G = {call}
rough, seconds = timed(greedy, G)
result = dict(greedy=rough.size, seconds=seconds, size=solve(G, time_limit=2 * seconds).size)
""")
        yield Row(
            f"`solve` of `{call}` in twice the {duration(result['seconds'])} of `greedy`",
            f"{result['size']} vertices",
            result=f"`greedy` has {result['greedy']}",
            target="no larger",
            met=result["size"] <= result["greedy"],
        )
