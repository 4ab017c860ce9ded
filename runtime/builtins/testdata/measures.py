import json
import math
import random

# networkx's names for what a graph has.
G = graph([("a", "b"), ("b", "c"), ("c", "a"), ("c", "d")], vertices=["e"])
assert G.nodes == G.nodes() == list(G.nodes) == G.vertices() == ["e", "a", "b", "c", "d"]
assert (
    G.nodes == set("abcde") and G.nodes != ["a"] and G.nodes[1:3] == ["a", "b"] and repr(G.nodes) == repr(G.vertices())
)
assert len(G.nodes) == G.number_of_nodes() == 5 and len(G.edges) == G.number_of_edges() == 4
assert "a" in G.nodes and G.has_node("a") and not G.has_node(1) and not G.has_node([])
assert ("b", "a") in G.edges and ("a", "d") not in G.edges and 3 not in G.edges
assert [e for e in G.edges] == G.edges() == Graph.edges(G) and json.dumps(G.edges()) and G.edges == G.edges
assert random.choice(G.nodes) in G and len(random.sample(G.nodes, 2)) == 2
assert G["c"] == {"a": {}, "b": {}, "d": {}} and G["e"] == {} and dict(G.degree())["c"] == 3
assert graph(G.edges, G.nodes) == G == G.subgraph(G.nodes)
raises(KeyError, "z", lambda: G["z"])
raises(TypeError, "indexed by place", lambda: G.nodes["a"])
raises(IndexError, "has no place 5", lambda: G.nodes[5])
raises(KeyError, "z", lambda: G.degree["z"])
raises(ValueError, "v: 'z' is not a vertex", lambda: G.degree(["a", "z"]))
raises(ValueError, "data: the graph has no vertex attribute 'club'", lambda: G.nodes(data="club"))
raises(TypeError, "'data' must be a bool", lambda: G.edges(data="weight"))
assert (
    max(G, key=G.degree) == "c" and list(map(G.degree, "ad")) == [2, 1] and Graph.degree(G, "c") == G.degree(v="c") == 3
)

# Results carry labels.
assert shortest_path(G, "a", "d") == shortest_path(G, source="a", target="d") == ["a", "c", "d"]
assert shortest_path(G, "e", "e") == ["e"] and shortest_path_length(G, "e") == {"e": 0}
assert shortest_path_length(G, "d") == shortest_path_length(G, target="d") == {"d": 0, "c": 1, "a": 2, "b": 2}
assert core_number(G) == {"a": 2, "b": 2, "c": 2, "d": 1, "e": 0}
assert triangles(G, "a") == 1 and triangles(G, ["d", "a"]) == {"a": 1, "d": 0} and triangles(G, []) == {}
assert clustering(G, "c") == clustering(G)["c"] == 1 / 3 and average_clustering(G) == G.clustering()
C = max_clique(G)
assert list(C) == C.vertices == ["a", "b", "c"] and len(C) == C.upper_bound == 3 and "a" in C
C = max_clique(gnp(300, p=0.9, seed=1), time_limit=0)
assert not C.optimal and 1 <= C.size < C.upper_bound and "not proven" in repr(C)
degrees = core_number(path_graph(100))
degrees[100] = degrees.pop(0)
assert len(degrees) == 100 and degrees[99] == degrees[100] == 1 and 0 not in degrees

# The empty and the disconnected graph.
E = graph()
assert core_number(E) == triangles(E) == clustering(E) == {} and transitivity(E) == 0 and max_clique(E).optimal
assert math.isnan(degree_assortativity_coefficient(E))
for measure in diameter, average_shortest_path_length, is_connected, average_clustering, heterogeneity, locality:
    raises(ValueError, "G has no vertices", lambda: measure(E))
for measure in diameter, average_shortest_path_length:
    raises(ValueError, "G.components()[0]", lambda: measure(G))
raises(ValueError, "no path joins 'a' and 'e'", lambda: shortest_path_length(G, "a", "e"))

t = describe({"G": G, "empty": E, 1: graph(vertices=[1])})
assert t["graph"] == ["G", "empty", 1] and t["diameter"] == [2, None, 0] and t["giant"] == [4, 0, 1]
assert t["components"] == [2, 0, 1] and t["locality"] == [locality(G), None, None] and t["sampled"] == ["", "", ""]
assert describe([petersen_graph()])["graph"] == describe(petersen_graph())["graph"] == ["petersen_graph"]

# Fits.
H = hrg(5000, seed=1)
fit = fit_powerlaw(H.degrees())
assert fit.exponent == H.powerlaw_exponent() and fit.tail == sum(d >= fit.cutoff for d in H.degrees()) and fit.discrete
rows = table({"n": [1, 2, 3, 4], "y": [3, 5, None, 9]})
line = regression(rows, x="n", y="y")
assert math.isclose(line.slope, 2) and math.isclose(line(10), 21) and line.points == 3
assert (
    regression([1, 2], [1, 4]).slope == regression(x=[1, 2], y=[1, 4]).slope == regression([1, 4], x=[1, 2]).slope == 3
)
assert (scatter(rows, "n", "y") + plot(line)) is not None

