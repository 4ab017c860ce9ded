"""Recomputes the paper's Table 1 for the networks that are at hand, and writes real-networks.csv.

usage: hypercover run real_networks.py

Notebook 11 shows that file, and imports this one to recompute the networks that its reader has. The networks
come from the publishers that networks() names; the figures in the file are our own measurements.
"""

import math

# A hub has a degree above factor · log n, where the factor is α/(α − ½). These run from α = 1 down to α = 0.55.
FACTORS = [2 + i / 4 for i in range(37)]
# Where the published width is above this, even a quick heuristic is slow, and we compute no width.
MAX_WIDTH = 10_000
# Below this width it pays to use more than the quick heuristic.
SMALL_WIDTH = 100


def dominant_hubs(G: Graph, dominant: set[object]) -> list[float]:
    """For each factor that leaves any hubs, the percentage of the hubs that is dominant."""
    log_n = math.log(G.n)
    hubs = [v for v in G if G.degree(v) > FACTORS[0] * log_n]
    shares = []
    for factor in FACTORS:
        hubs = [v for v in hubs if G.degree(v) > factor * log_n]
        if hubs:
            shares.append(100 * len(dominant.intersection(hubs)) / len(hubs))
    return shares


def width_bound(G: Graph) -> int:
    width: int = treewidth(G, method="min-degree").width
    if width < SMALL_WIDTH:
        width = treewidth(G).width
    return width


def heuristics(G: Graph, optimum: int) -> dict[str, float]:
    """The three ratios to the optimum, and the largest component that 4-adaptive greedy solves."""
    plain, two, four = greedy(G), adaptive_greedy(G, 2), adaptive_greedy(G, 4)
    assert is_cover(G, four), "4-adaptive greedy left an edge uncovered"
    assert optimum <= four.size <= two.size <= plain.size, "the sizes of the covers are out of order"
    return {
        "greedy": round(plain.size / optimum, 6),
        "adaptive2": round(two.size / optimum, 6),
        "adaptive4": round(four.size / optimum, 6),
        "comp": four.largest_component,
    }


def recompute(name: str, G: Graph, time_limit: float) -> dict[str, object]:
    """Our figures for one network. Those that need an optimum are left out if none is proved within the time."""
    paper = networks().where(network=name)[0]
    D = dominate(G)
    shares = dominant_hubs(G, set(D.dominant))
    row = {
        "network": name,
        "n": G.n,
        "m": G.m,
        "clustering": round(G.clustering(), 4),
        "dom_percent": round(shares[0]),
        "dom_off": round(min(abs(share - paper["dom_percent"]) for share in shares), 2),
        "edges_left": D.remainder.m,
        "edges_left_repeated": dominate(G, exhaustive=True).remainder.m,
    }
    if paper["tw"] <= MAX_WIDTH:
        row["tw"] = width_bound(D.remainder)
    S = solve(G, time_limit=time_limit)
    if S.optimal:
        row["optimum"] = S.size
        row.update(heuristics(G, S.size))
    if S.optimal and paper["tw"] < SMALL_WIDTH:
        # Removing every dominant vertex, both of two twins included, is not safe. These two show its effect.
        rest = G.without(D.dominant)
        row["unsafe_tw"] = width_bound(rest)
        row["unsafe_cover"] = len(D.dominant) + solve(rest).size
    return row


if __name__ == "__main__":
    names = networks().where(at_hand=True)["network"]
    if not names:
        raise SystemExit("No network is at hand, so real-networks.csv is left as it is. Set HYPERCOVER_DATA.")
    rows = [recompute(name, network(name), time_limit=10) for name in progress(names)]
    table(rows).write("real-networks.csv")
    print(f"Wrote {len(rows)} networks to real-networks.csv.")
