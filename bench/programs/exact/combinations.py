"""itertools.combinations, in brute-force searches."""

from itertools import combinations


def count(n: int, k: int) -> int:
    subsets = 0
    for subset in combinations(range(n), k):
        if subset[-1] - subset[0] > k:
            subsets += 1
    return subsets


def triangles(n: int) -> int:
    adjacent = [[(u * v + u + v) % 3 == 0 for v in range(n)] for u in range(n)]
    return sum(1 for u, v, w in combinations(range(n), 3) if adjacent[u][v] and adjacent[v][w] and adjacent[u][w])


print(count(30, 7), triangles(200), sum(len(list(combinations(range(24), 4))) for _ in range(200)))
