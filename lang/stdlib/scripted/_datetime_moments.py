"""The class datetime: a day and a time on it. One without a time zone is local time."""

from __future__ import annotations

import time as system
from typing import Any, Self

import _datetime_dates as dates
from _datetime_spans import DAY, HOUR, MINUTE, SECOND, UTC, span, timedelta, timezone
from _datetime_text import read, read_iso, write

__all__ = ["datetime"]


def local_offset(instant: int) -> int:
    """How far local time is ahead of UTC at an instant. Both are in microseconds."""
    return system.localtime(instant // SECOND).tm_gmtoff * SECOND


def local_instant(shown: int, fold: int) -> int:
    """When local clocks show a time. Around a change of the clocks, fold 0 takes the offset from before it."""
    offsets = [local_offset(shown - DAY), local_offset(shown + DAY)]
    if fold:
        offsets.reverse()
    fitting = [offset for offset in offsets if local_offset(shown - offset) == offset]
    return shown - (fitting or offsets)[0]


class datetime(dates.Clock, dates.date):
    """A day and a time on it."""

    _names = dates.date._names + dates.time._names
    resolution = timedelta.resolution

    def __new__(
        cls,
        year: int,
        month: int,
        day: int,
        hour: int = 0,
        minute: int = 0,
        second: int = 0,
        microsecond: int = 0,
        tzinfo: Any = None,
        *,
        fold: int = 0,
    ) -> Self:
        self = dates.date.__new__(cls, year, month, day)
        self._set_clock(hour, minute, second, microsecond, tzinfo, fold)
        return self

    @classmethod
    def _showing(cls, shown: int, zone: Any, fold: int = 0) -> Self:
        days, rest = divmod(shown, DAY)
        clock = (rest // HOUR, rest // MINUTE % 60, rest // SECOND % 60, rest % SECOND)
        return cls(*dates.fields_of(dates.EPOCH + days), *clock, zone, fold=fold)

    @classmethod
    def _at(cls, instant: int, zone: Any) -> Self:
        if zone is not None:
            return cls._showing(instant + dates.time(tzinfo=zone).utcoffset()._length, zone)
        shown = instant + local_offset(instant)
        return cls._showing(shown, None, fold=int(local_instant(shown, 0) != instant))

    @classmethod
    def now(cls, tz: Any = None) -> Self:
        return cls._at(system.time_ns() // 1000, tz)

    @classmethod
    def utcnow(cls) -> Self:
        return cls.now(UTC).replace(tzinfo=None)

    @classmethod
    def fromtimestamp(cls, timestamp: float, tz: Any = None) -> Self:
        if not isinstance(timestamp, (int, float)):
            raise TypeError(f"{type(timestamp).__name__!r} object cannot be interpreted as an integer")
        return cls._at(timedelta(seconds=timestamp)._length, tz)

    @classmethod
    def utcfromtimestamp(cls, timestamp: float) -> Self:
        return cls.fromtimestamp(timestamp, UTC).replace(tzinfo=None)

    @classmethod
    def combine(cls, date: dates.date, time: dates.time, tzinfo: Any = ...) -> Self:
        if not isinstance(date, dates.date) or not isinstance(time, dates.time):
            raise TypeError("combine() takes a datetime.date and a datetime.time")
        return cls(*date._date, *time._clock[:4], time.tzinfo if tzinfo is ... else tzinfo, fold=time.fold)

    @classmethod
    def fromisoformat(cls, text: str) -> Self:
        return cls(*read_iso(text, with_date=True, with_clock=True))

    @classmethod
    def strptime(cls, text: str, format: str) -> Self:
        fields, day_of_year = read(text, format)
        if day_of_year is not None:
            ordinal = dates.ordinal_of(fields["year"], 1, day_of_year)
            fields["year"], fields["month"], fields["day"] = dates.fields_of(ordinal)
        return cls(**fields)

    def date(self) -> dates.date:
        return dates.date(*self._date)

    def time(self) -> dates.time:
        return self.timetz().replace(tzinfo=None)

    def timetz(self) -> dates.time:
        return dates.time(*self._clock[:5], fold=self.fold)

    def _instant(self) -> int:
        return int(self._key()) if self.tzinfo else local_instant(self._shown(), self.fold)

    def timestamp(self) -> float:
        instant = self._instant()
        return instant / SECOND if self.tzinfo else instant // SECOND + self.microsecond / SECOND

    def astimezone(self, tz: Any = None) -> Self:
        instant = self._instant()
        if tz is None:
            tz = timezone(span(local_offset(instant)), system.localtime(instant // SECOND).tm_zone)
        return self._at(instant, tz)

    def timetuple(self) -> Any:
        return system.struct_time((*system.gmtime(self._shown() // SECOND)[:8], -1))

    def strftime(self, format: str) -> str:
        return write(format, self, self._shown() // SECOND)

    def isoformat(self, sep: str = "T", timespec: str = "auto") -> str:
        if not isinstance(sep, str) or len(sep) != 1:
            raise TypeError(f"isoformat() argument 1 must be a unicode character, not {type(sep).__name__}")
        return dates.date.isoformat(self) + sep + self._clock_text(timespec)

    def __str__(self) -> str:
        return self.isoformat(" ")

    def _difference(self, other: Any) -> Any:
        if isinstance(other, datetime):
            return self._since(other, "compare", "datetimes")
        if isinstance(other, dates.date):
            raise TypeError("can't compare datetime.datetime to datetime.date")
        return NotImplemented

    def __add__(self, other: Any) -> Any:
        if not isinstance(other, timedelta):
            return NotImplemented
        shown = self._shown() + other._length
        if not 1 <= dates.EPOCH + shown // DAY <= dates.LAST_DAY:
            raise OverflowError("date value out of range")
        return self._showing(shown, self.tzinfo)

    __radd__ = __add__

    def __sub__(self, other: Any) -> Any:
        if isinstance(other, datetime):
            return span(self._since(other, "subtract", "datetimes"))
        return self + -other if isinstance(other, timedelta) else NotImplemented


datetime.min = datetime.combine(dates.date.min, dates.time.min)
datetime.max = datetime.combine(dates.date.max, dates.time.max)
