"""Offices side by side."""

import operator
from collections.abc import Callable, Sequence
from functools import reduce
from typing import Any, NamedTuple

from django.db.models import Q, QuerySet, Sum
from django.utils.translation import gettext_lazy as _

from apps.accounts.models import Office
from apps.core.words import in_own_script
from apps.registry import names
from apps.registry.places import district_name
from apps.submissions import clock, tallies
from apps.submissions.models import State, Tally
from apps.submissions.stages import WITH_THE_OFFICE, Holder
from apps.submissions.tallies import Measure


class Row(NamedTuple):
    """`waiting` and `overdue` are of today's files that are with the office itself."""

    pk: int
    name: str
    district: str
    is_demo: bool
    received: int = 0
    approved: int = 0
    rejected: int = 0
    days: int = 0
    waiting: int = 0
    overdue: int = 0

    @property
    def office_days(self) -> float | None:
        decided = self.approved + self.rejected
        return self.days / decided if decided else None


# Each order's words, the figures that it needs, and its rank.
ORDERS: dict[str, tuple[Any, tuple[str, ...], Callable[[Row], float]]] = {
    "received": (_("Most received"), ("received",), lambda row: -row.received),
    "overdue": (_("Most overdue"), ("overdue",), lambda row: -row.overdue),
    "days": (
        _("Slowest to decide"),
        ("approved", "rejected", "days"),
        lambda row: -(row.office_days or 0),
    ),
    "name": (_("Name"), (), lambda row: 0),
}


def _parts(year: int) -> dict[str, Q]:
    in_year, own = Q(period=tallies.period(year)), Q(key__in=WITH_THE_OFFICE)
    return {
        "received": in_year & Q(measure=Measure.RECEIVED),
        "approved": in_year & Q(measure=Measure.OUTCOME, key=State.APPROVED),
        "rejected": in_year & Q(measure=Measure.OUTCOME, key=State.REJECTED),
        "days": in_year & Q(measure=Measure.DAYS, key=Holder.OFFICE),
        "waiting": own & Q(measure=Measure.STAGE, period=tallies.NOW),
        "overdue": own & Q(measure=Measure.DUE, period__lt=clock.today().toordinal()),
    }


def _filled(rows: Sequence[Row], parts: dict[str, Q], among: QuerySet[Tally]) -> list[Row]:
    sums = {name: Sum("amount", filter=part, default=0) for name, part in parts.items()}
    wanted = among.filter(reduce(operator.or_, parts.values()))
    summed = wanted.values_list("office").annotate(**sums)
    found = {office: dict(zip(parts, figures, strict=True)) for office, *figures in summed}
    return [row._replace(**found.get(row.pk, {})) for row in rows]


def ranked(year: int, order: str, text: str) -> list[Row]:
    """Offices whose name or district holds `text`, with only the figures that rank them."""
    offices = Office.objects.values_list("pk", "name", "local_unit__district", "is_demo", "name_ne")
    wanted = names.words(text)
    rows = [
        Row(pk, in_own_script(name, name_ne), district_name(district), is_demo)
        for pk, name, district, is_demo, name_ne in offices
        if not wanted or wanted in names.words(f"{name} {district} {name_ne}")
    ]
    _words, needed, rank = ORDERS[order]
    if parts := {name: part for name, part in _parts(year).items() if name in needed}:
        rows = _filled(rows, parts, Tally.objects.all())
    return sorted(rows, key=lambda row: (row.is_demo, rank(row)))


def in_full(rows: Sequence[Row], year: int) -> list[Row]:
    return _filled(rows, _parts(year), Tally.objects.filter(office__in=[row.pk for row in rows]))
