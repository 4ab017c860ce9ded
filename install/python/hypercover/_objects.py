"""The base of graphs and results, and the decorators that give the generated declarations in _api.py their bodies."""

from __future__ import annotations

import functools
from collections.abc import Callable, Iterable, Iterator, Mapping, Set
from typing import TYPE_CHECKING, Any, NoReturn

from . import _convert, _output, _processes
from ._calls import Call, Reference
from ._labels import Labels
from ._wire import is_a

NO_LABELS = Labels({})


def prepare(name: str, value: Any, subject: Any) -> Any:
    """An argument as the engine needs it. The subject is the graph or result that the call is about."""
    labels = subject._labels if isinstance(subject, Reference) else NO_LABELS
    if isinstance(value, Reference) and (value._labels is labels or not value._labels and not labels):
        return value
    if name == "weights" and is_a(value, "pandas", "Series"):
        if not value.index.is_unique:
            raise ValueError("weights: the index of the Series must name each vertex once")
        value = value.to_dict()
    elif name == "weights" and callable(value) and not isinstance(value, Mapping) and isinstance(subject, Iterable):
        value = [value(v) for v in subject]  # This spares a round trip for each vertex.
    return labels.argument(name, value)


def function(declaration: Callable[..., Any], is_method: bool = False) -> Callable[..., Any]:
    """Passes on only the arguments that were given, since hrg(n, beta=3) must not see alpha's default."""
    code, name = declaration.__code__, declaration.__name__
    positional = code.co_varnames[: code.co_argcount]
    named = code.co_varnames[code.co_posonlyargcount : code.co_argcount + code.co_kwonlyargcount]

    @functools.wraps(declaration)
    def call(*given: Any, **keywords: Any) -> Any:
        args = list(given)
        if name == "graph" and not is_method:
            return make_graph(args, keywords)
        if "G" in keywords and "G" in named and not isinstance(keywords["G"], Reference):
            keywords["G"] = _convert.as_graph(keywords["G"])
        elif args and positional[:1] == ("G",) and not isinstance(args[0], Reference):
            args[0] = _convert.as_graph(args[0])
        subject = args[0] if args else keywords.get("G")
        for i in range(1, min(len(args), len(positional))):
            args[i] = prepare(positional[i], args[i], subject)
        for key in keywords.keys() & named:
            keywords[key] = prepare(key, keywords[key], subject)
        if is_method:
            return Call().run("_method", args[0], name, *args[1:], **keywords)
        return Call().run(name, *args, **keywords)

    call.__module__ = "hypercover"
    return call


def make_graph(args: list[Any], keywords: dict[str, Any]) -> Any:
    source = args[0] if args else keywords.get("edges")
    alone = len(args) + len(keywords) == 1
    if alone and isinstance(source, Reference._classes["Graph"]):
        return source
    read = _convert.reader(source)
    if read and alone:
        return _convert.build(read(source), with_warnings=False)
    if read and read is not _convert.from_array:
        raise TypeError(f"graph() takes no further vertices with a {type(source).__name__}")
    return Call().run("graph", *args, **keywords)


def method(declaration: Callable[..., Any]) -> Callable[..., Any]:
    return function(declaration, is_method=True)


def attribute(declaration: Callable[..., Any]) -> property:
    """Keeps the value, so that D.witness[v] in a loop is not quadratic, unless the user has changed its size."""
    name = declaration.__name__

    def size(value: Any) -> int:
        return len(value) if isinstance(value, (list, dict)) else 0

    def get(self: Object) -> Any:
        value, fetched_size = vars(self).get(name, (None, -1))
        if size(value) != fetched_size:
            value = Call().run("_attribute", self, name)
            vars(self)[name] = value, size(value)
        return value

    return property(get, doc=declaration.__doc__)


def view(declaration: Callable[..., Any]) -> property:
    listing = method(declaration)
    return property(lambda graph: View(graph, listing), doc=declaration.__doc__)


class View(Set[Any]):
    """G.nodes, G.edges or G.degree. As in networkx, it is both a collection and a method."""

    def __init__(self, graph: Any, listing: Callable[..., Any]) -> None:
        self._graph, self._listing, self._name, self.__doc__ = graph, listing, listing.__name__, listing.__doc__

    @classmethod
    def _from_iterable(cls, items: Iterable[Any]) -> set[Any]:
        return set(items)

    def __call__(self, *args: Any, **keywords: Any) -> Any:
        return self._listing(self._graph, *args, **keywords)

    def __len__(self) -> int:
        return int(self._graph.m if self._name == "edges" else self._graph.n)

    def __iter__(self) -> Iterator[Any]:
        yield from self()

    def __getitem__(self, key: Any) -> Any:
        if self._name == "degree":
            return len(self._graph[key])
        kept = vars(self._graph)
        return (kept[self._name] if self._name in kept else kept.setdefault(self._name, self()))[key]

    def __contains__(self, item: Any) -> bool:
        if self._name == "nodes":
            return item in self._graph
        if not isinstance(item, (tuple, list)) or len(item) != 2 or item[0] not in self._graph:
            return False
        return bool(self._graph.has_edge(*item) if self._name == "edges" else self(item[0]) == item[1])

    def __eq__(self, other: Any) -> bool:
        if isinstance(other, Set):
            return len(self) == len(other) and all(item in self for item in other)
        return bool(self() == other)

    def __repr__(self) -> str:
        return repr(self())


class Object(Reference):
    """A graph or a result. It never changes."""

    def __init_subclass__(cls) -> None:
        Reference._classes[cls.__name__], cls.__module__ = cls, "hypercover"

    def __init__(self, *args: NoReturn) -> None:
        name = type(self).__name__
        raise TypeError(f"cannot create {name!r} instances: functions such as graph(), solve() and table() make them")

    def __repr__(self) -> str:
        return str(Call().run("_method", self, "__repr__"))

    def _repr_mimebundle_(self, include: object = None, exclude: object = None) -> object:
        return _output.mime_bundle(Call().run("_render", self))

    def _equals(self, other: Any) -> bool:
        return bool(Call().run("_method", self, "__eq__", other))

    def __reduce__(self) -> tuple[Any, ...]:
        return _processes.freeze(self)

    def __copy__(self, memo: object = None) -> Object:
        return self

    __deepcopy__ = __copy__

    if not TYPE_CHECKING:  # A type checker would accept any name at all.

        def __getattr__(self, name: str) -> Any:
            """The engine has advice for many names, such as those of networkx."""
            if name.startswith("_"):
                raise AttributeError(f"{type(self).__name__!r} object has no attribute {name!r}")
            return Call().run("_attribute", self, name)


Reference._classes["Object"] = Object
