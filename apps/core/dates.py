"""Bikram Sambat dates. Moments are stored in AD and converted on Nepal's clock."""

from datetime import date, datetime
from zoneinfo import ZoneInfo

import nepali_datetime

from apps.core.words import gettext, gettext_noop

NEPAL = ZoneInfo("Asia/Kathmandu")
# From this year on, the library's month lengths are forecasts.
FIRST_PROVISIONAL_YEAR = 2084
_SHRAWAN = 4
MONTH_NAMES = (
    gettext_noop("Baishakh"),
    gettext_noop("Jestha"),
    gettext_noop("Asar"),
    gettext_noop("Shrawan"),
    gettext_noop("Bhadra"),
    gettext_noop("Ashwin"),
    gettext_noop("Kartik"),
    gettext_noop("Mangsir"),
    gettext_noop("Poush"),
    gettext_noop("Magh"),
    gettext_noop("Falgun"),
    gettext_noop("Chaitra"),
)


def nepal_day(when: date) -> date:
    return when.astimezone(NEPAL).date() if isinstance(when, datetime) else when


def to_bs(when: date) -> tuple[int, int, int]:
    day = nepali_datetime.date.from_datetime_date(nepal_day(when))
    return day.year, day.month, day.day


def bs_digits(when: date) -> str:
    """As it is typed, and as it sorts: 2083-09-05."""
    return "{}-{:02}-{:02}".format(*to_bs(when))


def bs_text(when: date) -> str:
    year, month, day = to_bs(when)
    parts = {"day": day, "month": gettext(MONTH_NAMES[month - 1]), "year": year}
    if year >= FIRST_PROVISIONAL_YEAR:
        return gettext("%(day)s %(month)s %(year)s BS (provisional calendar)") % parts
    return gettext("%(day)s %(month)s %(year)s BS") % parts


def fiscal_year(when: date) -> int:
    """The BS year in which the fiscal year began, on 1 Shrawan."""
    year, month, _day = to_bs(when)
    return year if month >= _SHRAWAN else year - 1
