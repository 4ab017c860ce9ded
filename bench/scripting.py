"""The evaluator beside CPython, and the kernel beside ipykernel."""

import platform
import sys
from collections.abc import Iterator
from pathlib import Path
from statistics import geometric_mean, median

from bench.harness import BINARY, REPEATS, ROOT, Row, duration, succeed
from bench.kernel import measure

PROGRAMS = ROOT / "bench" / "programs"


def seconds_of_both(program: Path) -> tuple[float, float]:
    """The median time of a program here and under CPython. Both must print the same."""
    ours, theirs = (
        [succeed([*command, str(program)]) for _ in range(REPEATS)]
        for command in ([str(BINARY), "run"], [sys.executable])
    )
    if ours[0].output != theirs[0].output:
        sys.exit(f"{program.name} prints {ours[0].output!r}, and under CPython {theirs[0].output!r}")
    return median(run.seconds for run in ours), median(run.seconds for run in theirs)


def language() -> Iterator[Row]:
    yield from everyday_code()
    yield from exact_algorithms()


def exact_algorithms() -> Iterator[Row]:
    for program in sorted((PROGRAMS / "exact").glob("*.py")):
        ours, theirs = seconds_of_both(program)
        work, ratio = f"exact/{program.name}", ours / theirs
        yield Row(work, duration(ours), duration(theirs), f"{ratio:.2f}× the time", "at most 1.5×", ratio <= 1.5)


def everyday_code() -> Iterator[Row]:
    ratios = []
    for program in sorted(PROGRAMS.glob("*.py")):
        ours, theirs = seconds_of_both(program)
        ratios.append(ours / theirs)
        yield Row(program.name, duration(ours), duration(theirs), f"{ratios[-1]:.2f}× the time")
    ratio = geometric_mean(ratios)
    work = f"their geometric mean, against CPython {platform.python_version()}"
    yield Row(work, "", "", f"{ratio:.2f}× the time", "at most 1×", ratio <= 1)


def kernel() -> Iterator[Row]:
    measured = measure(BINARY)
    for name, divisor in (("ready", 3), ("round trip", 2), ("idle memory", 2)):
        ours, theirs = measured[name]
        figures = [f"{value / 2**20:.0f} MiB" if name == "idle memory" else duration(value) for value in (ours, theirs)]
        work, ratio = f"kernel, {name}, against ipykernel", ours / theirs
        yield Row(work, figures[0], figures[1], f"{ratio:.2f}×", f"at most 1/{divisor}", ratio <= 1 / divisor)
