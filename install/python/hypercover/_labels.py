"""Lets any hashable value be a vertex. The engine takes ints and strs, and knows the others by a text."""

from __future__ import annotations

import os
from collections import ChainMap
from collections.abc import Hashable, Iterable, Mapping, Set
from functools import cached_property
from numbers import Number
from typing import Any

from ._wire import Absent, StandIn, is_a

# The parameters that hold vertices, by how they hold them. Elsewhere (3, 4) is a pair, even if it is a label too.
ONE = {"u", "v", "source", "target", "center"}
MANY = {"vs", "vertices", "include", "exclude"}
ONE_OR_MANY = {"nodes", "nbunch", "neighborhood", "dominance", "arcs"}
AS_KEYS = {"weights", "positions", "labels"}
AS_VALUES = {"highlight", "grey", "path"}
COLLECTIONS = MANY | ONE_OR_MANY | AS_VALUES | {"labels"}


def is_native(label: Any) -> bool:
    if type(label) is str:
        return label.isascii() or label.encode(errors="replace").decode() == label
    return type(label) is int and -(2**63) <= label < 2**63


def refuse_masks(name: str, value: Any) -> None:
    """The engine would take True and False for the vertices 1 and 0."""
    for item in value.values() if isinstance(value, dict) else [value]:
        if (is_a(item, "numpy", "ndarray") or is_a(item, "pandas", "Series")) and item.dtype.kind == "b":
            raise TypeError(f"{name} must list vertices, not be a mask; use numpy.array(G.vertices())[mask]")


class Labels:
    """The labels that the engine cannot hold. A graph shares them with its subgraphs and results."""

    def __init__(self, by_text: Mapping[str, Hashable]) -> None:
        self.by_text = by_text

    def __bool__(self) -> bool:
        return bool(self.by_text)

    @staticmethod
    def of(labels: list[Any]) -> tuple[Labels, list[Any]]:
        """Gives the table for distinct labels, and the list as the engine gets it."""
        if set(map(type, labels)) == {int} and is_native(min(labels)) and is_native(max(labels)):
            return Labels({}), labels
        by_text, sent, taken = {}, list(labels), {str(label) for label in labels if is_native(label)}
        for place, label in enumerate(labels):
            if not is_native(label):
                text = str(label).encode(errors="backslashreplace").decode().replace("\0", r"\x00")
                while text in taken:
                    text += f" #{place}"
                taken.add(text)
                by_text[text], sent[place] = label, StandIn(text)
        return Labels(by_text), sent

    @staticmethod
    def joined(tables: list[Labels]) -> Labels:
        parts: list[Any] = [part for t in tables for part in getattr(t.by_text, "maps", [t.by_text])]
        return Labels(ChainMap(*{id(part): part for part in parts}.values()) if parts else {})

    @cached_property
    def stand_ins(self) -> dict[Hashable, StandIn]:
        return {label: StandIn(text) for text, label in self.by_text.items()}

    def look_up(self, texts: list[str]) -> list[Any]:
        if isinstance(self.by_text, ChainMap):  # A table or a sweep has brought several graphs together.
            for text in texts:
                if len({part[text] for part in self.by_text.maps if text in part}) > 1:
                    raise ValueError(f"graphs of one table or sweep have different vertices that print as {text}")
        return list(map(self.by_text.get, texts, texts))

    def has(self, value: Any) -> bool:
        try:
            return value in self.stand_ins
        except TypeError:
            return False

    def vertex(self, value: Any) -> Any:
        if self.has(value):
            return self.stand_ins[value]
        return value if value is None or isinstance(value, (str, Number)) else Absent(repr(value))

    def vertices(self, value: Any, maybe_one: bool = True) -> Any:
        if isinstance(value, str) or not isinstance(value, Iterable) or maybe_one and self.has(value):
            return self.vertex(value)
        return [self.vertex(item) for item in value] if self else value

    def argument(self, name: str, value: Any) -> Any:
        """The argument with stand-ins in place of the labels in it."""
        if name in COLLECTIONS:
            refuse_masks(name, value)
        if name in ONE:  # G.degree takes several too.
            return self.vertex(value) if self and isinstance(value, (tuple, frozenset)) else self.vertices(value)
        is_flag = isinstance(value, bool) and name not in ("nodes", "nbunch")
        if not self or is_flag or name in ("path", "weights") and isinstance(value, (str, os.PathLike)):
            return value
        if isinstance(value, Mapping) and not isinstance(value, Set):
            if name in AS_KEYS:
                return {self.vertex(key): item for key, item in value.items()}
            if name in AS_VALUES:
                return {key: self.vertices(item) for key, item in value.items()}
        if name in COLLECTIONS:
            return self.vertices(value, maybe_one=name not in MANY)
        return value
