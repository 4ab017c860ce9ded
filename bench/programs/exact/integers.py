"""Integers past 64 bits: as sets of vertices in a search for cliques, as keys, and as counts."""

import random


def cliques(candidates: int, neighbours: list[int], known: dict[int, int]) -> int:
    if candidates in known:
        return known[candidates]
    count, left = 1, candidates
    while left > 0:
        lowest = left & -left
        left &= ~lowest
        count += cliques(left & neighbours[lowest.bit_length() - 1], neighbours, known)
    known[candidates] = count
    return count


def partitions(n: int) -> int:
    ways = [1] + [0] * n
    for part in range(1, n + 1):
        for total in range(part, n + 1):
            ways[total] += ways[total - part]
    return ways[n]


def scramble(rounds: int) -> int:
    state, ones = 1, 0
    for i in range(rounds):
        state = (state * 0x2360ED051FC65DA44385DF649FCCF645 + 1) % (2**127 - 1)
        ones += (state >> i % 100 & 1) + (state | 1 << i % 400).bit_count()
    return ones


random.seed(1)
N = 300
masks = [random.getrandbits(N) & random.getrandbits(N) for _ in range(N)]
print(cliques((1 << N) - 1, masks, {}), partitions(2000), scramble(400_000))
