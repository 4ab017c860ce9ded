"""python clove.py EDGES COORDINATES embeds a graph with CLOVE, and prints the seconds that the embedding alone took.

It runs in the Python that has hypCLOVE. Each line of COORDINATES holds a vertex, its radius and its angle.
"""

import sys
import time
from pathlib import Path

import networkx
from hypCLOVE import hypCLOVE


def main() -> None:
    graph = networkx.read_edgelist(sys.argv[1], nodetype=int)
    start = time.perf_counter()
    places = hypCLOVE.embed(graph, return_cartesian=False, seed=1)["coords"]
    seconds = time.perf_counter() - start
    Path(sys.argv[2]).write_text("".join(f"{v} {radius} {angle}\n" for v, (radius, angle) in places.items()))
    print(seconds)


main()
