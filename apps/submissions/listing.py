"""Which files a list holds, in what order, and one page of them."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

from django.db.models import Q
from django.utils.translation import gettext_lazy as _

from apps.accounts.models import User
from apps.submissions import search
from apps.submissions.models import Application, ApplicationQuerySet, Stage, State
from apps.submissions.models.application import SOONEST_DUE
from apps.submissions.stages import HOLDERS, WITH_THE_OFFICE

PAGE_SIZE = 25
# Counting stops this far beyond the start of the page.
MOST_COUNTED = 100
ALL, OFFICE, WAITING = "all", "office", "waiting"
MINE, NOBODY = "mine", "nobody"

_FILED = tuple(stage for stage in Stage if stage != Stage.DRAFTING)
_WAITING = tuple(stage for stage in _FILED if stage in HOLDERS and stage not in WITH_THE_OFFICE)
# What the stage filter offers: its words, and the stages that it stands for.
STAGES: dict[str, tuple[Any, tuple[str, ...]]] = {
    ALL: (_("Any stage"), _FILED),
    OFFICE: (_("With the office"), WITH_THE_OFFICE),
    WAITING: (_("With applicant or neighbours"), _WAITING),
    **{stage.value: (stage.label, (stage,)) for stage in _FILED},
}


@dataclass(frozen=True)
class Selection:
    """Blank means any. Text is searched within `office` only."""

    office: int | None = None
    q: str = ""
    stage: str = ALL
    state: str = ""
    assignee: str = ""
    verdict: str = ""
    ward: int | None = None
    year: int | None = None
    overdue: bool = False

    @property
    def stages(self) -> tuple[str, ...]:
        return STAGES[self.stage][1]

    @property
    def order(self) -> tuple[str, ...]:
        """Open files by the day that they are due, which puts the overdue first."""
        if self.overdue or all(stage in HOLDERS for stage in self.stages):
            return SOONEST_DUE
        if self.state:
            return ("state_since" if self.state == State.SUBMITTED else "-state_since",)
        return ("-fiscal_year", "-serial")

    @property
    def is_search_alone(self) -> bool:
        return self == Selection(self.office, self.q)

    def of(
        self, files: ApplicationQuerySet, user: User, most: int | None = None
    ) -> ApplicationQuerySet:
        """`most` is how many of them will be read."""
        plain = {
            **{"office": self.office, "state": self.state, "verdict": self.verdict},
            **{"ward": self.ward, "fiscal_year": self.year},
        }
        wanted = Q(**{name: value for name, value in plain.items() if value})
        if self.stage != ALL:
            wanted &= Q(stage__in=self.stages)
        if self.assignee:
            wanted &= Q(assignee={MINE: user.pk, NOBODY: None}.get(self.assignee, self.assignee))
        files = (files.overdue() if self.overdue else files).filter(wanted)
        if self.q and self.office:
            files = search.matching(
                files, self.office, self.q, most if self.is_search_alone else None
            )
        return files.order_by(*self.order)

    def total_in(self, by_stage: dict[str, int]) -> int:
        return sum(by_stage.get(stage, 0) for stage in self.stages)


@dataclass(frozen=True)
class Page:
    """`total` is the number of files, or a number that they exceed."""

    number: int
    files: list[Application]
    total: int
    is_exact: bool

    @classmethod
    def of(cls, selection: Selection, user: User, number: int, total: int | None) -> "Page":
        """A number past the end gives the last page. `total` is given where it is known."""
        reach = (number - 1) * PAGE_SIZE + MOST_COUNTED
        files = selection.of(Application.objects.in_office_of(user), user, reach + 1)
        keys = list(files.values_list("pk", flat=True)[: reach + 1])
        number = min(number, max(len(keys) - 1, 0) // PAGE_SIZE + 1)
        shown = _loaded(keys[(number - 1) * PAGE_SIZE : number * PAGE_SIZE])
        if len(keys) <= reach:
            return cls(number, shown, len(keys), True)
        return cls(number, shown, total or reach, total is not None)

    @property
    def first(self) -> int:
        return (self.number - 1) * PAGE_SIZE + 1

    @property
    def last(self) -> int:
        return self.first + len(self.files) - 1

    @property
    def has_next(self) -> bool:
        return self.last < self.total


def _loaded(keys: Sequence[Any]) -> list[Application]:
    files = Application.objects.select_related("revision", "assignee").only(
        *("reference", "state", "stage", "due_on", "state_since", "ward", "verdict", "amends"),
        *("revision__number", "revision__particulars", "assignee__name"),
    )
    found = files.order_by().in_bulk(keys)
    return [found[key] for key in keys]
