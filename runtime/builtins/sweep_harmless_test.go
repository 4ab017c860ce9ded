package builtins_test

// harmlessChanges leave the stored rows right.
var harmlessChanges = []experiment{
	{"comments and layout", "", `
def f(n«|: int»):
    «|"Doc."»
    return n«+|  +  »1 «|# A remark.»`},
	{"name", "", `
def «a|b»(n): return n
f = «a|b»`},
	{"unrelated global", "", `
K, OTHER = 1, [«1|2»]
f = lambda n: K`},
	{"unread attribute and key", "", `
class Config:
    def __init__(self, size): self.size = size
cfg, P = Config(1), {"k": 1, "title": "«a|b»"}
cfg.title = "«a|b»"
f = lambda n: cfg.size + P["k"]`},
	{"unused part of a module", "", `
def f(n):
    import helper
    return helper.run()
-- helper.py --
def run(): return 1 «|# A remark.»
def other(): return «1|2»`},
	{"import of a built-in", "", `
«|from hypercover import gnp»
f = lambda n: gnp(20, seed=n).m`},
	{"order of a set", "", `
class Config:
    def __init__(self, size): self.size = size
S = {«0, 8, 16|16, 8, 0»}, {Config(i) for i in range(50)}
f = lambda n: len(S)`},
	{"graph made again", "", `
G = graph([("a", "b")])
H = hrg(100, seed=1)
S = solve(H)
«|G.degree("a"), S.vertices»
f = lambda n: G.degree("a") + H.m + S.size`},
	{"unread file", "", `
f = lambda n: int(open("k.txt").read())
-- k.txt --
1
-- other.txt --
«1|2»`},
	{"new file that glob skips", "", `
import glob
f = lambda n: len(glob.glob("*.txt"))
-- «a|b».csv --`},
	{"library classes and streams", "", `
import abc, collections, contextlib, functools, sys, typing
@functools.total_ordering
class Base(abc.ABC):
    def __lt__(self, other): return True
class Pair(typing.NamedTuple):
    a: int = 1
@contextlib.contextmanager
def quiet(): yield
def f(n):
    with quiet(): sys.stderr.flush()
    return Pair().a + issubclass(Base, collections.OrderedDict)`},
	{"unseeded generator", "", `
import random
rng = random.Random()
f = lambda n: n + int(rng.random())`},
	{"generator that f seeds", "", `
import random
«|random.seed(5)»
def f(n):
    random.seed(n)
    return random.random()`},
	{"global counter", "calls, which the function itself changes", `
calls = «0|5»
def f(n):
    global calls
    calls += 1
    return n`},
	{"counter that the sweep leaves alone", "", `
rare = 0
def f(n):
    global rare
    if n == 7: rare += 1
    return n`},
	{"closure's counter", "calls, which the function itself changes", `
def make(calls):
    def f(n):
        nonlocal calls
        calls += 1
        return n
    return f
f = make(«0|5»)`},
	{"counter on an instance", "c.calls, which the function itself changes", `
class C:
    def run(self, n):
        self.calls += 1
        return n
c = C()
c.calls = 0
f = lambda n: c.run(n)`},
	{"counter on a class", "C.made, which the function itself changes", `
class C:
    made = 0
    def __init__(self): type(self).made += 1
f = lambda n: C() and n`},
	{"counter on f", "", `
def f(n):
    f.calls += 1
    return n
f.calls = 0`},
	{"Counter", "seen, which the function itself changes", `
from collections import Counter
seen = Counter()
def f(n):
    seen[str(n)] += 1
    return n`},
	{"log", "log, which the function itself changes", `
import time
log = []
def f(n):
    log.append({"at": time.time()})
    return n`},
	{"cache", "cache, which the function itself changes", `
cache = {}
def f(n):
    if n not in cache: cache[n] = gnp(20, seed=n)
    return cache[n].m`},
	{"cache that was warm", "", `
cache = {}
def f(n):
    if n not in cache: cache[n] = n * n
    return cache[n]
«f(1), f(2)|»`},
	{"cache filled through an alias", "cache, which the function itself changes", `
cache = {}
def get(c, n): return c.setdefault(str(n), n)
f = lambda n: get(cache, n)`},
	{"cache in a default", "memo, which the function itself changes", `def f(n, memo={}): return memo.setdefault(n, n)`},
	{"cache in a partial", "memo", `
from functools import partial
f = partial(lambda n, memo: memo.setdefault(n, n), memo={})`},
	{"lru_cache", "", `
from functools import lru_cache
@lru_cache(None)
def g(n): return n
f = lambda n: g(n)`},
	{"cached_property", "", `
from functools import cached_property
class C:
    @cached_property
    def k(self): return 1
c = C()
f = lambda n: c.k`},
	{"global made on demand", "G, which the function itself changes", `
G = None
def f(n):
    global G
    if G is None: G = gnp(20, seed=1)
    return G.m`},
	{"module's cache", "helper.cache, which the function itself changes", `
def f(n):
    import helper
    return helper.run(n)
-- helper.py --
cache = {}
def run(n): return cache.setdefault(n, n)`},
	{"files that f writes", "", `
import tempfile
log = open("log.txt", "a")
def f(n):
    print(n, file=log)
    gnp(20, seed=n).write("g.graphml")
    with tempfile.TemporaryDirectory() as d:
        open(d + "/x", "w").write("1")
        return read_graph("g.graphml").m + int(open(d + "/x").read())`},
	{"cache on disk", "which the function itself changes", `
import json, os
def f(n):
    kept = json.load(open("c.json")) if os.path.exists("c.json") else {}
    kept[str(n)] = n
    json.dump(kept, open("c.json", "w"))
    return n`},
}

