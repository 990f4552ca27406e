"""Running totals of files, for each office and for all real offices together.

`_shares` says what one file adds to them. A change adds the difference in its own transaction.
"""

import operator
from collections import Counter
from collections.abc import Iterable, Iterator
from datetime import date
from enum import StrEnum
from functools import lru_cache, reduce
from typing import NamedTuple

from django.db import connection, transaction
from django.db.models import Q, QuerySet, Sum

from apps.core.dates import fiscal_year, nepal_day, to_bs
from apps.submissions import clock
from apps.submissions.models import Application, Stage, State, Tally
from apps.submissions.stages import WITH_THE_OFFICE, Holder

FIELDS = (
    *("office", "state", "state_since", "stage", "due_on", "assignee", "verdict", "failed_rules"),
    *("submitted_at", "decided_at", "office_days", "applicant_days", "neighbours_days"),
)
# The most days of the office in each band. The last band has no end.
DAY_BANDS = (7, 15, 30, 60)
NOW = 0


class Measure(StrEnum):
    """Beside each: its periods, and its keys."""

    STAGE = "stage"  # now; stages
    ASSIGNED = "assigned"  # now; engineers, for the files that are with the office
    DUE = "due"  # days, as ordinals; stages
    RECEIVED = "received"  # months and years; none
    VERDICT = "verdict"  # years of submission; verdicts
    FAILED = "failed"  # years of submission; rules
    OUTCOME = "outcome"  # months and years; approved, rejected or withdrawn
    DAYS = "days"  # months and years of decision; holders
    BAND = "band"  # years of decision; places in DAY_BANDS


class Total(NamedTuple):
    office_id: int | None
    measure: str
    period: int
    key: str


def period(year: int, month: int = 0) -> int:
    """A fiscal year, or one of its months by its BS number."""
    return year * 100 + month


@lru_cache(maxsize=4096)
def _periods(day: date) -> tuple[int, int]:
    year = fiscal_year(day)
    return period(year), period(year, to_bs(day)[1])


def _shares(file: Application) -> Iterator[tuple[Measure, int, str, int]]:
    yield Measure.STAGE, NOW, file.stage, 1
    if file.assignee_id and file.stage in WITH_THE_OFFICE:
        yield Measure.ASSIGNED, NOW, str(file.assignee_id), 1
    if file.due_on and file.stage != Stage.NOTICE:
        yield Measure.DUE, file.due_on.toordinal(), file.stage, 1
    if file.submitted_at:
        year, month = _periods(nepal_day(file.submitted_at))
        yield from ((Measure.RECEIVED, when, "", 1) for when in (year, month))
        yield Measure.VERDICT, year, file.verdict, 1
        yield from ((Measure.FAILED, year, rule, 1) for rule in file.failed_rules)
    if file.state == State.WITHDRAWN:
        for when in _periods(nepal_day(file.state_since)):
            yield Measure.OUTCOME, when, State.WITHDRAWN, 1
    elif file.decided_at:
        # An approval that was later revoked or superseded was still given.
        outcome = State.REJECTED if file.state == State.REJECTED else State.APPROVED
        year, month = _periods(nepal_day(file.decided_at))
        yield Measure.BAND, year, str(sum(file.office_days > most for most in DAY_BANDS)), 1
        for when in (year, month):
            yield Measure.OUTCOME, when, outcome, 1
            yield from ((Measure.DAYS, when, who, getattr(file, f"{who}_days")) for who in Holder)


def count(files: Iterable[Application], demo_offices: Iterable[int]) -> Counter[Total]:
    """Reads FIELDS only, so that a migration can call it."""
    totals: Counter[Total] = Counter()
    demos = set(demo_offices)
    for file in (file for file in files if file.office_id):
        for measure, when, key, amount in _shares(file):
            totals[Total(file.office_id, measure, when, key)] += amount
            if file.office_id not in demos and measure != Measure.ASSIGNED:
                totals[Total(None, measure, when, key)] += amount
    return totals


def write(totals: Counter[Total], model: type[Tally] = Tally) -> None:
    rows = (model(**total._asdict(), amount=amount) for total, amount in totals.items() if amount)
    model.objects.bulk_create(rows, batch_size=2000)


def _add(changes: Counter[Total]) -> None:
    """Merges with the rows that nobody else holds, and so never waits and cannot deadlock."""
    if wanted := [Q(**total._asdict()) for total, amount in changes.items() if amount]:
        free = Tally.objects.select_for_update(skip_locked=True)
        rows = list(free.filter(reduce(operator.or_, wanted)))
        for row in rows:
            changes[Total(row.office_id, row.measure, row.period, row.key)] += row.amount
        Tally.objects.filter(pk__in=[row.pk for row in rows]).delete()
        write(changes)


def replace(stored: Application, changed: Application) -> None:
    demos = [changed.office.pk] if changed.office and changed.office.is_demo else []
    changes = count([changed], demos)
    changes.subtract(count([stored], demos))
    _add(changes)


@transaction.atomic
def rebuild() -> int:
    """Counts every file again, and returns how many totals were wrong."""
    if connection.vendor == "postgresql":
        # A change that waits here is not yet seen by the count, and adds itself afterwards.
        with connection.cursor() as cursor:
            cursor.execute(f"LOCK TABLE {Tally._meta.db_table} IN EXCLUSIVE MODE")
    demos = Application.objects.filter(office__is_demo=True).values_list("office", flat=True)
    errors = count(Application.objects.only(*FIELDS).iterator(), demos)
    totals = errors.copy()
    for *total, amount in Tally.objects.values_list(*Total._fields, "amount").iterator():
        errors[Total(*total)] -= amount
    if wrong := sum(map(bool, errors.values())):
        Tally.objects.all().delete()
        write(totals)
    return wrong


def of_office(office_id: int | None) -> QuerySet[Tally]:
    return Tally.objects.filter(office=office_id)


class Standing(NamedTuple):
    """The files of today: all and overdue by stage, and those with the office by engineer."""

    files: Counter[str]
    overdue: Counter[str]
    assigned: Counter[str]


def standing(office_id: int | None) -> Standing:
    found: dict[str, Counter[str]] = {
        measure: Counter() for measure in (Measure.STAGE, Measure.DUE, Measure.ASSIGNED)
    }
    # NOW comes before any day.
    today = of_office(office_id).filter(measure__in=found, period__lt=clock.today().toordinal())
    for measure, key, amount in today.values_list("measure", "key").annotate(Sum("amount")):
        found[measure][key] = amount
    return Standing(*found.values())


def years(office_id: int | None) -> range:
    """The fiscal years from this one back to that of the first submission."""
    received = of_office(office_id).filter(measure=Measure.RECEIVED).order_by("period")
    first, last = received.values_list("period", flat=True).first(), fiscal_year(clock.today())
    return range(last, min(first // 100 if first else last, last) - 1, -1)
