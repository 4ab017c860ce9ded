"""Days of the Gregorian calendar, and times of day."""

from __future__ import annotations

import time as system
from collections import namedtuple
from operator import index
from typing import Any, Self

from _datetime_spans import DAY, HOUR, MINUTE, SECOND, Ordered, class_name, offset_text, timedelta, timezone
from _datetime_text import read_iso

__all__ = ["MAXYEAR", "MINYEAR", "date", "time"]

MINYEAR, MAXYEAR = 1, 9999
EPOCH, LAST_DAY = 719_163, 3_652_059  # The ordinals of 1970-01-01 and 9999-12-31.


class IsoCalendarDate(namedtuple("IsoCalendarDate", "year week weekday")):
    def __repr__(self) -> str:
        return "datetime." + super().__repr__()


def ordinal_of(year: int, month: int, day: int) -> int:
    """Count days from 0001-01-01, which is 1. Years start in March here, so that a leap day comes last."""
    year, month = divmod(12 * year + month - 3, 12)
    return 365 * year + year // 4 - year // 100 + year // 400 + (153 * month + 2) // 5 + day - 306


def fields_of(ordinal: int) -> tuple[int, int, int]:
    fields = system.gmtime((ordinal - EPOCH) * 86400)
    return fields.tm_year, fields.tm_mon, fields.tm_mday


def within(name: str, value: int, low: int, high: int) -> int:
    if not low <= index(value) <= high:
        raise ValueError(f"{name} must be in {low}..{high}")
    return index(value)


def field(storage: str, position: int) -> Any:
    return property(lambda self: getattr(self, storage)[position])


def full(value: Any) -> Any:
    """The datetime that stands in for a date or a time, where they are written as text."""
    from _datetime_moments import datetime  # That file builds on this one.

    return datetime(*getattr(value, "_date", (1900, 1, 1)), *getattr(value, "_clock", ())[:5])


class Value(Ordered):
    """What a date, a time and a datetime share."""

    _names: tuple[str, ...]

    def isoformat(self) -> str:
        raise NotImplementedError

    def replace(self, *values: Any, **changes: Any) -> Self:
        """A copy with some fields changed."""
        kept = {name: getattr(self, name) for name in self._names[len(values) :]}
        return type(self)(*values, **{**kept, **changes})

    def strftime(self, format: str) -> str:
        return str(full(self).strftime(format))

    def __format__(self, format: str) -> str:
        return self.strftime(format) if format else str(self)

    def __str__(self) -> str:
        return self.isoformat()