// uncheckedEdits cannot be noticed, so a rerun must name them.
var uncheckedEdits = []experiment{
	{"generator", "numbers (of type generator)", `
numbers = («1|2» for _ in range(9))
f = lambda n: next(numbers)`},
	{"native value that does not tell", "figure (of type Figure)", `
figure = plot([1, 2], [1, «1|2»])
f = lambda n: len(figure.notes)`},
	{"network of instances in sets", "nodes (its instances are linked through sets)", `
class Node: pass
nodes = [Node() for _ in range(100)]
for i, node in enumerate(nodes): node.near = {nodes[i - 1], nodes[i - 7]}
f = lambda n: len(nodes)`},
	{"open file", "source (of type", `
source = open("k.txt")
f = lambda n: len(source.readline())
-- k.txt --
«1|22»`},
	{"native closure", "key (a native function)", `
from functools import cmp_to_key
key = cmp_to_key(lambda a, b: «a - b|b - a»)
f = lambda n: sorted([1, 2], key=key)[0]`},
	{"eval", "eval()", `
K = «1|2»
f = lambda n: eval("K")`},
	{"globals", "globals()", `
K = «1|2»
f = lambda n: globals()["K"]`},
	{"environment", "os.environ", `
import os
f = lambda n: len(os.environ.get("NO_SUCH_NAME", ""))`},
	{"getenv", "os.environ", `
from os import getenv
f = lambda n: len(getenv("NO_SUCH_NAME", ""))`},
	{"import that needs f's own path", "helper (it cannot be imported", `
def f(n):
    import sys
    sys.path.append("lib")
    import helper
    return helper.K
-- lib/helper.py --
K = «1|2»`},
	{"module edited after its import", "helper.py (it was edited", `
import helper
«|open("helper.py", "w").write("def run(): return 2")»
f = lambda n: helper.run()
-- helper.py --
def run(): return 1`},
	{"file that is gone", "the file 'k.txt' (it is gone)", `
«|import os; os.remove("k.txt")»
f = lambda n: int(open("k.txt").read())
-- k.txt --
1`},
	{"device", "the file", `
import os
f = lambda n: len(open(os.devnull).read())`},
	{"list that f uses up", "work, which the function itself changes", `
work = [1, «2|3»]
f = lambda n: work.pop()`},
}