# Models.
assert gnp(200, p=5 / 199, seed=1) == gnp(200, 5, seed=1) and rgg(50, radius=2).m == 1225 and rgg(50, radius=0).m == 0
R = rgg(200, radius=0.1, seed=1)
assert all(R.has_edge(0, v) == (math.dist(R.position(0), R.position(v)) <= 0.1) for v in range(1, 200))
T = girg(200, dim=3, seed=1)
assert T.subgraph([5, 9]).positions() == [T.position(5), T.position(9)] and T.seed == 1
assert rewire(G, seed=1).vertices() == G.vertices() and not rewire(H, seed=1).has_geometry
assert "swaps were possible" in rewire(star_graph(5)).notes[0] and "erased 2 self-loops" in configuration([4]).notes[0]
assert "odd" in watts_strogatz(10, 3, 0).notes[0]
back = hyperbolic_graph(H.radii()[::-1], H.angles()[::-1], H.R, alpha=0.75)
assert back.degrees() == H.degrees()[::-1] and back.radii() == H.radii()[::-1] and back.alpha == 0.75 and not back.notes
assert "as radians, although angles[1] is 90" in hyperbolic_graph([1, 1], [0, 90], 2).notes[0]
for n in 0, 1:
    assert girg(n).n == gnm(n, 0).n == random_regular(n, 0).n == gnp(n, p=1).n == watts_strogatz(n, 0, 1).n == n
    assert configuration([0] * n).n == rewire(path_graph(n)).n == hyperbolic_graph([1] * n, [1] * n, 2).n == n

# A bad argument names the parameter, the value and what is allowed.
for kind, text, call in [
    (ValueError, "p must be a probability from 0 to 1, got 5", lambda: gnp(10, p=5)),
    (ValueError, "got avg_degree=3 and p=0.5", lambda: gnp(10, 3, p=0.5)),
    (ValueError, "radius must be at least 0, got -1", lambda: rgg(10, radius=-1)),
    (ValueError, "m must be from 0 to n(n - 1)/2 = 45, got 46", lambda: gnm(10, 46)),
    (ValueError, "below n = 3, got 100; n comes first", lambda: random_regular(3, 100)),
    (ValueError, "must be even", lambda: random_regular(5, 3)),
    (ValueError, "below n = 10, got 0", lambda: barabasi_albert(10, 0)),
    (ValueError, "from 0 to n = 10, got 11", lambda: watts_strogatz(10, 11, 0)),
    (ValueError, "from 0 to 1, got NaN", lambda: watts_strogatz(10, 2, math.nan)),
    (ValueError, "even sum", lambda: configuration([1, 2])),
    (ValueError, "degrees[1] is -1", lambda: configuration([1, -1])),
    (TypeError, "degrees[0] is 1.5", lambda: configuration([1.5])),
    (TypeError, "such as G.degrees()", lambda: configuration(H)),
    (TypeError, "not dict", lambda: fit_powerlaw(core_number(H))),
    (ValueError, "swaps", lambda: rewire(G, swaps=-1)),
    (ValueError, "dim must be from 1 to 5, got 10", lambda: girg(100, 10)),
    (ValueError, "below 1, got 1", lambda: girg(100, T=1)),
    (ValueError, "radii[1] is 3", lambda: hyperbolic_graph([1, 3], [0, 0], 2)),
    (ValueError, "got 2 and 1", lambda: hyperbolic_graph([1, 1], [0], 2)),
    (ValueError, "columns must be at least 0, got -1", lambda: grid(1, -1)),
    (ValueError, "n must be at least 0, got -1", lambda: barabasi_albert(-1, 2)),
    (ValueError, "rgg() and girg()", lambda: G.positions()),
    (ValueError, "G.radii()", lambda: H.position(0)),
    (ValueError, "samples must be at least 1", lambda: locality(G, samples=0)),
    (ValueError, "v: 'z' is not a vertex", lambda: shortest_path(G, "a", "z")),
    (TypeError, "needs the vertex u", lambda: shortest_path(G)),
    (ValueError, "nodes must hold at least one vertex", lambda: average_clustering(G, [])),
    (ValueError, "count_zeros=False leaves no vertex", lambda: average_clustering(path_graph(3), count_zeros=False)),
    (TypeError, "as in logx=True", lambda: regression([1, 2], [1, 2], True)),
    (MemoryError, "1000000 paths", lambda: shortest_path(path_graph(10**6), 0)),
    (TypeError, "'G' must be Graph", lambda: diameter([(1, 2)])),
    (TypeError, "holds int (3)", lambda: describe({"a": 3})),
    (ValueError, "values[2] is -3", lambda: fit_powerlaw([1, 2, -3])),
    (ValueError, "two different values", lambda: fit_powerlaw([2, 2, 0])),
    (ValueError, "x must be above 0 for logx=True, got 0", lambda: regression([0, 1], [1, 2], logx=True)),
    (ValueError, "two different values of x", lambda: regression([1, 1], [1, 2])),
    (ValueError, "got 2 and 3", lambda: regression([1, 2], [1, 2, 3])),
    (KeyError, "size", lambda: regression(rows, "size", "y")),
    (TypeError, "two of its columns", lambda: regression(rows, x="n")),
]:
    raises(kind, text, call)
for call in [
    lambda: complete_graph(10**7),
    lambda: grid(10**10, 10**10),
    lambda: gnp(10**7, p=0.5),
    lambda: gnm(10**7, 10**13),
    lambda: barabasi_albert(10**8, 10**5),
    lambda: watts_strogatz(10**8, 10**5, 0.1),
    lambda: random_regular(10**8, 10**5),
    lambda: configuration([10**14] * 2),
    lambda: girg(10**12),
]:
    raises(MemoryError, "a graph with", call)
