# %% set-order
import random
random.seed(3)
for size in [0, 1, 4, 5, 6, 18, 19, 20, 76, 77, 78, 307, 400, 5000, 34000]:
    for lowest, spread in ((0, 2), (0, 50), (-3, 2)):
        a, b = (set(random.sample(range(lowest, spread * size + 5), size)) for _ in "ab")
        results = [a - b, a & b, a.copy(), (a - b).copy(), frozenset(a) - b, a - set(), a & set(a), set(b | a)]
        for r in results[:3]:
            r.update(range(7))
        print([hash(tuple(r)) for r in results], a - b <= a, a & b < b, a == set(a), hash(frozenset(a)))
key = frozenset([1, (2, 3), 2**70])
print({key: 1}[frozenset([2**70, 1.0, (2, 3)])], hash(key) == hash(key), hash(key | {5}), set(key) in {key}, key in {key})
# %% mixed-sets
import random
random.seed(8)
keys = [*range(-3, 20), 1.0, 2.5, True, False, 2**61 - 2, 2**61 - 1, 2**61, 2**70, 70000, (1, 2)]
for trial in range(150):
    pool = keys if trial % 2 else keys[3:23]
    s, other = set(), set(random.sample(pool, 6))
    for _ in range(30):
        key = random.choice(pool)
        random.choice([s.add, s.add, s.add, s.discard, s.discard, lambda _: s and s.pop(), lambda _: s.update(other), lambda _: s.difference_update(other)])(key)
    print(s, s.copy(), s - other, s & other, other - s, s ^ other, s | other, s == set(map(lambda k: k * 1.0 if k == 3 else k, s)), [k in s for k in keys], hash(frozenset(s)))
# %% wide-integers
import itertools, random
random.seed(4)
numbers = [sign * n for bits in (1, 61, 63, 64, 65, 122, 128, 129, 256, 513, 900, 960, 1100) for n in (random.getrandbits(bits), 2**bits, 2**bits - 1) for sign in (1, -1)]
numbers += [0, 3, 2**64 - 59]
print([2**k for k in (0, 62, 63, 64, 127, 959, 960, 1100)], 2**-1)
for x in numbers:
    print(hash(x), -x, ~x, abs(x), x & -x, hash(tuple(r for k in (0, 1, 63, 64, 65, 200, 959, 2000) for r in (x << k, x >> k))), hash(tuple(r for y in numbers for r in (x & y, x | y, x ^ y, x + y, x - y, x * y, x < y, x >= y, y and x % y, y and x // y))))
print([hash(tuple(itertools.combinations(range(10), r))) for r in range(12)], list(itertools.product([1, 2], [3], repeat=2)))
