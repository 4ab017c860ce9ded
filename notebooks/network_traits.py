"""Measures and embeds the real networks that are at hand, and writes network-traits.csv.

usage: hypercover run network_traits.py

Notebooks 15 and 16 show that file. The networks come from the publishers that networks() names; the figures in
the file are our own measurements, each on the network's largest component.
"""

# Distances and locality are estimated from so many random vertices and edges.
SAMPLES = 500
# Larger networks are measured but not embedded, so that the script ends within a few minutes.
MAX_EMBEDDED = 10_000


def traits(G: Graph) -> dict[str, float]:
    return {
        "n": G.n,
        "m": G.m,
        "avg_distance": round(average_shortest_path_length(G, samples=SAMPLES, seed=1), 2),
        "clustering": round(average_clustering(G), 4),
        "heterogeneity": round(heterogeneity(G), 3),
        "locality": round(locality(G, samples=SAMPLES, seed=1), 3),
    }


def embedding(G: Graph) -> dict[str, float]:
    """How well G embeds, and the dominant share of its innermost hundredth, or of its ten innermost vertices."""
    H = embed(G, seed=1)
    inner = sorted(H, key=H.radius)[: max(10, H.n // 100)]
    dominant = set(dominate(H).dominant)
    return {
        "routing": round(H.fit.routing, 3),
        "precision": round(H.fit.precision, 3),
        "inner_dominant": round(len(dominant.intersection(inner)) / len(inner), 3),
    }


def measure(name: str) -> dict[str, object]:
    G = network(name).components()[0]
    row: dict[str, object] = {"network": name}
    row.update(traits(G))
    if G.n <= MAX_EMBEDDED:
        row.update(embedding(G))
        for column, value in embedding(rewire(G, seed=1).components()[0]).items():
            row[f"rewired_{column}"] = value
    return row


if __name__ == "__main__":
    names = networks().where(at_hand=True)["network"]
    if not names:
        raise SystemExit("No network is at hand, so network-traits.csv is left as it is. Set HYPERCOVER_DATA.")
    rows = [measure(name) for name in progress(names)]
    table(rows).write("network-traits.csv")
    print(f"Wrote {len(rows)} networks to network-traits.csv.")
