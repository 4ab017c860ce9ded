"""The levels and records of logging, and how a record becomes text."""

from __future__ import annotations

import os
import re
import time
import traceback
from collections.abc import Mapping
from typing import Any

from _native import process_id, unsupported

__all__ = [
    "BASIC_FORMAT", "CRITICAL", "DEBUG", "ERROR", "FATAL", "INFO", "NOTSET", "WARN", "WARNING",
    "Filter", "Formatter", "LogRecord", "addLevelName", "getLevelName", "getLevelNamesMapping",
]  # fmt: skip

NOTSET, DEBUG, INFO, WARNING, ERROR, CRITICAL = 0, 10, 20, 30, 40, 50
WARN, FATAL = WARNING, CRITICAL
BASIC_FORMAT = "%(levelname)s:%(name)s:%(message)s"

LEVELS = {"CRITICAL": 50, "FATAL": 50, "ERROR": 40, "WARN": 30, "WARNING": 30, "INFO": 20, "DEBUG": 10, "NOTSET": 0}
NAMES = {level: name for name, level in LEVELS.items() if name not in ("FATAL", "WARN")}
STARTED = time.time()


def addLevelName(level: int, levelName: str) -> None:
    LEVELS[levelName], NAMES[level] = level, levelName


def getLevelName(level: Any) -> Any:
    """The name of a level, or the level of a name."""
    return NAMES.get(level, LEVELS.get(level, f"Level {level}"))


def getLevelNamesMapping() -> dict[str, int]:
    return dict(LEVELS)


def level_number(level: Any) -> int:
    if isinstance(level, int):
        return level
    if not isinstance(level, str):
        raise TypeError(f"Level not an integer or a valid string: {level!r}")
    if level not in LEVELS:
        raise ValueError(f"Unknown level: {level!r}")
    return LEVELS[level]


class LogRecord:
    """One event. A format can name any of its attributes."""

    def __init__(
        self, name: str, level: int, pathname: str, lineno: int, msg: Any, args: Any, exc_info: Any, func: Any = None
    ) -> None:
        if args and len(args) == 1 and isinstance(args[0], Mapping) and args[0]:
            args = args[0]  # For "%(name)s" in the message.
        self.name, self.msg, self.args, self.exc_info = name, msg, args, exc_info
        self.levelno, self.levelname = level, getLevelName(level)
        self.pathname, self.lineno, self.funcName = pathname, lineno, func
        self.filename = os.path.basename(pathname)
        self.module = os.path.splitext(self.filename)[0]
        self.created = time.time()
        self.msecs = float(int(self.created % 1 * 1000))
        self.relativeCreated = (self.created - STARTED) * 1000
        self.process, self.processName = process_id(), "MainProcess"
        self.thread, self.threadName = 1, "MainThread"
        self.exc_text = self.stack_info = None

    def getMessage(self) -> str:
        return str(self.msg) % self.args if self.args else str(self.msg)

    def __repr__(self) -> str:
        return f'<LogRecord: {self.name}, {self.levelno}, {self.pathname}, {self.lineno}, "{self.msg}">'


class Formatter:
    """Fills a format with the attributes of a record."""

    converter: Any = staticmethod(time.localtime)
    default_time_format = "%Y-%m-%d %H:%M:%S"
    default_msec_format = "%s,%03d"

    def __init__(
        self, fmt: Any = None, datefmt: Any = None, style: str = "%", validate: bool = True, *, defaults: Any = None
    ) -> None:
        if style == "$":
            raise unsupported("style='$' in a log format")
        if style not in ("%", "{"):
            raise ValueError("Style must be one of: %,{,$")
        self._fmt: str = fmt or ("%(message)s" if style == "%" else "{message}")
        self.datefmt, self._braces, self._defaults = datefmt, style == "{", defaults or {}
        if validate and self._braces and not re.search(r"\{\w", self._fmt):
            raise ValueError("invalid format: no fields")
        if validate and not self._braces and not re.search(r"%\(\w+\)[-#+ \d.]*[a-zA-Z]", self._fmt):
            raise ValueError(f"Invalid format '{fmt}' for '%' style")

    def usesTime(self) -> bool:
        return ("{asctime" if self._braces else "%(asctime)") in self._fmt

    def formatTime(self, record: Any, datefmt: str | None = None) -> str:
        text = time.strftime(datefmt or self.default_time_format, self.converter(record.created))
        return text if datefmt or not self.default_msec_format else self.default_msec_format % (text, record.msecs)

    def formatException(self, exc_info: Any) -> str:
        if exc_info[1] is None:
            return "NoneType: None"
        return "".join(traceback.format_exception(exc_info[1])).removesuffix("\n")

    def formatMessage(self, record: Any) -> str:
        fields = {**self._defaults, **vars(record)}
        try:
            return self._fmt.format(**fields) if self._braces else self._fmt % fields
        except KeyError as error:
            raise ValueError(f"Formatting field not found in record: {error}") from None

    def format(self, record: Any) -> str:
        record.message = record.getMessage()
        if self.usesTime():
            record.asctime = self.formatTime(record, self.datefmt)
        if record.exc_info and not record.exc_text:
            record.exc_text = self.formatException(record.exc_info)
        text = self.formatMessage(record)
        return text.removesuffix("\n") + "\n" + str(record.exc_text) if record.exc_text else text


class Filter:
    """Passes the records of one logger and of those below it."""

    def __init__(self, name: str = "") -> None:
        self.name = name

    def filter(self, record: Any) -> bool:
        return not self.name or f"{record.name}.".startswith(self.name + ".")


class Filterer:
    """What loggers and handlers share: a level, and filters."""

    def __init__(self, level: Any = NOTSET) -> None:
        self.level = level_number(level)
        self.filters: list[Any] = []

    def setLevel(self, level: Any) -> None:
        self.level = level_number(level)

    def addFilter(self, filter: Any) -> None:
        if filter not in self.filters:
            self.filters.append(filter)

    def removeFilter(self, filter: Any) -> None:
        if filter in self.filters:
            self.filters.remove(filter)

    def filter(self, record: Any) -> bool:
        return all(getattr(test, "filter", test)(record) for test in self.filters)
