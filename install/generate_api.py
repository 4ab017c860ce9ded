"""python install/generate_api.py [PACKAGE] writes the package's _api.py and _api.pyi from the binary's help records.

A parameter's type follows from its name and default. A result's type is the class that its record names, or else what
the records' examples show when they run. Where those do not settle it, it is Any.
"""

import ast
import contextlib
import doctest
import functools
import importlib
import io
import json
import os
import re
import subprocess
import sys
import tempfile
import textwrap
import warnings
from collections import defaultdict
from collections.abc import Callable, Iterator
from pathlib import Path
from typing import Any

ROOT = Path(__file__).resolve().parent.parent
BINARY = ROOT / "bin" / "hypercover"
Record = dict[str, Any]

NOTICE = "# Generated from the help records by `make reference`. Do not edit.\n"
RUNTIME_HEAD = """
from ._calls import Call
from ._export import GraphBase, TableBase
from ._objects import Object, attribute as _attribute, function as _function, method as _method, view as _view
"""
STUB_HEAD = """
from collections.abc import Callable, Hashable, Iterable, Iterator, Mapping
from os import PathLike
from typing import Any, Protocol

from ._export import GraphBase, TableBase
from ._objects import Object, View

class _NetworkxOrIgraph(Protocol):
    def is_directed(self) -> Any: ...

class _MatrixOrEdges(Protocol):
    @property
    def shape(self) -> Any: ...

_GraphLike = Graph | _NetworkxOrIgraph | _MatrixOrEdges
_Weights = Mapping[Any, float] | Iterable[float] | Callable[[Any], float] | str

KERNEL_ONLY: list[str]
__version__: str
"""

# The types of parameters, by "function.parameter" or by the name alone.
PARAMETERS = {
    name: kind
    for kind, names in {
        "_GraphLike": "G",
        "_GraphLike | Arcs | Decomposition": "draw.G",
        "_GraphLike | Mapping[Any, _GraphLike] | Iterable[_GraphLike]": "describe.G",
        "Iterable[Any] | _GraphLike": "graph.edges",
        "Hashable": "u v source target center",
        "Iterable[Any]": "vs vertices include exclude",
        "Iterable[float]": "radii angles",
        "Iterable[int]": "degrees",
        "_Weights": "weights",
        "str | PathLike[str]": "path proof",
        "int": "n m k a b dim samples min_degree dpi digits random_regular.d grid.rows grid.columns",
        "int | None": "seed",
        "float": "alpha beta kappa R T p avg_degree time_limit radius r r1 r2 ru rv c d swaps",
        "str": "name format method",
        "Any": "draw.path",
    }.items()
    for name in names.split()
}
# The types of results that vary with the arguments in a way that no example shows.
RESULTS = {
    **dict.fromkeys(["Cover.weight", "Cover.lower_bound", "Cover.upper_bound", "PowerLaw.cutoff"], "float"),
    **dict.fromkeys(["clustering", "triangles", "shortest_path", "shortest_path_length"], "Any"),
    "Graph.seed": "int | None",
}
# The parameters and result of each special method. In __contains__ and __getitem__, v marks a vertex.
OPERATORS = {
    "__len__": ("", "int"),
    "__contains__": (", {item}: object, /", "bool"),
    "__getitem__": (", {item}: Any, /", "Any"),
    "__call__": (", *args: Any", "Any"),
    "__add__": (", other: {self}, /", "{self}"),
    "__radd__": (", other: {self} | int, /", "{self}"),
    "__or__": (", other: {self}, /", "{self}"),
}


def is_method(record: Record) -> bool:
    return "(" in record["signature"]


def docstring(record: Record, indent: str) -> str:
    text = record["text"].replace("\\", "\\\\").replace('"""', r"\"\"\"")
    return textwrap.indent(f'"""{text}\n"""\n', indent)


def parameters(record: Record, owner: str, typed: bool) -> str:
    definition: Any = ast.parse(f"def {record['signature']}: ...").body[0]
    args = definition.args
    positional = args.posonlyargs + args.args
    defaults = [None] * (len(positional) - len(args.defaults)) + args.defaults + args.kw_defaults + [None, None]
    for arg, default in zip([*positional, *args.kwonlyargs, args.vararg, args.kwarg], defaults, strict=True):
        if arg and typed:
            arg.annotation = ast.Name(parameter_type(record["name"], arg.arg, default))
    if owner:
        (args.posonlyargs or args.args).insert(0, ast.arg("self"))
    return ast.unparse(args)


def parameter_type(function: str, name: str, default: ast.expr | None) -> str:
    value = default.value if isinstance(default, ast.Constant) else ...
    by_default = type(value).__name__ if isinstance(value, bool | str) else "Any"
    kind = PARAMETERS.get(f"{function}.{name}") or PARAMETERS.get(name, by_default)
    return f"{kind} | None" if value is None and kind != "Any" and not kind.endswith("None") else kind


def base(name: str) -> str:
    return f"{name}Base" if name in ("Graph", "Table") else "Object"


def operators(class_: Record, typed: bool) -> Iterator[str]:
    name = class_["name"]
    for operator in class_.get("operators", []):
        if operator == "__iter__" and typed:
            yield "    def __iter__(self) -> Iterator[Any]: ...\n"
        elif operator == "__iter__":
            yield '\n    def __iter__(self):\n        return iter(Call().run("_method", self, "__iter__"))\n'
        elif operator == "__eq__" and not typed:
            yield "\n    def __eq__(self, other):\n"
            yield "        return self._equals(other) if type(other) is type(self) else NotImplemented\n"
            yield "\n    @_method\n    def __hash__(self): ...\n"
        elif operator != "__eq__":
            item = "key" if name == "Table" else "v"
            rest, result = (part.format(self=name, item=item) for part in OPERATORS[operator])
            if typed:
                yield f"    def {operator}(self{rest}) -> {result}: ...\n"
            else:
                yield f"\n    @_method\n    def {operator}(self{re.sub(': [^,]*', '', rest)}): ...\n"


