"""The time, as applications see it."""

from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from datetime import date, datetime, time, timedelta

from django.utils import timezone

from apps.core.dates import NEPAL, nepal_day

_behind: ContextVar[int] = ContextVar("days_behind", default=0)


def now() -> datetime:
    return timezone.now() - timedelta(days=_behind.get())


def today() -> date:
    return nepal_day(now())


def end_of(day: date) -> datetime:
    return datetime.combine(day + timedelta(days=1), time(), NEPAL)


def days_between(start: datetime, end: datetime) -> int:
    """Midnights passed in Nepal, holidays included."""
    return max((nepal_day(end) - nepal_day(start)).days, 0)


def years_after(day: date, years: int) -> date:
    leap_day = (day.month, day.day) == (2, 29)
    return day.replace(year=day.year + years, day=28 if leap_day else day.day)


@contextmanager
def days_ago(days: int) -> Iterator[None]:
    """Lets the demo play its files' pasts through the real workflow."""
    token = _behind.set(days)
    try:
        yield
    finally:
        _behind.reset(token)
