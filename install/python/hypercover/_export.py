"""What graphs and tables can do only in CPython: turn into the values of other libraries."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

from ._calls import Call
from ._objects import Object

if TYPE_CHECKING:
    from ._api import Graph


def vertex_attributes(graph: Graph) -> dict[str, dict[Any, Any]]:
    """The attributes and coordinates, each as a dict by vertex."""
    columns = {name: graph.attribute(name) for name in graph.attributes}
    coordinates: dict[str, Any] = {"radius": graph.radii(), "angle": graph.angles()} if graph.has_geometry else {}
    if Call().run("_has_positions", graph):
        coordinates["pos"] = graph.positions()
    return {name: dict(zip(graph, values)) for name, values in coordinates.items()} | columns


class GraphBase(Object):
    def _equals(self: Any, other: Any) -> bool:
        if self._labels is other._labels or not (self._labels or other._labels):
            return Object._equals(self, other)
        return set(self) == set(other) and set(map(frozenset, self.edges)) == set(map(frozenset, other.edges))

    def edge_array(self: Any, indices: bool = False) -> Any:
        """G.edges() as a numpy array of shape (m, 2): of int64 if all vertices are ints, and otherwise of objects.

        With indices=True, it has the vertices' places in G.vertices().
        """
        import numpy as np

        places = np.frombuffer(Call(copy_bytes=False).run("_edges", self), np.int32).reshape(-1, 2)
        if indices or Call().run("_is_numbered", self):
            return places.astype(np.int64)
        labels = self.vertices()
        all_ints = set(map(type, labels)) == {int} and not self._labels
        return np.fromiter(labels, np.int64 if all_ints else object, len(labels))[places]

    def to_scipy(self: Any) -> Any:
        """The symmetric adjacency matrix, as a scipy.sparse.csr_array of int64 ones, in the order of G.vertices()."""
        import numpy as np
        from scipy.sparse import csr_array

        offsets, neighbors = Call(copy_bytes=False).run("_adjacency", self)
        index = np.int32 if 2 * self.m < 2**31 else np.int64
        arrays = np.frombuffer(neighbors, np.int32).astype(index), np.frombuffer(offsets, np.uint32).astype(index)
        return csr_array((np.ones(2 * self.m, np.int64), *arrays), shape=(self.n, self.n))

    def to_networkx(self: Any) -> Any:
        """A networkx.Graph with the same vertices and attributes. Coordinates are "radius" and "angle", or "pos"."""
        import networkx as nx

        graph = nx.Graph(name=self.name) if self.name else nx.Graph()
        graph.add_nodes_from((v, {}) for v in self)  # networkx might take a bare label for such a pair.
        graph.add_edges_from(self.edges())
        for name, values in vertex_attributes(self).items():
            nx.set_node_attributes(graph, values, name)
        return graph

    def to_igraph(self: Any) -> Any:
        """An igraph.Graph in the order of G.vertices(), with attributes as in to_networkx().

        Unless the vertices are 0..n-1 they are the attribute "name". An attribute that had this name is then "_name".
        """
        import igraph

        ends = memoryview(Call().run("_edges", self)).cast("i")
        graph, labels = igraph.Graph(self.n, list(zip(ends[::2], ends[1::2]))), self.vertices()
        columns = {name: [values.get(v) for v in labels] for name, values in vertex_attributes(self).items()}
        if not Call().run("_is_numbered", self):
            columns = {"_name" if name == "name" else name: cells for name, cells in columns.items()} | {"name": labels}
        for name, cells in columns.items():
            graph.vs[name] = cells
        return graph


class TableBase(Object):
    def to_pandas(self: Any) -> Any:
        """A pandas.DataFrame with the same columns."""
        import pandas as pd

        return pd.DataFrame({name: self[name] for name in self.columns})
