"""Durations and fixed time zones."""

from __future__ import annotations

from fractions import Fraction
from typing import Any

from _native import unsupported

__all__ = ["UTC", "timedelta", "timezone", "tzinfo"]

SECOND = 10**6  # All of datetime counts in microseconds.
MINUTE, HOUR, DAY = 60 * SECOND, 3600 * SECOND, 86400 * SECOND
MOST_DAYS = 999_999_999


class Ordered:
    """A value that never changes, and compares by a key with those of its kind."""

    __slots__ = ()

    def _key(self) -> Any:
        raise NotImplementedError

    def _difference(self, other: Any) -> Any:
        """A number with the sign of self - other, or NotImplemented. A TypeError means that they are unequal."""
        raise NotImplementedError

    def __eq__(self, other: object) -> Any:
        try:
            difference = self._difference(other)
        except TypeError:
            return False
        return difference if difference is NotImplemented else difference == 0

    def __lt__(self, other: Any) -> Any:
        difference = self._difference(other)
        return difference if difference is NotImplemented else difference < 0

    def __le__(self, other: Any) -> Any:
        difference = self._difference(other)
        return difference if difference is NotImplemented else difference <= 0

    def __gt__(self, other: Any) -> Any:
        difference = self._difference(other)
        return difference if difference is NotImplemented else difference > 0

    def __ge__(self, other: Any) -> Any:
        difference = self._difference(other)
        return difference if difference is NotImplemented else difference >= 0

    def __hash__(self) -> int:
        return hash(self._key())

    def __copy__(self) -> Any:
        return self

    def __deepcopy__(self, memo: Any) -> Any:
        return self


def class_name(value: object) -> str:
    kind = type(value)
    return f"datetime.{kind.__name__}" if kind.__module__ == __name__ else kind.__name__


