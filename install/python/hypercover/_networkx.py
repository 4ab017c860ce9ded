"""The networkx back end: min_weighted_vertex_cover(N, backend="hypercover") gives the exact optimum."""

from __future__ import annotations

from typing import Any

from ._api import graph, solve


def convert_from_nx(network: Any, *args: Any, **keywords: Any) -> Any:
    """Leaves the conversion to each call, since networkx would cache it and miss later changes of weights."""
    return network


def convert_to_nx(result: Any, **keywords: Any) -> Any:
    return result


def min_weighted_vertex_cover(G: Any, weight: Any = None) -> set[Any]:
    """As in networkx, a missing weight is 1, and a vertex with a self-loop is in the cover."""
    cache = getattr(G, "__networkx_cache__", None) or {}
    cache.get("backends", {}).pop("hypercover", None)  # Otherwise the next call warns of a cached conversion.
    weights = None if weight is None else dict(G.nodes(data=weight, default=1))
    converted = graph(G)
    return set(solve(converted, weights=weights, include=converted.loops).vertices)
