"""The handlers of logging, which take records to where they are kept."""

from __future__ import annotations

import os
import sys
import traceback
from typing import Any

from _logging_records import NOTSET, Filterer, Formatter, getLevelName

__all__ = ["FileHandler", "Handler", "NullHandler", "StreamHandler"]

PLAIN = Formatter()


class Handler(Filterer):
    """A destination of records. A subclass says in emit what it does with one."""

    def __init__(self, level: Any = NOTSET) -> None:
        super().__init__(level)
        self.name: str | None = None
        self.formatter: Formatter | None = None

    def get_name(self) -> str | None:
        return self.name

    def set_name(self, name: str) -> None:
        self.name = name

    def setFormatter(self, fmt: Formatter | None) -> None:
        self.formatter = fmt

    def format(self, record: Any) -> str:
        return (self.formatter or PLAIN).format(record)

    def handle(self, record: Any) -> bool:
        wanted = self.filter(record)
        if wanted:
            self.emit(record)
        return wanted

    def emit(self, record: Any) -> None:
        raise NotImplementedError("emit must be implemented by Handler subclasses")

    def handleError(self, record: Any) -> None:
        """Report the exception that is being handled. A faulty log line does not end the script."""
        sys.stderr.write(
            f"--- Logging error ---\n{traceback.format_exc()}Logged from file {record.filename}, line {record.lineno}\n"
            f"Message: {record.msg!r}\nArguments: {record.args}\n"
        )

    def flush(self) -> None:
        pass

    def close(self) -> None:
        pass

    def _destination(self) -> str:
        return ""

    def __repr__(self) -> str:
        parts = [type(self).__name__, self._destination(), f"({getLevelName(self.level)})"]
        return f"<{' '.join(filter(None, parts))}>"


class NullHandler(Handler):
    """Drops all records."""

    def emit(self, record: Any) -> None:
        pass


class StreamHandler(Handler):
    """Writes a line for each record, by default to sys.stderr."""

    terminator = "\n"

    def __init__(self, stream: Any = None) -> None:
        super().__init__()
        self.stream: Any = sys.stderr if stream is None else stream

    def setStream(self, stream: Any) -> Any:
        if stream is self.stream:
            return None
        self.flush()
        old, self.stream = self.stream, stream
        return old

    def flush(self) -> None:
        if hasattr(self.stream, "flush"):
            self.stream.flush()

    def emit(self, record: Any) -> None:
        try:
            self.stream.write(self.format(record) + self.terminator)
            self.flush()
        except RecursionError:
            raise
        except Exception:
            self.handleError(record)

    def _destination(self) -> str:
        return str(getattr(self.stream, "name", ""))


class FileHandler(StreamHandler):
    """Writes a line for each record to a file."""

    def __init__(
        self, filename: Any, mode: str = "a", encoding: Any = None, delay: bool = False, errors: Any = None
    ) -> None:
        super().__init__()
        self.baseFilename = os.path.abspath(os.fspath(filename))
        self.mode, self.encoding, self.errors, self._closed = mode, encoding, errors, False
        self.stream = None if delay else self._open()

    def _open(self) -> Any:
        return open(self.baseFilename, self.mode, encoding=self.encoding, errors=self.errors)

    def emit(self, record: Any) -> None:
        if self.stream is None:
            if self._closed and self.mode == "w":  # Opening it again would erase the log.
                return
            self.stream = self._open()
        super().emit(record)

    def close(self) -> None:
        stream, self.stream, self._closed = self.stream, None, True
        if stream is not None:
            stream.close()

    def _destination(self) -> str:
        return str(self.baseFilename)
