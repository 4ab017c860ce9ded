"""Carries values to other processes, as pickles or through a fork. Each process has an engine of its own."""

from __future__ import annotations

import atexit
import os
import threading
import weakref
from typing import Any

from . import _calls
from ._calls import Call, Reference
from ._engine import Handle
from ._labels import Labels


def freeze(value: Reference) -> tuple[Any, ...]:
    data, (reason,) = Call().run("_freeze", value)
    if reason:
        raise TypeError(f"cannot pickle this {type(value).__name__}: {reason}")
    return restore, (type(value).__name__, data, value._labels.by_text)


def restore(name: str, data: bytes, labels: dict[str, Any]) -> Any:
    """Pickles name this function, so it keeps its place and its parameters."""
    handle = Handle(None, 0)
    thaw_when_used(data, [weakref.ref(handle)], [None])
    return Reference._make(name, handle, Labels(labels))


def thaw_when_used(data: bytes, references: list[weakref.ref[Handle]], reasons: list[str | None]) -> None:
    def thaw() -> None:
        for reference, twin in zip(references, Call().run("_thaw", data)):
            if twin is not None and (handle := reference()):  # The handle takes over from the twin's.
                engine = twin._handle.home
                engine.hold(handle, engine.held.pop(weakref.ref(twin._handle)), _calls.free_at_once)

    for reference, reason in zip(references, reasons):
        if handle := reference():
            handle.home = reason or thaw


def before_fork() -> None:
    """Copies all values, since the child cannot share the pipes, and the parent may drop a value or exit."""
    _calls.lock.acquire()
    engine = _calls.engine
    if engine and engine.alive and engine.frozen is None:
        handles = [handle for reference in list(engine.held) if (handle := reference())]
        try:
            data, reasons = Call().run("_freeze", *handles) if handles else (b"", [])
        except Exception as error:
            data, reasons = b"", [f"this value could not be copied to the forked process: {error}"] * len(handles)
        engine.frozen = data, [weakref.ref(handle) for handle in handles], reasons


def in_forked_child() -> None:
    engine, _calls.engine, _calls.lock = _calls.engine, None, threading.RLock()
    if engine:
        engine.process.returncode = 0  # It is not this process's child, so there is nothing to wait for.
        engine.close()
        if engine.frozen:
            thaw_when_used(*engine.frozen)
            engine.frozen = None


@atexit.register
def stop_engine() -> None:
    if _calls.engine and not _calls.engine.busy:  # A daemon thread may be in a call. The child then ends with us.
        _calls.engine.close()


if hasattr(os, "register_at_fork"):
    os.register_at_fork(
        before=before_fork, after_in_parent=lambda: _calls.lock.release(), after_in_child=in_forked_child
    )
