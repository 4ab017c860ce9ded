calls = []


def measure(n, name):
    calls.append(n)
    if n == 0:
        return {"share": 1 / n}
    return {"n": n, "share": 1 / n, "parts": {n: (name, [1.0])}}


fresh = sweep(measure, n=(n for n in [1, 2]), name="one value")
assert list(fresh)[1] == {"n": 2, "name": "one value", "share": 0.5, "parts": {2: ("one value", [1.0])}}
assert sweep(measure, n=[], name="a").columns == ["n", "name"]
assert sweep(lambda f, G: {"size": f(G).size}, f=[greedy, solve], G=graph([(1, 2)]))["size"] == [1, 1]

calls.clear()
try:
    sweep(measure, store="s", n=[1, 0, 2], name="one value")
except ZeroDivisionError as error:
    assert error.__notes__ == ["in the sweep, at n=0, name='one value'; the store 's' keeps 1 finished row"]
assert repr(list(sweep(measure, "s", n=[1, 2], name="one value"))) == repr(list(fresh))
assert calls == [1, 0, 2]

raises(ValueError, "different function: measure, not <lambda>", lambda: sweep(lambda n, name: {}, "s", n=1, name="a"))
assert sweep(lambda n, name: {}, "s", reuse=True, n=[1, 2], name="one value") == fresh
raises(ValueError, "different axes", lambda: sweep(measure, "s", n=1))
raises(ValueError, "axis f: a store cannot hold greedy", lambda: sweep(lambda f: {}, "u", f=[greedy]))
raises(ValueError, "a store cannot hold {1}", lambda: sweep(lambda n: {"set": {n}}, "u", n=1))
raises(TypeError, "or one number, not NoneType", lambda: sweep(lambda n: None, n=1))
assert list(sweep(lambda n: n / 2, store="halves", n=1)) == [{"n": 1, "value": 0.5}]
assert list(sweep(lambda value: 2**70, value=1)) == [{"value": 1, "result": 2**70}]
raises(TypeError, "must be a function", lambda: sweep(3, n=1))
