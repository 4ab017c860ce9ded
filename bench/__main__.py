"""python -m bench [PART...] prints a Markdown table, and details on standard error."""

import platform
import sys

from bench.cpython import cpython
from bench.embedding import embed_generated, embed_large, embed_million, embed_model, embed_networks
from bench.generating import drawing, generator, scaling
from bench.harness import CORES, left_out
from bench.limits import limits
from bench.measures import clique, description, girg, given_points, measures
from bench.proofs import pace_proofs, proofs
from bench.scripting import kernel, language
from bench.solving import fallback, frontier, networks, numvc, pace, solver
from bench.weighted import weighted
from bench.widths import widths

GROUPS = (
    (generator, girg, given_points, scaling),
    (solver, networks, pace, frontier, numvc, fallback, weighted),
    (proofs, pace_proofs),
    (widths, limits),
    (measures, clique, description),
    (embed_generated, embed_networks, embed_model, embed_large, embed_million),
    (language, kernel, cpython, drawing),
)
PARTS = {part.__name__: part for group in GROUPS for part in group}


def main() -> None:
    names = sys.argv[1:] or list(PARTS)
    if unknown := [name for name in names if name not in PARTS]:
        sys.exit(f"there is no part {unknown[0]!r}; the parts are {', '.join(PARTS)}")
    print(f"{platform.system()} on {platform.machine()}, {CORES} cores\n")
    print("| work | hypercover | peer | result | target | met |\n|---|---|---|---|---|---|", flush=True)
    for name in names:
        for row in PARTS[name]():
            met = {True: "yes", False: "**no**", None: ""}[row.met]
            print(f"| {row.work} | {row.ours} | {row.peer} | {row.result} | {row.target} | {met} |", flush=True)
    for reason in left_out:
        print(f"\nLeft out: {reason}.")


main()