class timedelta(Ordered):
    """A duration, exact to the microsecond."""

    __slots__ = ("_length",)
    _length: int
    min: timedelta
    max: timedelta
    resolution: timedelta

    def __new__(
        cls,
        days: float = 0,
        seconds: float = 0,
        microseconds: float = 0,
        milliseconds: float = 0,
        minutes: float = 0,
        hours: float = 0,
        weeks: float = 0,
    ) -> timedelta:
        whole, rest = 0, 0.0
        for name, amount, unit in (
            ("microseconds", microseconds, 1),
            ("milliseconds", milliseconds, 1000),
            ("seconds", seconds, SECOND),
            ("minutes", minutes, MINUTE),
            ("hours", hours, HOUR),
            ("days", days, DAY),
            ("weeks", weeks, 7 * DAY),
        ):
            if not isinstance(amount, (int, float)):
                raise TypeError(f"unsupported type for timedelta {name} component: {type(amount).__name__}")
            fraction = (amount - int(amount)) * unit
            whole += int(amount) * unit + int(fraction)
            rest += fraction - int(fraction)
        length = round(whole + Fraction(rest)) if rest else whole
        if abs(length // DAY) > MOST_DAYS:
            raise OverflowError(f"days={length // DAY}; must have magnitude <= {MOST_DAYS}")
        self = object.__new__(cls)
        self._length = length
        return self

    @property
    def days(self) -> int:
        return self._length // DAY

    @property
    def seconds(self) -> int:
        return self._length % DAY // SECOND

    @property
    def microseconds(self) -> int:
        return self._length % SECOND

    def total_seconds(self) -> float:
        return self._length / SECOND

    def _key(self) -> int:
        return self._length

    def _difference(self, other: Any) -> Any:
        return self._length - other._length if isinstance(other, timedelta) else NotImplemented

    def __repr__(self) -> str:
        parts = [f"{name}={getattr(self, name)}" for name in ("days", "seconds", "microseconds") if getattr(self, name)]
        return f"{class_name(self)}({', '.join(parts) or 0})"

    def __str__(self) -> str:
        days = f"{self.days} day{'s' * (abs(self.days) != 1)}, " if self.days else ""
        fraction = f".{self.microseconds:06}" if self.microseconds else ""
        return f"{days}{self.seconds // 3600}:{self.seconds // 60 % 60:02}:{self.seconds % 60:02}{fraction}"

    def __bool__(self) -> bool:
        return self._length != 0

    def __neg__(self) -> timedelta:
        return span(-self._length)

    def __pos__(self) -> timedelta:
        return span(self._length)

    def __abs__(self) -> timedelta:
        return span(abs(self._length))

    def __add__(self, other: Any) -> Any:
        return span(self._length + other._length) if isinstance(other, timedelta) else NotImplemented

    def __sub__(self, other: Any) -> Any:
        return span(self._length - other._length) if isinstance(other, timedelta) else NotImplemented

    def __mul__(self, other: Any) -> Any:
        return span(round(self._length * Fraction(other))) if isinstance(other, (int, float)) else NotImplemented

    __rmul__ = __mul__

    def __truediv__(self, other: Any) -> Any:
        if isinstance(other, timedelta):
            return self._length / other._length
        if not isinstance(other, (int, float)):
            return NotImplemented
        if other == 0:
            raise ZeroDivisionError("integer division or modulo by zero")
        return span(round(self._length / Fraction(other)))

    def __floordiv__(self, other: Any) -> Any:
        if isinstance(other, timedelta):
            return self._length // other._length
        return span(self._length // other) if isinstance(other, int) else NotImplemented

    def __mod__(self, other: Any) -> Any:
        return span(self._length % other._length) if isinstance(other, timedelta) else NotImplemented

    def __divmod__(self, other: Any) -> Any:
        return (self // other, self % other) if isinstance(other, timedelta) else NotImplemented


def span(microseconds: int) -> timedelta:
    return timedelta(microseconds=microseconds)


timedelta.min, timedelta.max, timedelta.resolution = timedelta(-MOST_DAYS), span((MOST_DAYS + 1) * DAY - 1), span(1)


def offset_text(offset: timedelta | None, separator: str = ":") -> str:
    """An offset from UTC as "+01:00", with seconds only if it has any."""
    if offset is None:
        return ""
    size = abs(offset)
    text = f"{'-' if offset.days < 0 else '+'}{size.seconds // 3600:02}{separator}{size.seconds // 60 % 60:02}"
    if size._length % MINUTE:
        text += f"{separator}{size.seconds % 60:02}"
    return text + (f".{size.microseconds:06}" if size.microseconds else "")


class tzinfo:
    """The base of time zones. The only kind here is timezone."""

    __slots__ = ()

    def __init_subclass__(cls) -> None:
        if cls.__module__ != __name__:
            raise unsupported("a time zone class of your own")


class timezone(tzinfo):
    """A fixed offset from UTC."""

    __slots__ = ("_offset", "_name")
    utc: timezone

    def __init__(self, offset: timedelta, name: str | None = None) -> None:
        if not isinstance(offset, timedelta):
            raise TypeError(f"timezone() argument 1 must be datetime.timedelta, not {type(offset).__name__}")
        if abs(offset._length) >= DAY:
            raise ValueError(
                "offset must be a timedelta strictly between -timedelta(hours=24) and timedelta(hours=24), "
                f"not {offset!r}."
            )
        self._offset, self._name = offset, name

    def __new__(cls, offset: timedelta, name: str | None = None) -> timezone:
        if name is None and offset == timedelta() and hasattr(timezone, "utc"):
            return timezone.utc
        return object.__new__(cls)

    def utcoffset(self, dt: Any) -> timedelta:
        return self._offset

    def dst(self, dt: Any) -> None:
        return None

    def tzname(self, dt: Any) -> str:
        return self._name if self._name is not None else "UTC" + offset_text(self._offset or None)

    def __eq__(self, other: object) -> bool:
        return self._offset == other._offset if isinstance(other, timezone) else NotImplemented

    def __hash__(self) -> int:
        return hash(self._offset)

    def __deepcopy__(self, memo: Any) -> timezone:
        return self

    def __str__(self) -> str:
        return self.tzname(None)

    def __repr__(self) -> str:
        if self is UTC:
            return "datetime.timezone.utc"
        return f"datetime.timezone({self._offset!r}{'' if self._name is None else ', ' + repr(self._name)})"


UTC = timezone.utc = timezone(timedelta())
