package builtins_test

// editsOfInputs change a function's modules, graphs and files.
var editsOfInputs = []experiment{
	{"module's function", "helper.run", `
import helper
f = lambda n: helper.run()
-- helper.py --
def run(): return «1|2»`},
	{"module's list", "helper.SIZES", `
from helper import run
f = lambda n: run()
-- helper.py --
SIZES = [«1|2»]
def run(): return SIZES[0]`},
	{"module as a value", "helper.run", `
import helper
f = lambda n: getattr(helper, "run")()
-- helper.py --
def run(): return «1|2»`},
	{"other module", "h as a module", `
import «a|b» as h
f = lambda n: h.K
-- a.py --
K = 1
-- b.py --
K = 2`},
	{"import inside f", "helper.run", `
def f(n):
    import helper
    return helper.run()
-- helper.py --
def run(): return «1|2»`},
	{"from-import inside f", "helper.K", `
def f(n):
    from helper import K as k
    return k
-- helper.py --
K = «1|2»`},
	{"import inside a package", "lab.deep.K", `
def f(n):
    import lab.top
    return lab.top.run()
-- lab/top.py --
def run():
    from . import deep
    return deep.K
-- lab/deep.py --
K = «1|2»`},
	{"file that a module reads", "helper.K", `
def f(n):
    import helper
    return helper.K
-- helper.py --
K = int(open("k.txt").read())
-- k.txt --
«1|2»`},
	{"graph", "G", `
G = graph([(0, 1), (1, 2), (2, «3|0»), (3, 4)])
f = lambda n: G.degree(0)`},
	{"graph's labels", "G", `
G = graph([("a", "«b|c»")])
f = lambda n: {"names": G.vertices()}`},
	{"random graph", "G", `
G = hrg(200, seed=«1|2»)
f = lambda n: G.m`},
	{"graphs in a dict", "GRAPHS", `
GRAPHS = {n: gnp(50, seed=n + «0|5») for n in [1, 2]}
f = lambda n: GRAPHS[n].m`},
	{"model", "M", `
M = model(1000, alpha=«0.6|0.7»)
f = lambda n: M.R`},
	{"table", "T", `
T = table({"k": [«1|2»]})
f = lambda n: T[0]["k"]`},
	{"function in a table", "T", `
T = table({"k": [lambda: «1|2»]})
f = lambda n: T[0]["k"]()`},
	{"cover", "S", `
S = solve(gnp(«20|40», seed=1))
f = lambda n: S.size`},
	{"reduction", "D", `
D = dominate(hrg(«100|200», seed=1))
f = lambda n: len(D.taken)`},
	{"decomposition", "D", `
D = treewidth(gnp(«12|30», seed=1))
f = lambda n: D.width`},
	{"path", "P", `
from pathlib import Path
P = Path("«a|b»")
f = lambda n: {"name": P.name}`},
	{"open", "the file 'k.txt'", `
f = lambda n: int(open("k.txt").read())
-- k.txt --
«1|2»`},
	{"file of the last point", "the file '2.txt'", `
f = lambda n: int(open(f"{n}.txt", "rb").read())
-- 1.txt --
1
-- 2.txt --
«1|2»`},
	{"pathlib", "the file 'k.txt'", `
from pathlib import Path
f = lambda n: int(Path("k.txt").read_text())
-- k.txt --
«1|2»`},
	{"read_graph", "the file 'g.txt'", `
f = lambda n: read_graph("g.txt").m
-- g.txt --
1 2
«|2 3»`},
	{"packed graph", "the file 'g.txt.gz'", `
f = lambda n: read_graph("g.txt.gz").m
-- g.txt.gz --
1 2
«|2 3»`},
	{"gzip", "the file 'k.gz'", `
import gzip
f = lambda n: int(gzip.open("k.gz", "rt").read())
-- k.gz --
«1|2»`},
	{"copied folder", "the list of files", `
import os, shutil
f = lambda n: len(os.listdir(shutil.copytree("data", "mine", dirs_exist_ok=True)))
-- data/«a|b».txt --`},
	{"read_csv", "the file 't.csv'", `
f = lambda n: read_csv("t.csv")[0]
-- t.csv --
a,b
1,«1|2»`},
	{"read_jsonl", "the file 't.jsonl'", `
f = lambda n: read_jsonl("t.jsonl")[0]
-- t.jsonl --
{"a": «1|2»}`},
	{"copied file", "the file 'k.txt'", `
import shutil
f = lambda n: int(open(shutil.copy("k.txt", "mine.txt")).read())
-- k.txt --
«1|2»`},
	{"file in another folder", "k.txt'", `
import os
def f(n):
    os.chdir("data")
    k = int(open("k.txt").read())
    os.chdir("..")
    return k
-- data/k.txt --
«1|2»`},
	{"file cached before the sweep", "the file 'k.txt'", `
from functools import cache
@cache
def load(): return int(open("k.txt").read())
load()
f = lambda n: load()
-- k.txt --
«1|2»`},
	{"file in a dict's cache", "the file 'k.txt'", `
kept = {}
def f(n, name="k.txt"):
    if name not in kept: kept[name] = int(open(name).read())
    return kept[name]
f(0)
-- k.txt --
«1|2»`},
	{"new file for glob", "the list of files", `
import glob
f = lambda n: len(glob.glob("data/*.txt"))
-- data/«a|b».txt --`},
	{"new file for listdir", "the list of files", `
import os
f = lambda n: len(os.listdir("data"))
-- data/«a|b».txt --`},
	{"file that appears", "the presence of 'b'", `
import os
f = lambda n: os.path.exists("b")
-- «a|b» --`},
}
