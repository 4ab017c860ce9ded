package builtins_test

// editsOfValues change the code and the values that a function reaches.
var editsOfValues = []experiment{
	{"code", "its code", `def f(n): return n «+|-» 1`},
	{"number", "LIMIT", `
LIMIT = «1|2»
f = lambda n: n + LIMIT`},
	{"int to float", "LIMIT", `
LIMIT = «1|1.0»
f = lambda n: n + LIMIT`},
	{"global that another function assigns", "SIZE", `
def configure(size):
    global SIZE
    SIZE = size
configure(«1|2»)
f = lambda n: n + SIZE`},
	{"global that hides a built-in", "abs", `
«|abs = lambda x: 0»
f = lambda n: abs(n)`},
	{"global in an inner function", "K", `
K = «1|2»
f = lambda n: sum(K for _ in range(n))`},
	{"global in an f-string", "K", `
K = «1|2»
f = lambda n: {"text": f"{K}"}`},
	{"closure", "its variable k", `
def make(k): return lambda n: n + k
f = make(«1|2»)`},
	{"list in a closure", "its variable k", `
def make(k): return lambda n: n + sum(k)
f = make([«1|2»])`},
	{"closure beside its counter", "its variable k", `
def make(k, calls=0):
    def f(n):
        nonlocal calls
        calls += 1
        return k
    return f
f = make(«1|2»)`},
	{"default", "its default k", `def f(n, k=«1|2»): return n + k`},
	{"instance as a default", "its default c", `
class Config:
    def __init__(self, size): self.size = size
def f(n, *, c=Config(«1|2»)): return c.size`},
	{"helper's default", "helper", `
def helper(k=[«1|2»]): return k[0]
f = lambda n: helper()`},
	{"attribute of a function", "helper", `
def helper(): return helper.k
helper.k = «1|2»
f = lambda n: helper()`},
	{"list", "SIZES", `
SIZES = [1, «2|3»]
f = lambda n: sum(SIZES)`},
	{"long list", "SIZES", `
SIZES = [[i] for i in range(5000)] + [[«1|2»]]
f = lambda n: SIZES[-1][0]`},
	{"list in a tuple", "PAIR", `
PAIR = (1, [«2|3»])
f = lambda n: PAIR[1][0]`},
	{"list in itself", "LOOP", `
LOOP = [«1|2»]
LOOP.append(LOOP)
f = lambda n: LOOP[1][0]`},
	{"dict", "P['k']", `
P = {"k": «1|2»}
f = lambda n: P["k"]`},
	{"new key", "P", `
P = {«|"k": 2»}
f = lambda n: P.get("k", 1)`},
	{"order of a dict", "P", `
P = {«"a": 1, "b": 2|"b": 2, "a": 1»}
f = lambda n: next(iter(P.values()))`},
	{"setting beside a counter", "S['k']", `
S = {"k": «1|2», "calls": 0}
def count(s): s["calls"] += 1; return s["k"]
f = lambda n: count(S)`},
	{"setting beside a key that f updates", "P['k']", `
P = {"k": «1|2»}
def f(n):
    P.update(n=n)
    return sum(P.values())`},
	{"set", "S", `
S = {1, «2|3»}
f = lambda n: sum(S)`},
	{"set of instances", "S", `
class Config:
    def __init__(self, size): self.size = size
S = {Config(1), Config(«2|3»)}
f = lambda n: sum(c.size for c in S)`},
	{"deque", "Q", `
from collections import deque
Q = deque([«1|2»])
f = lambda n: Q[0]`},
	{"Counter", "C", `
from collections import Counter
C = Counter("a«|a»")
f = lambda n: C["a"]`},
	{"defaultdict's factory", "D", `
from collections import defaultdict
D = defaultdict(lambda: «1|2»)
f = lambda n: D.default_factory()`},
	{"namedtuple", "P", `
from collections import namedtuple
P = namedtuple("Point", "x")(«1|2»)
f = lambda n: P.x`},
	{"namedtuple's defaults", "Point", `
from collections import namedtuple
Point = namedtuple("Point", "x", defaults=[«1|2»])
f = lambda n: Point().x`},
	{"namedtuple's fields", "Point", `
from collections import namedtuple
Point = namedtuple("Point", "«x y|y x»")
f = lambda n: Point(1, 2).x`},
	{"Fraction", "X", `
from fractions import Fraction
X = Fraction(1, «2|3»)
f = lambda n: float(X)`},
	{"pattern", "R", `
import re
R = re.compile("«a|b»")
f = lambda n: len(R.findall("aab"))`},
	{"generator's seed", "rng", `
import random
rng = random.Random(«1|2»)
f = lambda n: rng.random()`},
	{"module random's seed", "the seed of random", `
import random
random.seed(«1|2»)
f = lambda n: random.random()`},
	{"arguments", "sys.argv", `
import sys
sys.argv[:] = ["x.py", "«1|2»"]
f = lambda n: int(sys.argv[1])`},
	{"other library function", "round_", `
from math import «floor|ceil» as round_
f = lambda n: round_(n / 3)`},
	{"instance", "cfg.size", `
class Config:
    def __init__(self, size): self.size = size
cfg = Config(«100|200»)
f = lambda n: cfg.size`},
	{"instance passed on", "cfg.size", `
class Config:
    def __init__(self, size): self.size = size
cfg = Config(«100|200»)
f = lambda n: vars(cfg)`},
	{"attribute that moves to the class", "cfg.size", `
class Config: size = 1
cfg = Config()
«cfg.size = 2|»
f = lambda n: cfg.size`},
	{"slots", "cfg.k", `
class C: __slots__ = ["k"]
cfg = C()
cfg.k = «1|2»
f = lambda n: cfg.k`},
	{"dataclass", "cfg", `
from dataclasses import dataclass, asdict
@dataclass(frozen=True)
class C:
    k: int = «1|2»
cfg = C()
f = lambda n: asdict(cfg)`},
	{"dataclass's factory", "C.", `
from dataclasses import dataclass, field
@dataclass
class C:
    k: list = field(default_factory=lambda: [«1|2»])
f = lambda n: C().k[0]`},
	{"enum", "Size", `
from enum import Enum
class Size(Enum): SMALL = «1|2»
f = lambda n: Size.SMALL.value`},
	{"method", "C.size", `
class C:
    def size(self): return «1|2»
c = C()
f = lambda n: c.size()`},
	{"inherited method", "A.size", `
class A:
    def size(self): return «1|2»
class B(A):
    def size(self): return super().size()
f = lambda n: B().size()`},
	{"property", "C.size", `
class C:
    @property
    def size(self): return «1|2»
c = C()
f = lambda n: c.size`},
	{"static method", "C.size", `
class C:
    @staticmethod
    def size(): return «1|2»
f = lambda n: C.size()`},
	{"list on a class", "C.sizes", `
class C: sizes = [«1|2»]
f = lambda n: C.sizes[0]`},
	{"bound method that counts its calls", "size", `
class Config:
    def __init__(self, size): self.size = size
    def run(self, n):
        self.calls = getattr(self, "calls", 0) + 1
        return self.size
f = Config(«1|2»).run`},
	{"class of an instance that f adds to", "algo.__class__", `
class A:
    k = 1
    def run(self):
        self.last = self.k
        return self.k
class B(A): k = 2
algo = «A|B»()
f = lambda n: algo.run()`},
	{"code of a function that adds to itself", "its code", `
def f(n):
    f.last = n
    return «1|2»`},
	{"callable instance", "sizes", `
class C:
    def __call__(self, n): return self.sizes[0]
f = C()
f.sizes = [«1|2»]`},
	{"function in a dict", "ALGOS['mine']", `
def mine(n): return n + «1|2»
ALGOS = {"mine": mine}
f = lambda n: {name: run(n) for name, run in ALGOS.items()}`},
	{"built-in in a list", "ALGOS[0]", `
ALGOS = [«min|max»]
f = lambda n: ALGOS[0](n, 5)`},
	{"name of a function in a list", "ALGOS[0]", `
def «a|b»(): pass
ALGOS = [«a|b»]
f = lambda n: {run.__name__: 1 for run in ALGOS}`},
	{"global of a function in a list", "K", `
K = «1|2»
ALGOS = [lambda: K]
f = lambda n: ALGOS[0]()`},
	{"partial", "keywords", `
from functools import partial
f = partial(lambda n, c: c[0], c=[«1|2»])`},
	{"partial in a list", "ALGOS[0]", `
from functools import partial
ALGOS = [partial(pow, «2|3»)]
f = lambda n: ALGOS[0](n)`},
	{"decorator's argument", "k", `
def scaled(k): return lambda g: lambda n: k * g(n)
@scaled(«1|2»)
def f(n): return n`},
	{"cached function", "helper", `
from functools import cache
@cache
def helper(n): return n + «1|2»
f = lambda n: helper(n)`},
	{"single dispatch", "g.registry", `
from functools import singledispatch
@singledispatch
def g(x): return 0
@g.register(int)
def _(x): return «1|2»
f = lambda n: g(n)`},
}