def all_names(records: Record) -> str:
    names = sorted(record["name"] for record in records["functions"] + records["classes"])
    return "__all__ = [\n" + "".join(f'    "{name}",\n' for name in names) + "]\n"


def runtime_source(records: Record) -> Iterator[str]:
    yield f"{NOTICE}{RUNTIME_HEAD}\n{all_names(records)}"
    yield f'__version__ = "{records["version"]}"\nKERNEL_ONLY = {json.dumps(records["kernel_only"])}\n'
    for f in records["functions"]:
        yield f"\n\n@_function\ndef {f['name']}({parameters(f, '', typed=False)}):\n{docstring(f, ' ' * 4)}"
    for c in records["classes"]:
        yield f"\n\nclass {c['name']}({base(c['name'])}):\n{docstring(c, ' ' * 4)}"
        for m in c["members"]:
            decorator = "view" if m["view"] else "method" if is_method(m) else "attribute"
            listed = parameters(m, c["name"], typed=False) if is_method(m) else "self"
            yield f"\n    @_{decorator}\n    def {m['name']}({listed}):\n{docstring(m, ' ' * 8)}"
        yield from operators(c, typed=False)


def stub_source(records: Record, seen: dict[str, set[str]]) -> Iterator[str]:
    def result(key: str, record: Record) -> str:
        named = re.match(r"an? (\w+)(, or None)?", record["result"])
        if named and named[1].capitalize() in (c["name"] for c in records["classes"]):
            return named[1].capitalize() + (" | None" if named[2] else "")
        kinds = seen.get(key, set()) - ({"None"} if record["result"] else set())  # An example may miss the result.
        return RESULTS.get(key) or ("float" if kinds == {"int", "float"} else min(kinds) if len(kinds) == 1 else "Any")

    yield f"{NOTICE}{STUB_HEAD}{all_names(records)}\n"
    for f in records["functions"]:
        yield f"def {f['name']}({parameters(f, '', typed=True)}) -> {result(f['name'], f)}: ...\n"
    for c in records["classes"]:
        yield f"\nclass {c['name']}({base(c['name'])}):\n"
        for m in c["members"]:
            kind = "View" if m["view"] else result(f"{c['name']}.{m['name']}", m)
            if is_method(m) and not m["view"]:
                yield f"    def {m['name']}({parameters(m, c['name'], typed=True)}) -> {kind}: ...\n"
            else:
                yield f"    @property\n    def {m['name']}(self) -> {kind}: ...\n"
        yield from operators(c, typed=True)


def type_of(value: Any) -> str:
    """An int or a str in a container may be a vertex, and so stands for anything."""
    if isinstance(value, list):
        kinds = {type_of(item) for item in value}
        return f"list[{min(kinds)}]" if kinds in ({"float"}, {"Graph"}) else "list[Any]"
    containers = {dict: "dict[Any, Any]", tuple: "tuple[Any, ...]", type(None): "None"}
    return containers.get(type(value), type(value).__name__)


def observe(records: Record, package: Any) -> dict[str, set[str]]:
    """Runs the examples, and notes the type of each result and of each of its attributes."""
    seen: dict[str, set[str]] = defaultdict(set)
    classes = {c["name"]: c for c in records["classes"]}

    def note(key: str, value: Any) -> Any:
        seen[key].add(type_of(value))
        for member in classes.get(type(value).__name__, {}).get("members", []):
            member_key = f"{type(value).__name__}.{member['name']}"
            if not is_method(member) and member_key not in seen:
                with contextlib.suppress(AttributeError, ValueError):  # Not every graph has coordinates.
                    note(member_key, getattr(value, member["name"]))
        return value

    def watched(key: str, function: Callable[..., Any]) -> Callable[..., Any]:
        return functools.wraps(function)(lambda *args, **keywords: note(key, function(*args, **keywords)))

    names = {name: getattr(package, name) for name in classes}
    names |= {f["name"]: watched(f["name"], getattr(package, f["name"])) for f in records["functions"]}
    for name, c in classes.items():
        for m in filter(is_method, c["members"]):
            if not m["view"]:
                setattr(names[name], m["name"], watched(f"{name}.{m['name']}", getattr(names[name], m["name"])))
    for record in records["functions"] + [m for c in classes.values() for m in c["members"]]:
        scope = dict(names)
        with contextlib.suppress(Exception):  # The tests report an example that fails.
            for step in doctest.DocTestParser().get_examples(record["example"]):
                exec(step.source, scope)
    return seen


def main() -> None:
    folder = Path(sys.argv[1] if sys.argv[1:] else ROOT / "install" / "python" / "hypercover").resolve()
    records = json.loads(subprocess.check_output([BINARY, "bridge", "--records"]))
    (folder / "_api.py").write_text("".join(runtime_source(records)), encoding="utf-8")
    sys.path.insert(0, str(folder.parent))
    sys.dont_write_bytecode = True
    warnings.simplefilter("ignore")
    with tempfile.TemporaryDirectory() as scratch, contextlib.chdir(scratch), contextlib.redirect_stdout(io.StringIO()):
        os.environ.update(HYPERCOVER_BINARY=str(BINARY), HYPERCOVER_OFFLINE="1", HYPERCOVER_DATA=scratch)
        os.environ["XDG_CACHE_HOME"] = scratch
        seen = observe(records, importlib.import_module("hypercover"))
    (folder / "_api.pyi").write_text("".join(stub_source(records, seen)), encoding="utf-8")


if __name__ == "__main__":
    main()
