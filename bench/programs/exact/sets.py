"""Copies and differences of sets, in a branching search for a largest independent set."""

import random


def independent(left: set[int], neighbours: list[set[int]]) -> int:
    if not left:
        return 0
    v = min(left)
    with_v = left - neighbours[v]
    with_v.discard(v)
    best = 1 + independent(with_v, neighbours)
    if len(with_v) < len(left) - 1:
        without_v = left.copy()
        without_v.remove(v)
        best = max(best, independent(without_v, neighbours))
    return best


def peel(n: int, rounds: int) -> int:
    """Copy and subtract sets of n items."""
    everything, thirds = set(range(n)), set(range(0, n, 3))
    total = 0
    for _ in range(rounds):
        copied = everything.copy()
        copied.discard(0)
        total += len(copied) + len(everything - thirds)
    return total


random.seed(1)
N = 56
adjacent: list[set[int]] = [set() for _ in range(N)]
for _ in range(520):
    a, b = random.sample(range(N), 2)
    adjacent[a].add(b)
    adjacent[b].add(a)
print(independent(set(range(N)), adjacent), peel(100, 30_000), peel(5000, 600))