class date(Value):
    """A day."""

    _names: tuple[str, ...] = ("year", "month", "day")
    _date: tuple[int, int, int]
    year, month, day = field("_date", 0), field("_date", 1), field("_date", 2)
    min: date
    max: date
    resolution = timedelta(1)

    def __new__(cls, year: int, month: int, day: int) -> Self:
        year, month, day = index(year), within("month", month, 1, 12), index(day)
        if not MINYEAR <= year <= MAXYEAR:
            raise ValueError(f"year {year} is out of range")
        if day < 1 or ordinal_of(year, month, day) >= ordinal_of(year, month + 1, 1):
            raise ValueError("day is out of range for month")
        self = object.__new__(cls)
        self._date = (year, month, day)
        return self

    @classmethod
    def today(cls) -> Self:
        return cls.fromtimestamp(system.time())

    @classmethod
    def fromtimestamp(cls, timestamp: float) -> Self:
        return cls(*system.localtime(timestamp)[:3])

    @classmethod
    def fromordinal(cls, ordinal: int) -> Self:
        if index(ordinal) < 1:
            raise ValueError("ordinal must be >= 1")
        return cls(*fields_of(ordinal))

    @classmethod
    def fromisoformat(cls, text: str) -> Self:
        return cls(*read_iso(text, with_date=True, with_clock=False))

    @classmethod
    def fromisocalendar(cls, year: int, week: int, day: int) -> Self:
        if not 1 <= day <= 7:
            raise ValueError(f"Invalid day: {day} (range is [1, 7])")
        fourth = date(year, 1, 4)  # It always lies in week 1.
        found = cls.fromordinal(fourth.toordinal() - fourth.isoweekday() + 7 * (week - 1) + day)
        if found.isocalendar()[:2] != (year, week):
            raise ValueError(f"Invalid week: {week}")
        return found

    def toordinal(self) -> int:
        return ordinal_of(*self._date)

    def weekday(self) -> int:
        return (self.toordinal() - 1) % 7

    def isoweekday(self) -> int:
        return self.weekday() + 1

    def isocalendar(self) -> IsoCalendarDate:
        thursday = self.toordinal() - self.weekday() + 3  # A week belongs to the year of its Thursday.
        year = fields_of(thursday)[0]
        return IsoCalendarDate(year, (thursday - ordinal_of(year, 1, 1)) // 7 + 1, self.isoweekday())

    def timetuple(self) -> Any:
        return full(self).timetuple()

    def isoformat(self) -> str:
        return "{:04}-{:02}-{:02}".format(*self._date)

    def ctime(self) -> str:
        return self.strftime("%a %b %e %H:%M:%S ") + f"{self.year:04}"

    def __repr__(self) -> str:
        return f"{class_name(self)}{self._date}"

    def _key(self) -> Any:
        return self._date

    def _difference(self, other: Any) -> Any:
        if not isinstance(other, date) or isinstance(other, Clock):
            return NotImplemented
        return self.toordinal() - other.toordinal()

    def __add__(self, other: Any) -> Any:
        if not isinstance(other, timedelta):
            return NotImplemented
        if not 1 <= self.toordinal() + other.days <= LAST_DAY:
            raise OverflowError("date value out of range")
        return self.fromordinal(self.toordinal() + other.days)

    __radd__ = __add__

    def __sub__(self, other: Any) -> Any:
        if isinstance(other, timedelta):
            return self + timedelta(-other.days)
        days = self._difference(other)
        return days if days is NotImplemented else timedelta(days)


date.min, date.max = date(MINYEAR, 1, 1), date(MAXYEAR, 12, 31)


class Clock(Value):
    """What a time and a datetime share."""

    _clock: tuple[int, int, int, int, Any, int]
    hour, minute, second = field("_clock", 0), field("_clock", 1), field("_clock", 2)
    microsecond, tzinfo, fold = field("_clock", 3), field("_clock", 4), field("_clock", 5)

    def _set_clock(self, hour: int, minute: int, second: int, microsecond: int, zone: Any, fold: int) -> None:
        if zone is not None and not isinstance(zone, timezone):
            raise TypeError(f"tzinfo argument must be None or of a tzinfo subclass, not type {type(zone).__name__!r}")
        if fold not in (0, 1):
            raise ValueError("fold must be either 0 or 1")
        hour, minute = within("hour", hour, 0, 23), within("minute", minute, 0, 59)
        second, microsecond = within("second", second, 0, 59), within("microsecond", microsecond, 0, SECOND - 1)
        self._clock = (hour, minute, second, microsecond, zone, fold)

    def utcoffset(self) -> Any:
        return self.tzinfo and self.tzinfo.utcoffset(None)

    def tzname(self) -> Any:
        return self.tzinfo and self.tzinfo.tzname(None)

    def dst(self) -> None:
        return None

    def _shown(self) -> int:
        """The microseconds that the clock shows: since midnight, or for a datetime since the start of 1970."""
        hour, minute, second, microsecond = self._clock[:4]
        days = self.toordinal() - EPOCH if isinstance(self, date) else 0
        return days * DAY + hour * HOUR + minute * MINUTE + second * SECOND + microsecond

    def _key(self) -> Any:
        return self._shown() - (self.utcoffset()._length if self.tzinfo else 0)

    def _since(self, other: Clock, verb: str, kind: str) -> Any:
        if (self.tzinfo is None) != (other.tzinfo is None):
            raise TypeError(f"can't {verb} offset-naive and offset-aware {kind}")
        return self._key() - other._key()

    def _clock_text(self, timespec: str) -> str:
        lengths = {"hours": 2, "minutes": 5, "seconds": 8, "milliseconds": 12, "microseconds": 15}
        lengths["auto"] = 15 if self.microsecond else 8
        if timespec not in lengths:
            raise ValueError("Unknown timespec value")
        return "{:02}:{:02}:{:02}.{:06}".format(*self._clock)[: lengths[timespec]] + offset_text(self.utcoffset())

    def __repr__(self) -> str:
        count = 4 if self.microsecond else 3 if self.second else 2
        parts = [str(number) for number in (*getattr(self, "_date", ()), *self._clock[:count])]
        named = [f"tzinfo={self.tzinfo!r}"] * bool(self.tzinfo) + ["fold=1"] * self.fold
        return f"{class_name(self)}({', '.join(parts + (named[::-1] if isinstance(self, date) else named))})"


class time(Clock):
    """A time of day."""

    _names = ("hour", "minute", "second", "microsecond", "tzinfo", "fold")
    min: time
    max: time
    resolution = timedelta.resolution

    def __new__(
        cls, hour: int = 0, minute: int = 0, second: int = 0, microsecond: int = 0, tzinfo: Any = None, *, fold: int = 0
    ) -> Self:
        self = object.__new__(cls)
        self._set_clock(hour, minute, second, microsecond, tzinfo, fold)
        return self

    @classmethod
    def fromisoformat(cls, text: str) -> Self:
        return cls(*read_iso(text, with_date=False, with_clock=True))

    def isoformat(self, timespec: str = "auto") -> str:
        return self._clock_text(timespec)

    def _difference(self, other: Any) -> Any:
        return self._since(other, "compare", "times") if isinstance(other, time) else NotImplemented


time.min, time.max = time(), time(23, 59, 59, SECOND - 1)
