"""Turns values into bytes and back. runtime/bridge/encode.go describes the format."""

from __future__ import annotations

import os
import struct
import sys
from array import array
from collections.abc import Callable, Iterable, Mapping, Set
from typing import Any

HEAD, INT, FLOAT = struct.Struct("<cQ"), struct.Struct("<cq"), struct.Struct("<cd")
CONSTANTS = (None, False, True, NotImplemented)


class StandIn(str):
    """The text by which the engine knows a vertex whose label is neither an int nor a str."""


class Absent(str):
    """The text of such a value that is the label of no vertex."""


class Encodable:
    """A value that the engine gets a reference to, although it may look like a collection."""


TEXTS: dict[type, bytes] = {str: b"s", StandIn: b"v", Absent: b"x"}
PACKED_TEXTS: dict[type, bytes] = {str: b"w", StandIn: b"V"}


def is_a(value: object, module: str, name: str) -> bool:
    """isinstance, without an import: a value cannot come from a module that nobody has imported."""
    return isinstance(value, getattr(sys.modules.get(module), name, ()))


def sized(tag: bytes, data: bytes) -> bytes:
    return HEAD.pack(tag, len(data)) + data


def encode(value: Any, refer: Callable[[Any], bytes]) -> bytes:
    """`refer` encodes graphs, results and functions."""
    kind = type(value)
    if kind in TEXTS:
        return sized(TEXTS[kind], value.encode())
    if kind is int:
        return INT.pack(b"i", value) if -(2**63) <= value < 2**63 else sized(b"I", b"%x" % value)
    if kind is float:
        return FLOAT.pack(b"f", value)
    if value is None or kind is bool:
        return HEAD.pack(b"k", CONSTANTS.index(value))
    if kind is bytes:
        return sized(b"b", value)
    if isinstance(value, Encodable):
        return refer(value)
    items: Any
    if kind is tuple:
        tag, items = b"t", value
    elif kind is dict:
        tag, items = b"D", (list(value), list(value.values()))
    elif kind is list:
        if value and (packed := pack(value)):
            return packed
        tag, items = b"l", value
    elif kind is set:
        tag, items = b"S", value
    elif kind is slice:
        tag, items = b":", (value.start, value.stop, value.step)
    else:
        plain = simplify(value)
        return refer(value) if plain is value else encode(plain, refer)
    return HEAD.pack(tag, len(items)) + b"".join([encode(item, refer) for item in items])


def pack(items: list[Any]) -> bytes | None:
    """Encodes a list whose items are all alike, without a loop in Python."""
    kind, *others = set(map(type, items))
    if others:
        return None
    if kind is float or kind is int and -(2**63) <= min(items) and max(items) < 2**63:
        code = "d" if kind is float else "q"
        return sized(code.encode(), array(code, items).tobytes())
    if kind in PACKED_TEXTS and (text := "\0".join(items)).count("\0") == len(items) - 1:
        return sized(PACKED_TEXTS[kind], text.encode())
    return None


def simplify(value: Any) -> Any:
    """The nearest value of a built-in type, or else the value itself."""
    if is_a(value, "pandas", "DataFrame"):
        if not value.columns.is_unique:
            raise ValueError("the DataFrame has several columns of one name")
        return {name: value[name].tolist() for name in value.columns}
    if type(value).__name__ in ("NAType", "NaTType"):
        return None
    if hasattr(type(value), "tolist") and type(plain := value.tolist()) is not type(value):
        return plain
    conversions: list[tuple[Any, Callable[[Any], Any]]] = [
        (str, str.__str__), (os.PathLike, os.fsdecode), (tuple, tuple), ((set, frozenset), set),
        (Set, list), (Mapping, dict), (Iterable, list),  # networkx's G.nodes is all three.
    ]  # fmt: skip
    for kind, convert in conversions:
        if isinstance(value, kind):
            return convert(value)
    if hasattr(type(value), "__index__"):
        return int(value)
    return float(value) if hasattr(type(value), "__float__") and not isinstance(value, complex) else value


class Decoder:
    """Reads one value. `resolve` gives the Python value of a handle, a callback or a list of stand-ins."""

    def __init__(self, data: bytearray, resolve: Callable[[bytes, int, Any], Any]) -> None:
        self.data, self.at, self.resolve = memoryview(data), 0, resolve

    def value(self) -> Any:
        start, self.at = self.at, self.at + HEAD.size
        tag, word = HEAD.unpack_from(self.data, start)
        if tag in b"if":
            return (INT if tag == b"i" else FLOAT).unpack_from(self.data, start)[1]
        if tag == b"k":
            return CONSTANTS[word]
        if tag in b"hc":
            return self.resolve(tag, word, self.value())
        if tag in b"ltSDz":
            items = [self.value() for _ in range(word)]
            if tag in b"Dz":
                return (dict if tag == b"D" else list)(zip(*items))
            return items if tag == b"l" else tuple(items) if tag == b"t" else set(items)
        data, self.at = self.data[self.at : self.at + word], self.at + word
        if tag == b"b":
            return self.resolve(tag, word, data)
        if tag in b"qd":
            return data.cast(tag.decode()).tolist()
        text = str(data, "utf-8", "replace")
        if tag in b"vV":
            return self.resolve(tag, word, text)
        return int(text, 16) if tag == b"I" else text.split("\0") if tag == b"w" else text
