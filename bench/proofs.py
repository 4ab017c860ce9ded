"""What it costs to write a proof, how the check grows, and which graphs get a proof that VeriPB accepts."""

import re
import shutil
import tempfile
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path
from statistics import median

from bench.harness import REPEATS, Row, detail, duration, expect, graphs, leave_out, script, succeed

PACE_LIMIT = 10
PACE_TARGET = 30
# The check counts as linear if ten times the vertices take at most so many times as long.
LINEAR = 15


@dataclass
class Proof:
    """One proof's bounds and costs. The times are in seconds, and the sizes in bytes."""

    lower: int
    upper: int
    plain: float
    writing: float
    checking: float
    size: int
    peak: int

    def allowance(self) -> float:
        """The share that writing took of ten times the plain solve plus a second."""
        return self.writing / (10 * self.plain + 1)

    def __str__(self) -> str:
        times = f"solved in {duration(self.plain)}, written in {duration(self.writing)}"
        return f"{times}, {self.size / 1e6:.1f} MB, checked in {duration(self.checking)} and {self.peak >> 20} MiB"


def has_checker() -> bool:
    found = shutil.which("veripb") is not None
    if not found:
        leave_out("proofs: put veripb on PATH")
    return found


def prove(graph: str, limit: float | None = None) -> Proof:
    """Solves the graph that an expression gives, without and with a proof. VeriPB must confirm the bounds."""
    with tempfile.TemporaryDirectory() as folder:
        name = Path(folder, "proof")
        result = script(f"""
G = {graph}
_, plain = timed(solve, G, time_limit={limit})
S, writing = timed(solve, G, time_limit={limit}, proof={str(name)!r})
result = dict(lower=S.lower_bound, upper=S.size, plain=plain, writing=writing)
""")
        check = succeed(["veripb", "--force-checked-deletion", f"{name}.opb", f"{name}.pbp"])
        size = name.with_suffix(".pbp").stat().st_size
    lower, upper = map(int, re.findall(r"VERIFIED BOUNDS (\d+) <= obj <= (\d+)", check.output)[0])
    expect(f"the lower bound that VeriPB confirms for {graph}", lower, result["lower"])
    expect(f"the upper bound that VeriPB confirms for {graph}", upper, result["upper"])
    return Proof(lower, upper, result["plain"], result["writing"], check.seconds, size, check.peak_bytes)


def writing_row(work: str, proof: Proof) -> Row:
    ours, plain = duration(proof.writing), duration(proof.plain)
    result = f"{proof.allowance():.0%} of the allowance"
    return Row(work, ours, f"without: {plain}", result, "10× + 1 s", proof.allowance() <= 1)


def hyperbolic(temperature: float) -> Iterator[Row]:
    checking = []
    for exponent in 4, 5:
        graph = f"hrg(10**{exponent}, T={temperature}, seed=1)"
        runs = sorted((prove(graph) for _ in range(REPEATS)), key=Proof.allowance)
        typical = runs[len(runs) // 2]
        expect(f"the lower bound for {graph}", typical.lower, typical.upper)
        detail(f"{graph}: {typical}")
        checking.append(median(run.checking for run in runs))
    yield writing_row(f"writing a proof for `{graph}`", typical)
    growth = checking[1] / checking[0]
    yield Row(
        f"checking it with VeriPB, n = 10^4 and 10^5, T = {temperature}",
        ", ".join(map(duration, checking)),
        result=f"{growth:.1f}× the time",
        target=f"{LINEAR}×",
        met=growth <= LINEAR,
    )


def networks() -> Iterator[Row]:
    done = {}
    for row in graphs("networks"):
        if row["optimum"]:
            proof = done[row["network"]] = prove(f"read_graph({row['path']!r})")
            expect(f"the lower bound for {row['network']}", proof.lower, int(row["optimum"]))
            expect(f"the cover of {row['network']}", proof.upper, int(row["optimum"]))
            detail(f"{row['network']}: {proof}")
    if done:
        checking = duration(sum(proof.checking for proof in done.values()))
        yield Row(f"proofs for {len(done)} networks", f"checked in {checking}", "", "all accepted", "all", True)
        worst = max(done, key=lambda name: done[name].allowance())
        yield writing_row(f"writing the costliest of them, for {worst}", done[worst])


def proofs() -> Iterator[Row]:
    if has_checker():
        yield from hyperbolic(0)
        yield from hyperbolic(0.5)
        yield from networks()


def pace_proofs() -> Iterator[Row]:
    """The limit is short, since every instance that stays open uses all of it. A longer one only proves more."""
    instances = graphs("pace2019")
    if not instances or not has_checker():
        return
    closed = []
    for row in instances:
        proof, optimum = prove(f"read_graph({row['path']!r})", PACE_LIMIT), int(row["optimum"])
        expect(f"the optimum of {row['file']} within its bounds", min(max(optimum, proof.lower), proof.upper), optimum)
        detail(f"{row['file']}: {proof.lower} ≤ optimum ≤ {proof.upper}, {proof}")
        if proof.lower == proof.upper:
            closed.append(proof)
    yield Row(
        f"proofs for PACE 2019, {len(instances)} instances, {PACE_LIMIT} s each",
        f"{len(closed)} accepted as optimal, written in {duration(sum(proof.writing for proof in closed))}",
        result=f"checked in {duration(sum(proof.checking for proof in closed))}",
        target=f"at least {PACE_TARGET}",
        met=len(closed) >= PACE_TARGET,
    )
