"""Makes a Graph of a networkx or igraph graph, a SciPy sparse matrix, or an array or DataFrame of edges."""

from __future__ import annotations

import contextlib
import sys
from array import array
from collections.abc import Callable, Iterable
from itertools import chain
from numbers import Number
from typing import Any

from ._calls import Call
from ._labels import Labels
from ._output import warn
from ._wire import is_a

DIRECTION = "dropped the direction of the edges"
NO_END = "an edge lacks an end: it is None, NaN or masked"


class Parts:
    """What the engine builds a graph from, as runtime/bridge/graphs.go describes."""

    def __init__(self, labels: list[Any], ends: Any, *notes: Any) -> None:
        self.labels, self.ends, self.notes = labels, ends, [note for note in notes if note]
        self.degrees: list[int] | None = None
        self.attributes: dict[Any, list[Any]] = {}
        self.name = ""


def from_networkx(graph: Any) -> Parts:
    labels = list(graph)
    parts = Parts(labels, None, graph.is_directed() and DIRECTION)
    rows: Iterable[Any] = graph.edges()
    if not graph.is_directed() and not graph.is_multigraph():
        adjacency = dict(graph.adjacency())  # A view may list its rows in another order than its vertices.
        rows = list(map(adjacency.__getitem__, labels))
        parts.degrees = list(map(len, rows))
    if parts.degrees and set(map(type, labels)) == {int}:  # The engine looks ints up several times as fast.
        with contextlib.suppress(TypeError, OverflowError):  # An edge may call the vertex 1 by the name 1.0.
            array("q", labels)
            parts.ends = array("q", list(chain.from_iterable(rows)))
    if parts.ends is None:
        place = dict(zip(labels, range(len(labels))))
        parts.ends = array("i", list(map(place.__getitem__, chain.from_iterable(rows))))
    data = dict(graph.nodes(data=True))
    names = dict.fromkeys(chain.from_iterable(data.values()))
    parts.attributes, parts.name = {name: [data[v].get(name) for v in labels] for name in names}, str(graph.name)
    return parts


def from_igraph(graph: Any) -> Parts:
    ends = array("i", chain.from_iterable(graph.get_edgelist()))
    parts = Parts(list(range(graph.vcount())), ends, graph.is_directed() and DIRECTION)
    parts.attributes = {name: graph.vs[name] for name in graph.vs.attributes()}
    if names := parts.attributes.get("name"):
        if None not in names and len(set(names)) == len(names):
            parts.labels = parts.attributes.pop("name")
        else:
            parts.notes.append("the vertices are numbered, since their names are not all there and distinct")
    return parts


def from_matrix(matrix: Any) -> Parts:
    if len(matrix.shape) != 2 or matrix.shape[0] != matrix.shape[1]:
        raise ValueError(f"an adjacency matrix must be square, but this one has the shape {matrix.shape}")
    matrix = matrix.tocsr(copy=True)
    matrix.sum_duplicates()
    matrix.eliminate_zeros()
    pattern = matrix.astype(bool)
    notes = (pattern != pattern.T).nnz and DIRECTION, (matrix.data != 1).any() and "dropped the weights of the edges"
    pattern = (pattern + pattern.T).tocsr()
    parts = Parts(list(range(matrix.shape[0])), pattern.indices.astype("int32"), *notes)
    parts.degrees = (pattern.indptr[1:] - pattern.indptr[:-1]).tolist()
    return parts


