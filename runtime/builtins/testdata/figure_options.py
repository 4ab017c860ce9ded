import math
import re


def svg(figure):
    figure.save("figure.svg")
    return open("figure.svg").read()


def texts(figure):
    return [text for text in re.findall(r">([^<>]*)</text>", svg(figure)) if text.strip()]


def inches(figure):
    width, height = re.search(r'<svg [^>]*width="([0-9.]+)pt" height="([0-9.]+)pt"', svg(figure)).groups()
    return round(float(width) / 72, 2), round(float(height) / 72, 2)


def font_size(figure, text):
    return round(float(re.search(r"font-size:([0-9.]+)px[^>]*>" + text + "</text>", svg(figure)).group(1)), 2)


xs, ys = [1, 2, 3], [1, 4, 9]

# As in matplotlib, a pair of yerr holds distances, where a pair of error holds ends.
assert svg(plot(xs, ys, yerr=[[1, 1, 1], [2, 2, 2]])) == svg(plot(xs, ys, error=([0, 3, 8], [3, 6, 11])))
assert svg(bar(xs, ys, yerr=0.5)) == svg(bar(xs, ys, error=0.5)) != svg(bar(xs, ys))
assert svg(scatter([1, 2], [3, 4], yerr=(1, 2))) == svg(scatter([1, 2], [3, 4], error=[1, 2]))
t = table({"x": xs, "y": ys, "se": [1, None, math.nan]})
assert plot(t, "x", "y", yerr="se").notes == ["Left out: 2 error bars that are missing, NaN or infinite."]
raises(ValueError, "yerr must not be negative, but has -1 at index 1", lambda: plot(xs, ys, yerr=[1, -1, 1]))
raises(TypeError, "not both", lambda: plot(xs, ys, yerr=1, error=1))
raises(TypeError, "yerr needs points", lambda: plot(math.log, xlim=(1, 2), yerr=1))

assert svg(plot(xs, ys, marker="o")) == svg(plot(xs, ys))
assert svg(plot(xs, ys, marker="s")) == svg(plot(xs, ys, marker="square"))
assert len({svg(plot(xs, ys, marker=marker)) for marker in [*"os^vD*x+", False]}) == 9
assert svg(plot(range(50), marker="o")) != svg(plot(range(50))) == svg(plot(range(50), marker=False))
raises(ValueError, "marker is 'q', want False or one of 'circle' ('o')", lambda: plot(ys, marker="q"))
raises(ValueError, "would show nothing", lambda: scatter(xs, ys, marker=False))

assert texts(plot(xs, ys, xticks=[1, 2.5, 10000], yticks={1: "low", 9: "high"})) == [
    "1",
    "2.5",
    "10,000",
    "low",
    "high",
]
assert texts(plot(xs, ys, xticks=[], yticks=[])) == []
assert plot(xs, ys, xticks=[1, 7], xlim=(0, 4)).notes == ["Left out: 1 tick beyond the limits."]
raises(ValueError, "xticks has 0", lambda: svg(plot(xs, ys, xticks=[0, 1], logx=True)))
raises(ValueError, "needs an axis of numbers", lambda: svg(bar({"a": 1}, xticks=[0])))
raises(TypeError, "yticks must be a list", lambda: plot(ys, yticks=5))

small = plot(xs, ys, xlabel="size", size=(3, 2), fontsize=8)
assert inches(small) == (3, 2) and font_size(small, "size") == 8 and font_size(small.set(fontsize=14), "size") == 14
path = graph([("a", "b")])
assert inches(draw(path, size=(4, 3), fontsize=22)) == (4, 3)
assert font_size(draw(path, fontsize=22), "a") == 2 * font_size(draw(path), "a")
raises(ValueError, "fontsize is 0, want 4 to 40", lambda: plot(ys, fontsize=0))
raises(ValueError, "a smaller fontsize", lambda: svg(small.set(fontsize=40)))

low, high = plot(xs, ys, ylabel="height", xlabel="place"), plot(xs, [10, 20, 30], ylabel="height", xlabel="place")
assert inches(panels([low, high, draw(path)], size=(6.5, 4))) == (6.5, 4)
assert inches(panels([low, high.set(legend="outside") + hline(5, "limit")], size=(6.5, 2))) == (6.5, 2)
assert texts(panels([low, high])).count("height") == 2
shared = texts(panels([low, high], sharey=True))
assert shared.count("height") == 1 and shared.count("30") == 1 and shared.count("place") == 2
assert texts(panels([low, high], columns=1, sharex=True)).count("place") == 1
assert texts(panels([low, high.set(ylabel="other")], sharey=True)).count("other") == 1
assert "Panel 2: There are no data to show." in texts(panels([low, hist([])], size=(6, 2)))
raises(ValueError, "logarithmic in all plots or in none", lambda: panels([low, high.set(logy=True)], sharey=True))
raises(ValueError, "the same names", lambda: panels([bar({"a": 1}), bar({"b": 1})], sharex=True))
raises(ValueError, "each panel has 0.5 × 2 inches", lambda: panels([low] * 4, columns=4, size=(2, 2)))
raises(TypeError, "sharex must be True or False", lambda: panels([low], sharex="col"))

assert "<title>A &lt;rising&gt; line</title>" in svg(plot(ys, alt="A <rising> line").set(title="T") + hline(1))
assert "<title>One. Two.</title>" in svg(plot(ys, alt="One.") | draw(path, alt="Two."))
assert "α" in texts(plot(ys, xlabel="$\alpha$"))

both = svg(plot(xs, {"a": ys, "b": xs}, color=["#102030", "#405060"]))
assert both.index("#102030") < both.index("#405060")
assert "#405060" in svg(plot({"log": math.log, "root": math.sqrt}, xlim=(1, 2), color=["red", "#405060"]))
raises(ValueError, "color has 3 values, but there are only 1 series", lambda: scatter(xs, ys, color=["red"] * 3))
