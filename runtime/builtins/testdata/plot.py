import math


def texts(figure):
    figure.save("figure.svg")
    return [part.rpartition(">")[2] for part in open("figure.svg").read().split("</text>")[:-1]]


def same(a, b):
    a.save("a.svg")
    b.save("b.svg")
    return open("a.svg").read() == open("b.svg").read()


t = sweep(lambda n, alpha, seed: {"y": n * alpha + seed, "z": n}, n=[1, 2], alpha=[0.6, 0.9], seed=range(3))
means = plot(t, x="n", y="y", by="alpha")
assert {"n", "y", "alpha = 0.6", "alpha = 0.9"} <= set(texts(means))
assert means.notes == ["Means of 3 values; error bars show ±1 standard error."]
assert means.notes[0] in texts(means) and means.notes[0] not in texts(means.set(notes=False))
assert "α = 0.9, z" in texts(plot(t, "n", ["y", "z"], by="alpha", label="α"))
assert "alpha = 0.6" not in texts(means.set(legend=False))
assert plot(t, "n", "y", error=False).notes == ["Means of 6 values."] and plot(t, "n", "y", error="z").notes == []

xs, ys = [1, 2, 3], [1, 4, 9]
assert (
    same(plot(xs, ys), plot(x=xs, y=ys))
    and same(plot(xs, ys), plot(dict(zip(xs, ys))))
    and same(plot(ys), plot(range(3), ys))
)
assert same(means, plot(list(t), "n", "y", by="alpha")) and same(
    means, plot({c: t[c] for c in t.columns}, "n", "y", by="alpha")
)
assert same(plot(xs, ys, error=[1, 1, 1]), plot(xs, ys, error=([0, 3, 8], [2, 5, 10]))) and not same(
    plot(xs, ys), plot(xs, xs)
)
assert same(plot(xs, ys, error=1), plot(zip(xs, ys), error=[1, 1, 1]))
assert same(sum([scatter(xs, ys), hline(2), vline(2)]), scatter(xs, ys) + hline(2) + vline(2))
assert {"data", "log"} <= set(texts(plot(xs, {"data": ys, "log": math.log})))
assert {"a", "b"} <= set(texts(bar({"a": 2, "b": 1}))) and "count" in texts(hist(t, "y", by="alpha"))
assert (means | hist([])).notes == means.notes + ["There are no data to show."]

curves = {"log": math.log, "root": math.sqrt}
assert repr(plot(curves, xlim=(1, 4))) == "<Figure: 2 series>"
assert repr(plot([1, 4], [0, 2]) + plot(curves)) == "<Figure: 3 series>"
assert plot(curves, xlim=(-1, 1)).notes != []

# A function is sampled when it is added, so a loop's variable keeps its value.
figure, slope = scatter(xs, ys), 100
figure += plot(lambda x: slope * x)
slope = 0
assert "300" in texts(figure)
assert plot(math.log, xlim=(-1, 1)).notes == ["A function is not defined over all of the range."]
raises(ValueError, "math domain error", lambda: plot(math.log, xlim=(-2, -1)))
raises(ValueError, "needs a range", lambda: plot(math.log).save("f.png"))

raises(KeyError, "no column 'width'", lambda: plot(t, x="n", y="width"))
raises(TypeError, "y must say what to show", lambda: plot(t))
raises(ValueError, "has 2 values, but", lambda: plot(xs, [1, 2]))
raises(ValueError, "must hold numbers, but has 'a' at index 0", lambda: hist(["a"]))
log = table({"seconds": ["1.5", "timeout", "12.5"], "n": xs})
raises(ValueError, "has 'timeout' at index 1", lambda: plot(log, "n", "seconds"))
raises(ValueError, "got 'timeout'", lambda: log.group(seconds="mean"))
assert "as names, since 'timeout' is not a number" in plot(log, "seconds", "n").notes[0]
raises(ValueError, "want one of 'se'", lambda: plot(xs, ys, error="sem"))
raises(ValueError, "unknown colour", lambda: plot(ys, color="bleu"))
raises(ValueError, "the lower first", lambda: plot(ys, xlim=(2, 1)))
raises(ValueError, "inches", lambda: plot(ys, size=(800, 600)))
raises(ValueError, "edges of bins", lambda: hist(ys, bins=[]))
raises(ValueError, ".svg, .png or .pdf", lambda: means.save("figure.jpg"))

G, H = hrg(200, seed=1), graph([("a", "b"), ("b", "c")])
assert {"cover", "ρ", "N(u)", "D(u)", "u"} <= set(
    texts(draw(G, {"cover": solve(G)}, circles={"ρ": 5}, neighborhood=3, dominance=3, labels={3: "u"}))
)
assert same(draw(arcs(G)), draw(G, arcs=G.vertices(), edges=False)) and not same(draw(G), draw(G, view="poincare"))
assert (
    sorted(texts(draw(H))) == ["a", "b", "c"]
    and texts(draw(H, labels=False)) == []
    and same(draw(H, "a"), draw(H, ["a"]))
)
assert same(draw(H, seed=1), draw(H, seed=1)) and not same(draw(G, view="force"), draw(G, view="force", seed=1))
assert {"a", "Path decomposition of width 1"} <= set(texts(draw(pathwidth(H))))
assert draw(G.without([0]), grey=[0, 1]).notes == ["Left out of grey: 1 vertex that is not in this graph."]
raises(ValueError, "highlight: 'z' is not a vertex", lambda: draw(H, "z"))
raises(ValueError, "no place for the vertex 'b'", lambda: draw(H, positions={"a": (0, 0)}))
raises(ValueError, "need a graph from hrg()", lambda: draw(H, circles=1))
raises(TypeError, "circles", lambda: draw(pathwidth(G), circles=1))
raises(TypeError, "only plots can be overlaid", lambda: draw(H) + means)
