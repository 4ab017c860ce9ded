# %% set-order
import random
random.seed(3)
for size in [0, 1, 4, 5, 6, 18, 19, 20, 76, 77, 78, 307, 400, 5000, 17000]:
    for spread in (2, 50):
        a, b = (set(random.sample(range(-3, spread * size + 5), size)) for _ in "ab")
        results = [a - b, a & b, a.copy(), (a - b).copy(), frozenset(a) - b, a - set(), a & set(a), set(b | a)]
        for r in results[:3]:
            r.update(range(7))
        print([hash(tuple(r)) for r in results], a - b <= a, a & b < b, a == set(a), hash(frozenset(a)))
key = frozenset([1, (2, 3), 2**70])
print({key: 1}[frozenset([2**70, 1.0, (2, 3)])], hash(key) == hash(key), hash(key | {5}), set(key) in {key}, key in {key})
# %% wide-integers
import itertools, random
random.seed(4)
numbers = [sign * n for bits in (1, 61, 63, 64, 65, 122, 128, 129, 256, 513, 1024, 1100) for n in (random.getrandbits(bits), 2**bits, 2**bits - 1) for sign in (1, -1)]
for x in numbers:
    print(hash(x), -x, ~x, abs(x), x & -x, hash(tuple(r for y in numbers for r in (x & y, x | y, x ^ y, x + y, x - y, x * y, x < y, x >= y, y and x % y, y and x // y))))
print([hash(tuple(itertools.combinations(range(10), r))) for r in range(12)], list(itertools.product([1, 2], [3], repeat=2)))
