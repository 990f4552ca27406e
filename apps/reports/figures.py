"""A fiscal year's figures and today's, read from the tallies."""

from collections import Counter, defaultdict
from dataclasses import dataclass
from typing import Any, NamedTuple

from apps.core.dates import fiscal_year, to_bs
from apps.submissions import clock, tallies
from apps.submissions.listing import ALL, STAGES
from apps.submissions.models import Stage, State
from apps.submissions.stages import HOLDERS, Holder
from apps.submissions.tallies import Measure

HOLDERS_IN_ORDER = (Holder.OFFICE, Holder.APPLICANT, Holder.NEIGHBOURS)
# From Shrawan to Asar.
_MONTHS = (*range(4, 13), *range(1, 4))
_DATED = (
    *(Measure.RECEIVED, Measure.VERDICT, Measure.FAILED),
    *(Measure.OUTCOME, Measure.DAYS, Measure.BAND),
)


class Span:
    """The totals of a month or a year."""

    def __init__(self) -> None:
        self.totals: defaultdict[str, Counter[str]] = defaultdict(Counter)

    @property
    def received(self) -> int:
        return self.totals[Measure.RECEIVED].total()

    @property
    def approved(self) -> int:
        return self.totals[Measure.OUTCOME][State.APPROVED]

    @property
    def decided(self) -> int:
        return self.approved + self.totals[Measure.OUTCOME][State.REJECTED]

    def mean_days(self, holder: Holder) -> float | None:
        return self.totals[Measure.DAYS][holder] / self.decided if self.decided else None

    @property
    def office_days(self) -> float | None:
        return self.mean_days(Holder.OFFICE)


@dataclass(frozen=True)
class Year:
    """`months` are those that have begun, by BS number."""

    whole: Span
    months: dict[int, Span]

    @classmethod
    def of(cls, office_id: int | None, year: int) -> "Year":
        periods = [tallies.period(year, month) for month in (0, *_MONTHS)]
        rows = tallies.of_office(office_id).filter(measure__in=_DATED, period__in=periods)
        found: defaultdict[int, Span] = defaultdict(Span)
        for when, measure, key, amount in rows.values_list("period", "measure", "key", "amount"):
            found[when].totals[measure][key] += amount
        today = clock.today()
        begun = _MONTHS.index(to_bs(today)[1]) + 1 if year == fiscal_year(today) else len(_MONTHS)
        months = {month: found[tallies.period(year, month)] for month in _MONTHS[:begun]}
        return cls(found[tallies.period(year)], months)


class Waiting(NamedTuple):
    stage: Stage
    holder: Any
    files: int
    overdue: int


def waiting(office_id: int | None) -> list[Waiting]:
    """The stages at which files stand open, the office's own first."""
    standing = tallies.standing(office_id)
    stages = [stage for stage in STAGES[ALL][1] if stage in HOLDERS and standing.files[stage]]
    return [
        Waiting(Stage(stage), HOLDERS[stage].label, standing.files[stage], standing.overdue[stage])
        for stage in sorted(stages, key=lambda stage: HOLDERS_IN_ORDER.index(HOLDERS[stage]))
    ]
