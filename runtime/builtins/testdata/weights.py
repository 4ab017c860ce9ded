from collections import defaultdict
from fractions import Fraction

P = graph([("a", "b"), ("b", "c"), ("c", "d")])
cost = {"a": 1, "b": 5, "c": 2, "d": 5}

for weights in cost, list(cost.values()), tuple(cost.values()), cost.get, lambda v: cost[v], {**cost, "z": -1}:
    for method in "auto", "paper", "branch":
        S = solve(P, method, weights=weights)
        assert (S.vertices, S.size, S.weight, S.lower_bound, S.upper_bound) == (["a", "c"], 2, 3, 3, 3)
        assert S.optimal and S.tolerance == 0 and type(S.weight) is int
        assert sum(S.trace["weight"]) == 3 and sum(S.trace["taken"]) == 2
assert repr(S) == "<Cover: size 2, weight 3, optimal>"
assert solve(P, weights=defaultdict(lambda: 7, b=1, c=1)).weight == 2

S = solve(P)
assert S.weight == S.upper_bound == S.size == 2 and "weight" not in S.trace.columns

S = solve(P, weights=[0.1, 0.5, Fraction(1, 5), 1])
assert repr(S) == "<Cover: size 2, weight 0.3, optimal within a relative 1e-09>"
assert S.tolerance == 1e-9 and S.lower_bound == S.weight == 0.1 + 0.2
S = solve(P, weights=[1.0, 5, 2, 5])
assert type(S.weight) is float and S.tolerance == 0
assert solve(P, weights=[2**52, 2**52 - 2, 0, 1]).weight == 2**52 - 2
assert solve(P, weights=[0] * 4).size == 2
assert solve(graph([]), weights=[]).weight == 0

assert solve(P, include=["a", "d"]).size == 3
assert solve(P, exclude={"b"}).vertices == ["a", "c"]
S = solve(P, weights=cost, include=["a"], exclude=["c"])
assert (S.vertices, S.weight, S.lower_bound) == (["a", "b", "d"], 11, 11)

assert greedy(P, weights=cost).vertices == ["a", "c"]
assert dominate(P, weights=cost).taken == ["c"]
assert dominate(P, True, weights=cost).taken == ["a", "c"]

with open("star.graph", "w") as file:
    file.write("4 3 10\n9 2 3 4\n1 1\n1 1\n1 1\n")
star = read_graph("star.graph")
assert solve(star, weights="weight").vertices == [2, 3, 4] and solve(star).vertices == [1]
raises(ValueError, 'no vertex attribute "cost"; it has "weight"', lambda: solve(star, weights="cost"))

with open("costs.gml", "w") as file:
    file.write("""graph [
        node [ id 1 price 0.5 text "3" mixed "1" part 1 ]
        node [ id 2 price 0.25 text " 4" mixed "n/a" ]
        edge [ source 1 target 2 ]
    ]""")
pair = read_graph("costs.gml")
assert solve(pair, weights="price").weight == 0.25 and repr(solve(pair, weights="text").weight) == "3"
raises(ValueError, 'of vertex 2 is "n/a"', lambda: solve(pair, weights="mixed"))
raises(ValueError, "vertex 2 has no value", lambda: solve(pair, weights="part"))
raises(ValueError, "weights on edges do not count", lambda: solve(P, weights="weight"))

raises(ValueError, "vertex 'd' has no weight", lambda: solve(P, weights={"a": 1, "b": 1, "c": 1}))
raises(ValueError, "vertex 'd' has no weight", lambda: solve(P, weights=[1, 1, 1]))
raises(ValueError, "vertex 'a' has no weight", lambda: solve(P, weights={}.get))
raises(ValueError, "more weights than", lambda: solve(P, weights=range(10**18)))
raises(ValueError, 'vertex "b" has the weight -2', lambda: solve(P, weights=[1, -2, 1, 1]))
raises(ValueError, 'vertex "c" has the weight NaN', lambda: greedy(P, weights=[1, 2, float("nan"), 1]))
raises(ValueError, "2**53", lambda: solve(P, weights=[1, 2**53, 1, 1]))
raises(ValueError, "2**53", lambda: solve(P, weights=[1, 10**30, 1, 1]))
raises(ValueError, "vertex 'b' is beyond the range", lambda: solve(P, weights=[1, -(10**400), 1, 1]))
raises(TypeError, "vertex 'a' must be a number", lambda: solve(P, weights=["1", 1, 1, 1]))
raises(TypeError, "a dict, a list", lambda: solve(P, weights={1, 2, 3, 4}))
raises(TypeError, "a dict, a list", lambda: solve(P, weights=3))
raises(TypeError, "order of a dict_values", lambda: solve(P, weights=cost.values()))
raises(ZeroDivisionError, "", lambda: solve(P, weights=lambda v: 1 / 0))
raises(ValueError, '"b" and "c" are adjacent', lambda: solve(P, exclude=["c", "b"]))
raises(ValueError, '"a" is in both', lambda: solve(P, include=["a"], exclude=["a"]))
raises(ValueError, "include: 'z' is not a vertex", lambda: solve(P, include=["z"]))
raises(TypeError, "include must list vertices", lambda: solve(P, include={"a": True, "b": False}))
raises(TypeError, "exclude must list vertices", lambda: solve(graph([(0, 2), (1, 2)]), exclude=[True, False, False]))
raises(TypeError, "exclude must be a list", lambda: solve(P, exclude="a"))
