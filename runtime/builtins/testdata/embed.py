import math

G = hrg(600, T=0.2, seed=3).components()[0]
names = {v: f"v{v}" for v in G.vertices()}
plain = graph([(names[u], names[v]) for u, v in G.edges()])
H = embed(plain, seed=1)

assert H == plain and list(H.vertices()) == list(plain.vertices())
assert H.has_geometry and H.embedded and not G.embedded and not plain.embedded and not plain.has_geometry
assert H.seed == 1 and H.model.n == H.n and H.model.R == H.R and "(embedded)" in repr(H)
assert all(0 <= r <= H.R for r in H.radii()) and all(0 <= a < 2 * math.pi for a in H.angles())
assert H.fit.routing > 0.95 and H.fit.precision > 0.9 and -math.inf < H.fit.log_likelihood < 0
assert H.fit.sampled == [] and repr(H.fit).startswith("<Fit: routing=")
assert embed(plain, seed=1).angles() == H.angles() != embed(plain, seed=2).angles()
assert embed(H, seed=1).angles() == H.angles() and repr(embed(H, seed=1)) == repr(H)
drawn = embed(plain)
assert embed(plain, seed=drawn.seed).angles() == drawn.angles()

# The geometric tools work.
hub = max(H.vertices(), key=H.degree)
assert H.radius(hub) == min(H.radii()) and H.dominance_area(hub) and 0 < H.outer(H.R - 2).n < H.n
u, v = H.vertices()[300], H.vertices()[500]
route = H.route(u, v)
assert route[0] == u and route[-1] == v and H.route(u, u) == [u]
for here, there in zip(route, route[1:]):
    assert there == min(H.neighbors(here), key=lambda w: H.distance(w, v))
draw(H, grey=dominate(H).taken, circles={"R/2": H.R / 2}, path=route)

# True coordinates have a fit too.
assert hrg(300, seed=1).fit.log_likelihood == 0 and hrg(300, seed=1).fit.precision == 1

# An embedded graph is no threshold graph, even at T = 0, as a part, or from a file.
cold = embed(plain, seed=1, alpha=0.7, T=0, R=13)
assert (cold.alpha, cold.T, cold.R) == (0.7, 0, 13) and cold.fit.log_likelihood == -math.inf
copies = [cold, cold.outer(cold.R - 2), cold.components()[0], dominate(cold).remainder]
for name in ("cold.graphml", "cold.gexf"):
    cold.write(name)
    copy = read_graph(name)
    assert copy == cold and (copy.alpha, copy.T, copy.R) == (0.7, 0, 13)
    assert all(copy.radius(w) == cold.radius(w) and copy.angle(w) == cold.angle(w) for w in cold.vertices())
    copies.append(copy)
for copy in copies:
    assert copy.embedded
    raises(ValueError, "fitted by embed()", lambda: arcs(copy))
    raises(ValueError, "fitted by embed()", lambda: pathwidth(copy, method="arcs"))
    raises(ValueError, "fitted by embed()", lambda: draw(copy, arcs=True))
assert solve(cold).size == solve(cold, method="paper").size == solve(plain).size
hrg(50, seed=1).write("true.graphml")
assert not read_graph("true.graphml").embedded and arcs(read_graph("true.graphml")).depth > 0

assert any("time limit" in note for note in embed(plain, time_limit=0).notes)
raises(ValueError, "alpha must be", lambda: embed(plain, alpha=0.5))
raises(ValueError, "temperature T must be", lambda: embed(plain, T=1))
raises(ValueError, "radius R must be", lambda: embed(plain, R=-1))
raises(ValueError, "time_limit must be", lambda: embed(plain, time_limit=-1))
raises(TypeError, "a number or None", lambda: embed(plain, T="cold"))
raises(ValueError, "embed(G)", lambda: plain.fit)
raises(ValueError, "embed(G)", lambda: plain.route(u, v))
raises(ValueError, "shortest_path_length", lambda: plain.distance(u, v))
raises(ValueError, "not a vertex", lambda: H.route(u, "nobody"))
