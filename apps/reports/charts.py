"""The dashboard's charts. One with nothing to show is left out."""

from collections.abc import Iterator, Mapping, Sequence
from itertools import pairwise

from django.utils.translation import gettext as _

from apps.assessments.report import OUTCOME_TAGS
from apps.core.dates import MONTH_NAMES
from apps.drawings.charts import Axis, BarChart, Bars
from apps.reports import rules
from apps.reports.comparing import Row
from apps.reports.figures import HOLDERS_IN_ORDER, Year
from apps.submissions.models import State
from apps.submissions.tallies import DAY_BANDS, Measure

MOST_BARS = 10


def _counts(title: str, description: str, kind: str, counts: Mapping[str, int]) -> BarChart:
    bars = [Bars(_("Applications"), list(counts.values()))]
    axis = Axis(_("Applications"), 0)
    return BarChart(title, description, kind, list(counts), axis, bars, horizontal=True)


def _monthly(year: Year, title: str, description: str, axis: Axis, bars: list[Bars]) -> BarChart:
    months = [_(MONTH_NAMES[month - 1]) for month in year.months]
    return BarChart(title, description, _("Month"), months, axis, bars, horizontal=True)


def _volume(year: Year) -> BarChart:
    return _monthly(
        year,
        _("Applications received and decided"),
        _("An application is received once, however many revisions follow."),
        Axis(_("Applications"), 0),
        [
            Bars(_("Received"), [month.received for month in year.months.values()]),
            Bars(_("Decided"), [month.decided for month in year.months.values()]),
        ],
    )


def _days(year: Year) -> BarChart:
    return _monthly(
        year,
        _("Days to decision"),
        _("From first submission to decision, by who held the file and the month of the decision."),
        Axis(_("Mean days"), 1),
        [
            Bars(str(holder.label), [month.mean_days(holder) for month in year.months.values()])
            for holder in HOLDERS_IN_ORDER
        ],
    )


def _bands(year: Year) -> BarChart:
    bands = [
        _("%(least)d to %(most)d") % {"least": below + 1, "most": most}
        for below, most in pairwise((-1, *DAY_BANDS))
    ] + [_("Over %(most)d") % {"most": DAY_BANDS[-1]}]
    counts = year.whole.totals[Measure.BAND]
    return _counts(
        _("How long the office took"),
        _("The year's decisions, by the office's own days."),
        _("Days"),
        {band: counts[str(place)] for place, band in enumerate(bands)},
    )


def of_year(year: Year) -> Iterator[BarChart]:
    whole, totals = year.whole, year.whole.totals
    if whole.received or whole.decided:
        yield _volume(year)
    if whole.decided:
        yield from (_days(year), _bands(year))
    if totals[Measure.OUTCOME].total():
        outcomes = (State.APPROVED, State.REJECTED, State.WITHDRAWN)
        yield _counts(
            _("Outcomes"),
            _("Applications decided or withdrawn in the year."),
            _("Outcome"),
            {str(state.label): totals[Measure.OUTCOME][state] for state in outcomes},
        )
    if failed := sorted((+totals[Measure.FAILED]).items(), key=lambda each: (-each[1], each[0])):
        yield _counts(
            _("Rules most often failed"),
            _("Of the applications received, those that failed the rule in any revision."),
            _("Rule"),
            {rules.title(rule): count for rule, count in failed[:MOST_BARS]},
        )
    if verdicts := +totals[Measure.VERDICT]:
        yield _counts(
            _("Verdicts"),
            _("The applications received, by their latest revision."),
            _("Verdict"),
            {str(words): verdicts[key] for key, words in OUTCOME_TAGS.items() if key in verdicts},
        )


def of_offices(rows: Sequence[Row]) -> Iterator[BarChart]:
    first = [row for row in rows if not row.is_demo][:MOST_BARS]
    names, description = [row.name for row in first], _("The first offices of the table below.")
    for title, axis, values in (
        (_("Applications received"), Axis(_("Applications"), 0), [r.received for r in first]),
        (
            _("The office's days to decision"),
            Axis(_("Mean days"), 1),
            [r.office_days for r in first],
        ),
    ):
        if len(first) > 1 and any(values):
            bars = [Bars(title, values)]
            yield BarChart(title, description, _("Office"), names, axis, bars, horizontal=True)
