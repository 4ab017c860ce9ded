# %% kinds
import collections, collections.abc, dataclasses, enum, fractions
class Colour(enum.Enum):
    RED = 1
    BLUE = 2
@dataclasses.dataclass
class Edge:
    u: int
    v: int
    weight: float = dataclasses.field(default=1.0, kw_only=True)
Point = collections.namedtuple("Point", "x y")
class Row(collections.abc.Sequence):
    def __len__(self): return 4
    def __getitem__(self, i): return range(4)[i]
    def __repr__(self): return "Row"
def kind(x):
    match x:
        case None | True: return "singleton"
        case 0 | -1 | 2.5 | "a" "b" | b"x": return "literal"
        case Colour.RED: return "red"
        case Edge(u, v, weight=1.0) if u == v: return "loop", u
        case Edge(u, v=v): return "edge", u, v
        case Point(0, y): return "axis", y
        case []: return "empty"
        case [x]: return "one", x
        case ([1, *rest] | [*rest, 9]) as whole: return "rest", rest, whole
        case (a, (b, c)): return "nested", a, b, c
        case first, *_, last: return "ends", first, last
        case {"n": int(n), "m": m, **others} if (d := 2 * m) > n: return "dense", d, others
        case {1: _}: return "has 1"
        case {}: return "mapping", len(x)
        case bool(b): return "bool", b
        case str() | float(): return "text or float"
        case fractions.Fraction(denominator=d): return "fraction", d
for x in [None, True, False, 1, 0.0, -1, 2.5, "ab", "xy", b"x", b"xy", Colour.RED, Colour.BLUE, Edge(1, 1), Edge(1, 1, weight=2), Point(0, 3), Point(4, 3),
          (), [5], [1, 2, 3], (7, 9), [2, (3, 4)], [2, "ab"], range(2, 9), collections.deque([3, 4]), Row(), {3, 4}, iter([1]) and 3.5,
          {"n": 3, "m": 2, "z": 0}, {"n": 9, "m": 2}, {1: 2}, collections.defaultdict(list), collections.Counter("ab"), fractions.Fraction(1, 3)]:
    print(repr(x), kind(x))
print(Edge.__match_args__, Point.__match_args__)
# %% flow
match, case = [1], 2
match[0]: int = case
print(match, case)
def walk(items):
    for item in items:
        match (yield "ask"), *item:
            case "skip", *_: continue
            case "stop", *_: break
            case _, x if (yield "guard"):
                match x:
                    case 1: yield "one"
                    case _: yield "other"
                yield lambda: x
            case whole:
                yield len(whole)
g = walk([[0], [1], [2], [3], [4]])
print(next(g), g.send("skip"), g.send("go"), g.send(True), next(g)(), next(g), g.send("go"), g.send(False), next(g))
def partial(pair):
    match pair:
        case (a, 0): pass
        case (b, 1) if b > 5: pass
    return sorted(locals())
print(partial((1, 1)), partial((1, 2)), partial((1, 0)))
match n := 3:
    case 3: print(n); print("done")
class C:
    match 1, 2:
        case p, q: pass
print(C.p, C.q)
# %% errors
class A: __match_args__ = ("x",); x = 1; k = l = 1
class B: __match_args__ = ["x"]
for subject, cases in [("1", "x: pass\n case 2"), ("1", "_: pass\n case 2"), ("1", "x | 1"), ("1", "[x] | [y]"), ("1", "x, x"), ("1", "*a, *b"), ("1", "1 as _"),
        ("1", "A(x=1, x=2)"), ("1", "A(x=1, 2)"), ("1", "f'{1}'"), ("1", "1 + x"), ("1", "*a"), ("1", "{**_}"), ("1", "{x: 1}"), ("1", "{1: a, 1: b}"), ("1", ""), ("1", "-x"), ("1", "1 2"),
        ("A()", "A(1, 2)"), ("A()", "A(1, x=1)"), ("B()", "B(1)"), ("1", "len()"), ("1", "int(1, 2)"), ("{1: 1, 2: 2}", "{A.k: 1, A.l: 1}"), ("1", "Missing.x"), ("A()", "A(y=1)"), ("1", "1: pass\n else")]:
    try:
        exec(f"match {subject}:\n case {cases}: print('fits')")
    except Exception as error:
        print(cases, type(error).__name__, getattr(error, "msg", error))