def from_array(edges: Any, note: str = "") -> Parts:
    import numpy as np

    if edges.size and (edges.ndim != 2 or edges.shape[1] != 2 or edges.dtype == bool):
        found = f"not {edges.shape} of {edges.dtype}; for an adjacency matrix, pass scipy.sparse.csr_array(A)"
        raise ValueError(f"an array of edges must hold vertices in the shape (m, 2), {found}")
    if is_a(edges, "numpy.ma", "MaskedArray") and edges.mask.any():
        raise ValueError(NO_END)
    ends = np.asarray(edges).ravel()
    if ends.dtype.kind == "f" and (np.abs(ends) <= 2**53).all() and (ends % 1 == 0).all():
        ends = ends.astype(np.int64)  # numpy.loadtxt gives floats.
    if ends.dtype.kind in "iu":
        if edges.shape == (2, 2) and not note and set(ends.tolist()) <= {0, 1}:
            note = "read the 2 × 2 array as two edges, not as an adjacency matrix"
        if ends.size and ends.min() >= 0 and ends.max() < 2 * ends.size:  # This spares the sorting.
            used = np.bincount(ends.astype(np.intp, copy=False)) > 0
            return Parts(np.flatnonzero(used).tolist(), (np.cumsum(used, dtype=np.int32) - 1)[ends], note)
        labels, places = np.unique(ends, return_inverse=True)
        return Parts(labels.tolist(), places.astype(np.int32), note)
    items = ends.tolist()
    place = {label: i for i, label in enumerate(dict.fromkeys(items))}
    if any(label is None or type(label).__name__ == "NAType" or label != label for label in place):
        raise ValueError(NO_END)
    return Parts(list(place), array("i", map(place.__getitem__, items)), note)


def from_frame(frame: Any) -> Parts:
    note = ""
    if frame.shape[1] != 2:
        ends = [name for name in frame.columns if str(name).lower() in ("source", "target")]
        if sorted(str(name).lower() for name in ends) != ["source", "target"]:
            need = "a DataFrame of edges needs two columns, or columns named source and target"
            raise ValueError(f"{need}, but has {list(frame.columns)!r:.200}; pass frame[[first, second]]")
        note = "ignored the columns " + ", ".join(repr(name) for name in frame.columns if name not in ends)
        frame = frame[ends]
    if frame.isna().to_numpy().any():
        raise ValueError(NO_END)
    # A common type would turn ints into floats beside floats, and dates into ints.
    alike = {dtype.kind for dtype in frame.dtypes} in ({"i"}, {"u"}, {"f"})
    return from_array(frame.to_numpy(dtype=None if alike else object), note)


def reader(value: Any) -> Callable[[Any], Parts] | None:
    """The function that reads a graph from another library, if the value is one."""
    if "scipy.sparse" in sys.modules and sys.modules["scipy.sparse"].issparse(value):
        return from_matrix
    readers: dict[tuple[str, str], Callable[[Any], Parts]]
    readers = {("networkx", "Graph"): from_networkx, ("igraph", "Graph"): from_igraph}
    readers |= {("numpy", "ndarray"): from_array, ("pandas", "DataFrame"): from_frame}
    return next((read for kind, read in readers.items() if is_a(value, *kind)), None)


def build(parts: Parts, with_warnings: bool) -> Any:
    """Makes the Graph. Where the user does not get it, and so cannot read its notes, they are also warnings."""
    plain = (str, Number, type(None), getattr(sys.modules.get("numpy"), "bool_", bool))
    attributes, skipped = {}, []
    for name, values in parts.attributes.items():
        kinds = set(map(type, values))
        if isinstance(name, str) and all(issubclass(kind, plain) and not issubclass(kind, complex) for kind in kinds):
            attributes[name] = values
        else:
            skipped.append(f"left out the vertex attribute {name!r}, which holds more than numbers and text")
    table, labels = Labels.of(parts.labels)
    notes = parts.notes if with_warnings else parts.notes + skipped
    edges = parts.ends.tobytes(), parts.ends.itemsize, parts.degrees
    graph = Call(table).run("_graph", labels, edges, attributes, notes, parts.name)
    if with_warnings and graph.notes:
        warn("; ".join(graph.notes))
    return graph


def as_graph(value: Any, nested: bool = False) -> Any:
    """Converts the argument G, which for describe() may be a dict or list of graphs."""
    if read := reader(value):
        return build(read(value), with_warnings=True)
    if isinstance(value, dict) and not nested:
        return {name: as_graph(item, True) for name, item in value.items()}
    return [as_graph(item, True) for item in value] if isinstance(value, (list, tuple)) and not nested else value
