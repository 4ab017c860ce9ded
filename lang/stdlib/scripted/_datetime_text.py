"""Reading and writing dates and times. Names of days and months are English, as in the C locale."""

from __future__ import annotations

import re
import time
from typing import Any

from _datetime_spans import offset_text, timedelta, timezone
from _native import unsupported

__all__: list[str] = []

MONTHS = "january february march april may june july august september october november december".split()
DAYS = "monday tuesday wednesday thursday friday saturday sunday".split()

# What strptime takes for each directive. Longer numbers come first, so that "%m%d" reads "1112" as 12 November.
DIRECTIVES = {
    "Y": r"\d{4}",
    "y": r"\d\d",
    "m": "0[1-9]|1[0-2]|[1-9]",
    "d": r"[12]\d|3[01]|[0 ]?[1-9]",
    "j": r"36[0-6]|3[0-5]\d|[12]\d\d|0?[1-9]\d|0?0?[1-9]",
    "H": r"[01]\d|2[0-3]|\d",
    "I": "0[1-9]|1[0-2]|[1-9]",
    "M": r"[0-5]?\d",
    "S": r"6[01]|[0-5]?\d",
    "f": r"\d{1,6}",
    "p": "am|pm",
    "B": "|".join(MONTHS),
    "b": "|".join(name[:3] for name in MONTHS),
    "A": "|".join(DAYS),
    "a": "|".join(name[:3] for name in DAYS),
    "z": r"(?-i:Z)|[+-]\d\d(?::[0-5]\d(?::[0-5]\d(?:\.\d{1,6})?)?|[0-5]\d(?:[0-5]\d(?:\.\d{1,6})?)?)",
    "Z": "utc|gmt",
}
SHORTHANDS = {"c": "%a %b %d %H:%M:%S %Y", "x": "%m/%d/%y", "X": "%H:%M:%S"}

ISO_DATE = r"(\d{4})(-?)(\d\d)\2(\d\d)"
ISO_CLOCK = r"\d\d(?::\d\d(?::\d\d(?:[.,]\d+)?)?|\d\d(?:\d\d(?:[.,]\d+)?)?)?"


def clock_fields(text: str) -> tuple[int, int, int, int]:
    """The hour, minute, second and microsecond in a text such as "12:30" or "123005.25"."""
    whole, _, fraction = text.replace(",", ".").partition(".")
    digits = whole.replace(":", "").ljust(6, "0")
    return int(digits[:2]), int(digits[2:4]), int(digits[4:]), int(fraction[:6].ljust(6, "0"))


def zone_of(text: str, name: str | None = None) -> timezone:
    hours, minutes, seconds, microseconds = clock_fields(text[1:])
    offset = timedelta(hours=hours, minutes=minutes, seconds=seconds, microseconds=microseconds)
    return timezone(-offset if text[0] == "-" else offset, name)


def read_iso(text: str, with_date: bool, with_clock: bool) -> list[Any]:
    """The arguments of the constructor of a date, a time or a datetime."""
    if not isinstance(text, str):
        raise TypeError("fromisoformat: argument must be str")
    if with_date and re.match(r"\d{4}-?W", text):
        raise unsupported("a week date in fromisoformat")
    clock = rf"(?P<clock>{ISO_CLOCK})(?P<zone>Z|[+-]{ISO_CLOCK})?"
    pattern = ISO_DATE + (f"(?:.{clock})?" if with_clock else "") if with_date else "T?" + clock
    found = re.fullmatch(pattern, text, re.ASCII | re.DOTALL)
    if not found:
        raise ValueError(f"Invalid isoformat string: {text!r}")
    fields: list[Any] = [int(found[group]) for group in (1, 3, 4)] if with_date else []
    if with_clock and found["clock"]:
        fields += [*clock_fields(found["clock"]), found["zone"] and zone_of(found["zone"])]
    return fields


def pattern_for(format: str) -> str:
    def translate(found: re.Match[str]) -> str:
        piece, code = found[0], found[0][1:]
        if piece.isspace():
            return r"\s+"
        if piece[0] != "%" or code == "%":
            return re.escape(piece[0])
        if code in SHORTHANDS:
            return pattern_for(SHORTHANDS[code])
        if code in DIRECTIVES:
            return f"(?P<{code}>{DIRECTIVES[code]})"
        if not code:
            raise ValueError(f"stray % in format '{format}'")
        if code in "GuUVwW":
            raise unsupported(f"the strptime directive %{code}")
        raise ValueError(f"'{code}' is a bad directive in format '{format}'")

    return re.sub(r"(?s)%.?|\s+|.", translate, format)


def read(text: str, format: str) -> tuple[dict[str, Any], int | None]:
    """The arguments of the datetime that strptime reads, and the day of the year if the text gives one."""
    for position, argument in enumerate((text, format), 1):
        if not isinstance(argument, str):
            raise TypeError(f"strptime() argument {position} must be str, not {type(argument).__name__}")
    found = re.match(pattern_for(format), text, re.IGNORECASE)
    if not found:
        raise ValueError(f"time data {text!r} does not match format {format!r}")
    if found.end() < len(text):
        raise ValueError(f"unconverted data remains: {text[found.end() :]}")
    parts = found.groupdict()
    fields: dict[str, Any] = {"year": 1900, "month": 1, "day": 1}
    numbers = {"Y": "year", "m": "month", "d": "day", "H": "hour", "M": "minute", "S": "second"}
    for code, part in parts.items():
        if code in numbers:
            fields[numbers[code]] = int(part)
        elif code == "y":
            fields["year"] = int(part) + (2000 if int(part) < 69 else 1900)
        elif code in "Bb":
            fields["month"] = [name[:3] for name in MONTHS].index(part[:3].lower()) + 1
        elif code == "I":
            fields["hour"] = int(part) % 12 + (12 if parts.get("p", "").lower() == "pm" else 0)
        elif code == "f":
            fields["microsecond"] = int(part.ljust(6, "0"))
        elif code == "z":
            fields["tzinfo"] = zone_of(part, parts.get("Z"))
    return fields, int(parts["j"]) if "j" in parts else None


def write(format: str, moment: Any, seconds: int) -> str:
    """strftime for a datetime, whose clock shows that many seconds since the start of 1970."""
    if not isinstance(format, str):
        raise TypeError(f"strftime() argument 1 must be str, not {type(format).__name__}")
    fields = time.gmtime(seconds)

    def expand(found: re.Match[str]) -> str:
        unpadded, code = found.groups()
        if code == "f":
            return f"{moment.microsecond:06}"
        if code == "z":
            return offset_text(moment.utcoffset(), "")
        if code == "Z":
            return moment.tzname() or ""
        if code == "s":
            return str(int(moment.replace(tzinfo=None, microsecond=0).timestamp()))
        text = time.strftime("%" + code, fields)
        return text.lstrip("0 ") or "0" if unpadded or code in "YF" else text

    return re.sub(r"(?s)%(-?)(.)", expand, format)
