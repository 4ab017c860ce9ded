"""Makes calls in this process's engine, one at a time."""

from __future__ import annotations

import builtins
import functools
import os
import threading
import time
import weakref
from collections.abc import Callable
from typing import Any, ClassVar

from . import _engine, _output, _wire
from ._engine import Engine, EngineError, Handle
from ._labels import Labels

VARIABLES = ("HYPERCOVER_DATA", "HYPERCOVER_OFFLINE", "XDG_CACHE_HOME")
SLOW_SECONDS = 0.02  # What took longer to make may be large, and is freed without waiting for the next call.

lock = threading.RLock()
engine: Engine | None = None
functions: dict[int, weakref.ref[Function]] = {}


class Reference(_wire.Encodable):
    """A value in the engine, with the labels of its vertices, and the functions that it may call or give back."""

    _classes: ClassVar[dict[str, type[Reference]]] = {}
    _handle: Handle
    _labels: Labels
    _functions: set[Function]

    @staticmethod
    def _make(name: str, handle: Handle, labels: Labels, kept: set[Function] | None = None) -> Any:
        value = object.__new__(Reference._classes.get(name) or Reference._classes["Object"])
        vars(value).update(_handle=handle, _labels=labels, _functions=kept or set())
        return value


class Function:
    """A function of the user's that the engine may call."""

    def __init__(self, function: Callable[..., Any]) -> None:
        self.function = function
        # A WeakValueDictionary cleans up in Python code, which would swallow a Ctrl-C that came just then.
        functions[id(self)] = weakref.ref(self, functools.partial(functions.pop, id(self)))


def current_engine() -> Engine:
    global engine
    if engine is None or not engine.alive:
        from ._api import __version__

        started = engine = Engine()
        try:
            if (version := Call().run("_version")) != __version__:
                raise EngineError(f"the package is hypercover {__version__}, but its binary is {version}")
        except BaseException:
            started.close()
            raise
    return engine


def settings() -> bytes:
    try:
        folder = os.getcwd()
    except FileNotFoundError:  # The folder has been deleted. On Linux the child can follow all the same.
        folder = f"/proc/{os.getpid()}/cwd"
    return os.fsencode("\0".join([folder, *[f"{name}={os.environ.get(name, '')}" for name in VARIABLES]]))


