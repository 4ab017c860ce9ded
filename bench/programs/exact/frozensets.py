"""Frozensets as keys, in the Held-Karp programme for a shortest tour."""


def shortest_tour(n: int) -> int:
    length = [[(u * 37 + v * 91) % 101 + (u * v) % 17 for v in range(n)] for u in range(n)]
    layer: dict[frozenset[int], dict[int, int]] = {frozenset([0]): {0: 0}}
    for _ in range(n - 1):
        following: dict[frozenset[int], dict[int, int]] = {}
        for seen, ends in layer.items():
            for v in range(n):
                if v not in seen:
                    best = min([cost + length[u][v] for u, cost in ends.items()])
                    following.setdefault(seen | {v}, {})[v] = best
        layer = following
    return min(cost + length[u][0] for ends in layer.values() for u, cost in ends.items())


def count_visits(rounds: int) -> int:
    """Look up the same keys again and again."""
    bags = [frozenset(range(start, start + 20)) for start in range(1000)]
    visits = {frozenset(sorted(bag)): 0 for bag in bags}
    for _ in range(rounds):
        for bag in bags:
            visits[bag] += 1
    return sum(visits.values())


print(shortest_tour(16), count_visits(400))
