"""The tree of loggers, and the functions of logging that use its root."""

from __future__ import annotations

import sys
from typing import Any

from _logging_handlers import FileHandler, Handler, StreamHandler
from _logging_records import (
    BASIC_FORMAT,
    CRITICAL,
    DEBUG,
    ERROR,
    INFO,
    NOTSET,
    WARNING,
    Filterer,
    Formatter,
    LogRecord,
    getLevelName,
    level_number,
)
from _native import caller, unsupported

__all__ = [
    "Logger", "RootLogger", "basicConfig", "critical", "debug", "disable", "error", "exception", "fatal", "getLogger",
    "info", "log", "root", "shutdown", "warn", "warning",
]  # fmt: skip

LOGGERS: dict[str, Logger] = {}
disabled_up_to = NOTSET


class Logger(Filterer):
    """A named source of records. Get one from getLogger."""

    def __init__(self, name: str, level: Any = NOTSET) -> None:
        super().__init__(level)
        self.name, self.propagate, self.disabled = name, True, False
        self.parent: Logger | None = None
        self.handlers: list[Handler] = []

    def __repr__(self) -> str:
        return f"<{type(self).__name__} {self.name} ({getLevelName(self.getEffectiveLevel())})>"

    def __deepcopy__(self, memo: Any) -> Logger:
        return self

    def getChild(self, suffix: str) -> Logger:
        return getLogger(suffix if self is root else f"{self.name}.{suffix}")

    def getEffectiveLevel(self) -> int:
        return self.level or (self.parent.getEffectiveLevel() if self.parent else NOTSET)

    def isEnabledFor(self, level: int) -> bool:
        return not self.disabled and level > disabled_up_to and level >= self.getEffectiveLevel()

    def addHandler(self, hdlr: Handler) -> None:
        if hdlr not in self.handlers:
            self.handlers.append(hdlr)

    def removeHandler(self, hdlr: Handler) -> None:
        if hdlr in self.handlers:
            self.handlers.remove(hdlr)

    def _reachable_handlers(self) -> list[Handler]:
        return self.handlers + (self.parent._reachable_handlers() if self.parent and self.propagate else [])

    def hasHandlers(self) -> bool:
        return bool(self._reachable_handlers())

    def handle(self, record: Any) -> None:
        if self.disabled or not self.filter(record):
            return
        handlers = self._reachable_handlers()
        if not handlers and record.levelno >= WARNING:
            handlers = [StreamHandler()]
        for handler in handlers:
            if record.levelno >= handler.level:
                handler.handle(record)

    def _log(
        self,
        level: int,
        msg: Any,
        args: Any,
        exc_info: Any = None,
        extra: Any = None,
        stack_info: bool = False,
        stacklevel: int = 1,
    ) -> None:
        if not self.isEnabledFor(level):
            return
        if stack_info or stacklevel != 1:
            raise unsupported("stack_info=True" if stack_info else f"stacklevel={stacklevel}")
        if isinstance(exc_info, BaseException):
            exc_info = (type(exc_info), exc_info, exc_info.__traceback__)
        elif exc_info and not isinstance(exc_info, tuple):
            exc_info = sys.exc_info()
        path, line, function = caller()
        record = LogRecord(self.name, level, path, line, msg, args, exc_info, function)
        for name, value in (extra or {}).items():
            if name in ("message", "asctime", *vars(record)):
                raise KeyError(f"Attempt to overwrite {name!r} in LogRecord")
            setattr(record, name, value)
        self.handle(record)

    def log(self, level: int, msg: Any, *args: Any, **options: Any) -> None:
        if not isinstance(level, int):
            raise TypeError("level must be an integer")
        self._log(level, msg, args, **options)

    def debug(self, msg: Any, *args: Any, **options: Any) -> None:
        self._log(DEBUG, msg, args, **options)

    def info(self, msg: Any, *args: Any, **options: Any) -> None:
        self._log(INFO, msg, args, **options)

    def warning(self, msg: Any, *args: Any, **options: Any) -> None:
        self._log(WARNING, msg, args, **options)

    def error(self, msg: Any, *args: Any, **options: Any) -> None:
        self._log(ERROR, msg, args, **options)

    def exception(self, msg: Any, *args: Any, exc_info: Any = True, **options: Any) -> None:
        self._log(ERROR, msg, args, exc_info, **options)

    def critical(self, msg: Any, *args: Any, **options: Any) -> None:
        self._log(CRITICAL, msg, args, **options)

    warn, fatal = warning, critical


class RootLogger(Logger):
    """The logger above all others."""


root = RootLogger("root", WARNING)


def getLogger(name: str | None = None) -> Logger:
    """The logger of that name. Dots make a tree: "a.b" passes its records on to "a"."""
    if not name or name == "root":
        return root
    if not isinstance(name, str):
        raise TypeError("A logger name must be a string")
    if name not in LOGGERS:
        LOGGERS[name] = Logger(name)
        for logger in LOGGERS.values():
            if logger.name == name or logger.name.startswith(name + "."):
                logger.parent = nearest_ancestor(logger.name)
    return LOGGERS[name]


def nearest_ancestor(name: str) -> Logger:
    while name := name.rpartition(".")[0]:
        if name in LOGGERS:
            return LOGGERS[name]
    return root


def basicConfig(
    *,
    filename: Any = None,
    filemode: str = "a",
    format: str | None = None,
    datefmt: str | None = None,
    style: str = "%",
    level: Any = None,
    stream: Any = None,
    handlers: Any = None,
    force: bool = False,
    encoding: str | None = None,
    errors: str | None = "backslashreplace",
) -> None:
    """Give the root logger a handler. If it has one, this does nothing without force=True."""
    while force and root.handlers:
        root.handlers.pop().close()
    if root.handlers:
        return
    if handlers is not None and (stream is not None or filename is not None):
        raise ValueError("'stream' or 'filename' should not be specified together with 'handlers'")
    if stream is not None and filename is not None:
        raise ValueError("'stream' and 'filename' should not be specified together")
    if format is None:
        format = "{levelname}:{name}:{message}" if style == "{" else BASIC_FORMAT
    formatter = Formatter(format, datefmt, style)
    if handlers is None:
        handlers = [FileHandler(filename, filemode, encoding, errors=errors) if filename else StreamHandler(stream)]
    for handler in handlers:
        handler.formatter = handler.formatter or formatter
        root.addHandler(handler)
    if level is not None:
        root.setLevel(level)


def disable(level: Any = CRITICAL) -> None:
    """Drop all records up to that level, whatever their logger."""
    global disabled_up_to
    disabled_up_to = level_number(level)


def shutdown() -> None:
    for logger in (root, *LOGGERS.values()):
        for handler in logger.handlers:
            handler.flush()
            handler.close()


def on_root(name: str) -> Any:
    def function(*args: Any, **options: Any) -> None:
        if not root.handlers:
            basicConfig()
        getattr(root, name)(*args, **options)

    function.__name__ = function.__qualname__ = name
    return function


debug, info, warning, error = on_root("debug"), on_root("info"), on_root("warning"), on_root("error")
critical, exception, log = on_root("critical"), on_root("exception"), on_root("log")
warn, fatal = warning, critical