class Call:
    """One call, with what its arguments hand on to its results."""

    def __init__(self, labels: Labels | None = None, copy_bytes: bool = True) -> None:
        self.tables, self.copy_bytes = [labels] if labels else [], copy_bytes
        self.functions: set[Function] = set()
        self.notes: list[str] = []
        self.raised: BaseException | None = None  # It comes from a callback.
        self.abandoned: Any = None  # It is the error of a call that was interrupted.
        self.progress = _output.Progress()

    def run(self, name: str, /, *args: Any, **keywords: Any) -> Any:
        with lock:
            self.engine, self.start = current_engine(), time.monotonic()
            if self.engine.busy:
                raise RuntimeError("hypercover cannot be called from a signal handler or finalizer during a call")
            payload = self.request(name, args, keywords)
            try:
                self.engine.busy = True
                kind, value = self.exchange(payload)
            except BaseException as error:
                if self.engine.alive:  # A new call stops the one before.
                    self.exchange(self.request("_version", (), {}))
                if self.abandoned and isinstance(error, KeyboardInterrupt):
                    annotate(error, *self.abandoned[2:])
                raise
            finally:
                self.engine.busy = False
                self.progress.show("")
        for note in self.notes:
            _output.warn(note)
        if kind == _engine.RETURN:
            return value
        original = self.raised if value[2].pop("from_callback", False) else None
        raise annotate(make_error(*value[:2]) if original is None else original, *value[2:])

    def request(self, name: str, args: tuple[Any, ...], keywords: dict[str, Any]) -> bytes:
        return _wire.encode((settings(), name, keywords or None, *args), self.refer)

    def exchange(self, payload: bytes) -> tuple[int, Any]:
        number = self.engine.calls = self.engine.calls + 1
        self.engine.frozen = None
        self.engine.send(_engine.CALL, number, payload)
        while True:
            kind, call, data = self.engine.receive()
            value = _wire.Decoder(data, self.resolve).value()
            if kind in (_engine.RETURN, _engine.RAISE) and call == number:
                return kind, value
            if kind == _engine.CALLBACK and call == number:
                self.answer(number, *value)
            elif kind == _engine.RAISE:
                self.abandoned = value
            elif kind == _engine.NOTE:
                self.notes.append(value)
            elif kind == _engine.DISPLAY:
                _output.display(value)
            elif kind == _engine.PROGRESS:
                self.progress.show(value)

    def answer(self, number: int, function: Callable[..., Any], args: Any, keywords: Any) -> None:
        depth = self.engine.depth
        try:
            self.engine.depth, self.engine.busy = depth + 1, False
            result = function(*args, **keywords)
            kind, payload = _engine.ANSWER, _wire.encode(result, self.refer)
        except BaseException as error:
            self.raised, name = error, next(c.__name__ for c in type(error).__mro__ if c.__module__ == "builtins")
            kind, payload = _engine.FAILURE, _wire.encode(name, self.refer)
        finally:
            self.engine.depth, self.engine.busy = depth, True
        if not self.engine.alive:
            raise self.engine.died()
        self.engine.send(kind, number, payload)

    def refer(self, value: Any) -> bytes:
        if isinstance(value, Reference):
            self.functions |= value._functions
            if value._labels and value._labels not in self.tables:
                self.tables.append(value._labels)
            value = value._handle
        if isinstance(value, Handle):
            if callable(value.home):
                value.home()
            if value.home is not self.engine:
                lost = "this value was lost when the hypercover process died; make it again"
                raise EngineError(value.home if isinstance(value.home, str) else lost)
            return _wire.HEAD.pack(b"h", value.number)
        if not callable(value):
            raise TypeError(f"hypercover cannot take a {type(value).__name__} ({value!r:.60})")
        self.functions.add(function := Function(value))
        name = str(getattr(value, "__name__", type(value).__name__))
        return _wire.HEAD.pack(b"c", id(function)) + _wire.encode(name, self.refer)

    def resolve(self, tag: bytes, number: int, body: Any) -> Any:
        if tag == b"b":
            return bytes(body) if self.copy_bytes else body
        if tag == b"c":
            return getattr(functions[number](), "function", None) if number in functions else None
        if len(self.tables) != 1:
            self.tables = [Labels.joined(self.tables)]
        if tag != b"h":
            return self.tables[0].look_up(body.split("\0")) if tag == b"V" else self.tables[0].look_up([body])[0]
        on_drop = free_at_once if time.monotonic() - self.start > SLOW_SECONDS else None
        return Reference._make(body, self.engine.hold(Handle(None, 0), number, on_drop), self.tables[0], self.functions)


@functools.cache
def error_class(names: tuple[str, ...]) -> type[BaseException]:
    """The class with these names for itself and its ancestors. One that Python lacks is made, and can be pickled."""
    bases = [getattr(builtins, name) for name in names if hasattr(builtins, name)]
    members = {"__module__": "hypercover", "__reduce__": lambda self: (make_error, (names, self.args), vars(self))}
    return bases[0] if hasattr(builtins, names[0]) else type(names[0], tuple(bases), members)


def make_error(names: tuple[str, ...], args: tuple[Any, ...]) -> BaseException:
    return error_class(names)(*args)


def annotate(error: BaseException, attributes: dict[str, Any], hint: str) -> BaseException:
    if notes := attributes.pop("__notes__", []) + ([hint] if hint else []):
        vars(error).setdefault("__notes__", []).extend(notes)
    for name, value in attributes.items():
        setattr(error, name, value)
    return error


def free_at_once(reference: weakref.ref[Handle]) -> None:
    if engine and engine.alive and reference in engine.held:
        engine.dropped.append(reference)
        if lock.acquire(blocking=False):
            try:
                if not engine.busy:
                    engine.send(None)
            except EngineError:
                pass  # The value went with the process.
            finally:
                lock.release()
