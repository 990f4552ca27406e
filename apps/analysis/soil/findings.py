"""What a borehole log adds to an assessment's findings. Neither rule changes the outcome itself."""

from collections.abc import Iterator

from apps.analysis.soil.profile import LIQUEFIABLE_UNDER_N, joined
from apps.analysis.soil.study import SoilStudy
from apps.analysis.soil.words import METHODS, depths, gap_sentences
from apps.core.document import Site
from apps.core.findings import Amount, Finding, Problem, Rule, Status
from apps.core.numerals import plain
from apps.core.words import gettext as _


def untested(study: SoilStudy, status: Status) -> Iterator[Problem]:
    if spans := joined(span for bearing in study.bearings for span in bearing.untested_m):
        message = _("The footings load the ground from %(depths)s, and no test was made near it.")
        remedy = _("Give a blow count in every stratum, and at least every 1.5 m.")
        yield Problem(status, message % {"depths": depths(spans)}, remedy)


def soft_below(study: SoilStudy) -> Iterator[Problem]:
    if study.soft_below_m:
        message = _(
            "Fill, peat or very soft ground lies from %(depths)s. The house as a whole loads it, "
            "and the pressure under one footing does not allow for that."
        )
        remedy = _("Have an engineer check how far the whole house will settle.")
        yield Problem("advice", message % {"depths": depths(study.soft_below_m)}, remedy)


def _doubts(study: SoilStudy, site: Site, *, is_known: bool) -> Iterator[Problem]:
    status: Status = "advice" if is_known else "missing"
    if reach := max(bearing.log_must_reach_m or 0 for bearing in study.bearings):
        values = {"end": plain(study.strata[-1].bottom_m), "reach": plain(reach)}
        message = _("The log ends at %(end)s m, and the footings load the ground to %(reach)s m.")
        yield Problem(status, message % values, _("Drill to %(reach)s m or deeper.") % values)
    if any(bearing.allowable_kpa is None for bearing in study.bearings):
        remedy = _("Add blow counts for the soil under the footings. On rock, declare rock.")
        yield Problem(status, _("No method could be run on this log."), remedy)
    yield from untested(study, status)
    yield from soft_below(study)
    gaps = [gap for bearing in study.bearings for each in bearing.methods for gap in each.gaps]
    for sentence in gap_sentences(gaps):
        yield Problem("advice", sentence, _("Have it tested: the true pressure may be lower."))
    if study.water == "assumed":
        message = _("The log gives no water table, so we take it at the surface.")
        yield Problem("advice", message, _("Enter its depth in the monsoon."))
    elif study.water == "measured" and study.water_table_m < study.bearings[0].footing.depth_m:
        message = _("Water stands %(depth)s m down, above the base of the footings.")
        remedy = _("Plan to pump the pits dry, and confirm that the plot is not waterlogged.")
        yield Problem("advice", message % {"depth": plain(study.water_table_m)}, remedy)
    if site.exploration_waiver and study.strata[-1].kind not in ("rock", "gravel"):
        message = _("The plot is declared to be rock or boulders, but the log ends in soil.")
        yield Problem("advice", message, _("Check that the log is from this plot."))


def borehole_log(
    study: SoilStudy, site: Site, other_kpa: float | None, *, is_known: bool
) -> Finding:
    """A footing rule: it fails only where `bearing_capacity` has no table either."""
    trial = study.trials[-1]
    limit = _("%(kpa)s kN/m² or more") % {"kpa": trial.table_kpa}
    rule = Rule("borehole_log", "3.3, 3.4", _("Borehole log"))
    problems = list(_doubts(study, site, is_known=is_known))
    provided, told = None, ""
    if trial.allowable_kpa is not None:
        least = next(b for b in study.bearings if b.allowable_kpa == trial.allowable_kpa)
        values = {
            "kpa": trial.allowable_kpa,
            "size": plain(least.footing.width_m),
            "method": METHODS[str(least.governs)],
            "table": trial.table_kpa,
            "other": plain(other_kpa or 0),
        }
        provided = Amount(trial.allowable_kpa, _("%(kpa)s kN/m²") % values)
        told = _("The log allows %(kpa)d kN/m² under a %(size)s m footing. Governs: %(method)s.")
        told %= values
        if not trial.holds:
            remedy = _("Have an engineer design the foundation from this log.")
            problems.insert(0, Problem("fail", told, remedy))
        elif other_kpa is not None and len(study.trials) > 1:
            message = _("The pits or the report give %(other)s kN/m², more than the log bears out.")
            remedy = _("The lower figure is used. Check that all are from this plot.")
            problems.insert(0, Problem("advice", f"{told} {message % values}", remedy))
        elif other_kpa is not None and other_kpa < trial.allowable_kpa:
            told += " " + _("The pits or the report give %(other)s kN/m², which is used.") % values
    return rule.finding(Amount(trial.table_kpa, limit, "kN/m²"), provided, problems, told)


def liquefaction(study: SoilStudy) -> Finding:
    at = {"depths": depths(study.liquefiable_m), "n": LIQUEFIABLE_UNDER_N}
    question = Problem(
        "advice",
        _(
            "Saturated sand or silt from %(depths)s is loose or untested. It may liquefy in an "
            "earthquake, and no pressure here allows for that."
        )
        % at,
        _("Have a geotechnical specialist assess liquefaction before anything is built."),
    )
    return Rule("liquefaction", "3.1, 3.2", _("Liquefaction")).finding(
        Amount.words(_("No saturated sand with N under %(n)d") % at),
        Amount.words(depths(study.liquefiable_m) or _("None")),
        [question] if study.liquefiable_m else [],
        _("The log shows no loose saturated sand. This is a screening, not an analysis."),
    )
