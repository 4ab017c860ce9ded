import functools
import itertools

seen = []


def record(**arguments):
    seen.append(arguments)


def start(abbreviation):
    assert interact(record, x=abbreviation) is record
    return seen[-1]["x"]


assert start((0.55, 0.95, 0.05)) == 0.75 and start((0, 0.6, 0.1)) == 0.3 and start((0, 0.05)) == 0.025
assert repr(start((1, 4))) == "2" and repr(start((1, 3.0))) == "2.0" and start((0, 1e-20)) == 5e-21
assert start([(0, 1), (1, 2)]) == (0, 1) and start([("a", 1)]) == 1 and start([len, max]) is len
assert start(fixed((1, 2))) == (1, 2) and start(k * k for k in [3, 4]) == 9


@interact(a=(0, 10), b=(0, 10), c=["x", "y"])
@functools.cache
def defaults(a=3, b=99, c="y", d=(0, 4), e=None, *, f=True):
    record(all=(a, b, c, d, e, f))


assert seen[-1]["all"] == (3, 10, "y", 2, None, True)


class Model:
    def show(self, n=7):
        record(n=n)


interact(Model().show)
assert seen[-1] == {"n": 7}
interact(functools.partial(record, a=1), b=2)
assert seen[-1] == {"a": 1, "b": 2}

raises(TypeError, "needs a function, not NoneType", lambda: interact(record(x=1), x=1))
raises(TypeError, "no control for the parameter 'n'", lambda: interact(lambda n: n))
raises(TypeError, "control for 'alfa'", lambda: interact(lambda alpha: alpha, alfa=1))
raises(TypeError, "must be (min, max)", lambda: start(("a", "b")))
raises(TypeError, "of type Graph", lambda: start(path_graph(3)))
raises(TypeError, "of type NoneType", lambda: start(None))
raises(ValueError, "less than its maximum", lambda: start((3, 1)))
raises(ValueError, "positive step", lambda: start((1, 3, 0)))
raises(ValueError, "larger than its range", lambda: start((100, 300, 1000)))
raises(ValueError, "too small", lambda: start((0, 1, 1e-320)))
raises(ValueError, "finite numbers", lambda: start((0, 2**60)))
raises(ValueError, "finite numbers", lambda: start(float("nan")))
raises(ValueError, "is empty", lambda: start([]))
raises(ValueError, "more than 10000 entries", lambda: start(itertools.count()))
raises(ZeroDivisionError, "division", lambda: interact(lambda x: 1 / x, x=0))
