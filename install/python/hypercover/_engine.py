"""Runs the binary as a child process, and exchanges frames with it. runtime/bridge describes the protocol."""

from __future__ import annotations

import errno
import os
import struct
import sys
import weakref
from collections.abc import Callable
from typing import Any

CALL, ANSWER, FAILURE, FREE, RETURN, RAISE, CALLBACK, NOTE, DISPLAY, PROGRESS = range(1, 11)
HEADER = struct.Struct("<QQHH")


class EngineError(RuntimeError):
    """The hypercover process could not start or has died, or a value was lost with it."""

    __module__ = "hypercover"


def find_binary() -> str:
    """HYPERCOVER_BINARY, or the binary that was installed with this package, or that of its checkout."""
    if chosen := os.environ.get("HYPERCOVER_BINARY"):
        return chosen
    from importlib.metadata import distributions
    from pathlib import Path

    name, site = "hypercover.exe" if os.name == "nt" else "hypercover", Path(__file__).absolute().parent.parent
    places = [site / "bin" / name]  # pip's --target puts it there, and records another place.
    if site.parts[-2:] == ("install", "python"):
        places.append(site.parent.parent / "bin" / name)
    for wheel in distributions(name="hypercover", path=[str(site), *sys.path]):
        places += [Path(str(file.locate())) for file in wheel.files or () if file.name == name]
    for place in filter(Path.is_file, places):
        return str(place)
    raise EngineError("the hypercover binary is missing; install the package again")


class Handle:
    """A value's number in its home: an Engine, a function that takes it to one, or the reason why it is lost."""

    __slots__ = ("__weakref__", "home", "number")

    def __init__(self, home: Any, number: int) -> None:
        self.home, self.number = home, number


class Engine:
    """One child process.

    Ctrl-C may raise between any two steps, and must not leave half a frame behind. So the frames under way are kept
    here for the next call to finish, and `done.extend(map(...))` moves bytes and counts them in a single step.
    """

    def __init__(self) -> None:
        import subprocess

        binary = find_binary()
        try:
            self.process = subprocess.Popen([binary, "bridge"], 0, stdin=subprocess.PIPE, stdout=subprocess.PIPE)
        except OSError as error:
            raise EngineError(f"cannot start {binary}: {error}") from error
        self.input: Any = self.process.stdin
        self.output: Any = self.process.stdout
        self.outgoing: tuple[bytes, list[int]] = (b"", [])
        self.incoming: tuple[Any, bytearray, list[int]] = (None, bytearray(HEADER.size), [])
        self.held: dict[weakref.ref[Handle], int] = {}
        self.dropped: list[weakref.ref[Handle]] = []
        self.frozen: Any = None  # This copy of all values serves the forks until the next call.
        self.calls = self.depth = 0
        self.busy, self.alive = False, True

    def hold(self, handle: Handle, number: int, on_drop: Callable[[Any], None] | None = None) -> Handle:
        """Frees the value with the first frame after its handle has gone."""
        handle.home, handle.number = self, number
        self.held[weakref.ref(handle, on_drop or self.dropped.append)] = number
        return handle

    def send(self, kind: int | None, call: int = 0, payload: bytes = b"") -> None:
        """Sends a frame, behind one that frees what has been dropped."""
        self.flush()
        frames = [HEADER.pack(len(payload), call, kind, self.depth), payload] if kind else []
        if freed := [self.held.pop(self.dropped.pop()) for _ in range(len(self.dropped))]:
            frames.insert(0, HEADER.pack(8 * len(freed), 0, FREE, 0) + struct.pack(f"<{len(freed)}Q", *freed))
        self.outgoing = (b"".join(frames), [])
        self.flush()

    def flush(self) -> None:
        data, done = self.outgoing
        try:
            while sum(done) < len(data):
                done.extend(map(self.input.write, [memoryview(data)[sum(done) :]]))
        except OSError as error:
            if error.errno in (errno.EPIPE, errno.EINVAL):  # Windows gives the second for a closed pipe.
                raise self.died() from None
            raise
        self.outgoing = (b"", [])

    def receive(self) -> tuple[int, int, bytearray]:
        """The next frame's kind, call and payload."""
        while True:
            header, data, done = self.incoming
            while sum(done) < len(data):
                done[:] = [sum(done)]
                done.extend(map(self.output.readinto, [memoryview(data)[done[0] :]]))
                if not done[-1]:
                    raise self.died()
            if header:
                self.incoming = (None, bytearray(HEADER.size), [])
                return header[2], header[1], data
            header = HEADER.unpack(data)
            self.incoming = (header, bytearray(header[0]), [])

    def died(self) -> EngineError:
        status = self.close()
        how = f"was killed by signal {-status}" if status < 0 else f"ended with status {status}"
        how += ", as happens when memory runs out" if status == -9 else ""
        return EngineError(f"the hypercover process {how}. Its graphs are lost; the next call starts a new one")

    def close(self) -> int:
        """The child ends when its input does."""
        self.alive = False
        self.input.close()
        self.output.close()
        return self.process.wait()
