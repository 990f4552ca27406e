"""Offices side by side."""

from collections.abc import Callable
from typing import Any, NamedTuple

from django.db.models import Q, Sum
from django.utils.translation import gettext_lazy as _

from apps.accounts.models import Office
from apps.registry import names
from apps.submissions import tallies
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


ORDERS: dict[str, tuple[Any, Callable[[Row], float]]] = {
    "received": (_("Most received"), lambda row: -row.received),
    "overdue": (_("Most overdue"), lambda row: -row.overdue),
    "days": (_("Slowest to decide"), lambda row: -(row.office_days or 0)),
    "name": (_("Name"), lambda row: 0),
}


def compared(year: int, order: str, text: str = "") -> list[Row]:
    """Every office whose name or district holds `text`. Demo offices come last."""
    in_year, own = Q(period=tallies.period(year)), Q(key__in=WITH_THE_OFFICE)
    parts = {
        "received": in_year & Q(measure=Measure.RECEIVED),
        "approved": in_year & Q(measure=Measure.OUTCOME, key=State.APPROVED),
        "rejected": in_year & Q(measure=Measure.OUTCOME, key=State.REJECTED),
        "days": in_year & Q(measure=Measure.DAYS, key=Holder.OFFICE),
        "waiting": own & Q(measure=Measure.STAGE, period=tallies.NOW),
        "overdue": own & tallies.past_due(),
    }
    sums = (
        Tally.objects.filter(Q(*parts.values(), _connector=Q.OR))
        .values_list("office")
        .annotate(**{name: Sum("amount", filter=part, default=0) for name, part in parts.items()})
    )
    found = {office: figures for office, *figures in sums}
    offices = Office.objects.values_list("pk", "name", "local_unit__district", "is_demo", "name_ne")
    wanted = names.words(text)
    rows = [
        Row(pk, name, district, is_demo, *found.get(pk, ()))
        for pk, name, district, is_demo, name_ne in offices
        if not wanted or wanted in names.words(f"{name} {district} {name_ne}")
    ]
    return sorted(rows, key=lambda row: (row.is_demo, ORDERS[order][1](row)))
