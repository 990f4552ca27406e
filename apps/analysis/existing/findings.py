"""What a survey adds to an assessment's findings. The fragility screening adds none."""

from collections.abc import Iterator

from apps.analysis.existing.results import ExistingStudy, Sway
from apps.analysis.existing.words import ASPECTS, DEFECTS, KINDS
from apps.core.findings import Amount, Finding, Problem, Rule
from apps.core.labels import level_name
from apps.core.words import gettext as _
from apps.core.words import listed

_STRENGTH = ("depth", "top", "top_with_extra", "bottom", "bottom_with_extra")


def _kinds(study: ExistingStudy, status: str) -> str:
    """The study's own tables go member by member."""
    names: dict[str, None] = {}
    for member in study.members:
        for check in member.having(status):
            name = ASPECTS[check.aspect] if member.kind == "frame" else KINDS[member.kind]
            names[name.lower()] = None
    return listed(list(names))


def _frame(study: ExistingStudy) -> Finding:
    engineer = _("Have an engineer assess the frame and design its strengthening.")
    problems = []
    if short := _kinds(study, "short"):
        message = _("These fall short of the tables for the final height: %(members)s.")
        problems.append(Problem("fail", message % {"members": short}, engineer))
    if unknown := _kinds(study, "unknown"):
        message = _("These are not known well enough to tell: %(members)s.")
        remedy = _("Complete the survey: what is not known cannot be passed.")
        problems.append(Problem("fail", message % {"members": unknown}, remedy))
    if study.verdict == "no_table":
        message = (
            _("NBC 205 gives no footings here, so those that stand cannot be shown to suffice.")
            if study.members
            else _("NBC 205 gives no members for the finished building to hold the frame against.")
        )
        problems.append(Problem("fail", message, engineer))
    members = [member for member in study.members if member.at]
    counts = {
        status: sum(len(member.at) for member in members if member.having(status))
        for status in ("short", "unknown")
    }
    counted = _("Of %(all)d members, %(short)d fall short and %(unknown)d are not fully known")
    provided = counted % {"all": sum(len(member.at) for member in members), **counts}
    return Rule("existing_frame", "8, 9", _("The frame that stands")).finding(
        Amount.words(_("Every member as the tables give it for the final height")),
        Amount.words(provided) if members else None,
        problems,
        _("As surveyed, every member compared meets the tables for the final height."),
    )


def _condition(study: ExistingStudy) -> Finding:
    named = [str(DEFECTS[defect]) for defect in study.defects]
    problem = Problem(
        "fail",
        _("The survey found: %(defects)s.") % {"defects": "; ".join(named).lower()},
        _("Have an engineer find the cause and design the repair before any load is added."),
    )
    return Rule("existing_condition", "5", _("Condition of the frame")).finding(
        Amount.words(_("No defect")),
        Amount.words("; ".join(named) or _("None declared")),
        [problem] if named else [],
        _("The survey declares no defect."),
    )


def _drift(sway: Sway) -> Finding:
    values = {
        "before": f"{max(sway.before.drift_ratios):.4f}",
        "after": f"{max(sway.after.drift_ratios):.4f}",
        "service": f"{max(sway.after.drift_ratios_sls):.4f}",
        "limit": sway.drift_limit,
        "service_limit": sway.drift_limit_sls,
    }
    told = _(
        "The greatest drift ratio goes from %(before)s to %(after)s (limit %(limit)s). In "
        "service it becomes %(service)s (limit %(service_limit)s)."
    )
    problem = Problem("advice", told % values, _("Have an engineer check the frame's stiffness."))
    return Rule("existing_drift", "6", _("Drift with the added storeys")).finding(
        Amount(sway.drift_limit, _("%(limit)s; %(service_limit)s in service") % values),
        Amount(max(sway.after.drift_ratios), _("%(after)s; %(service)s in service") % values),
        [] if sway.is_within_limits else [problem],
        told % values,
    )


def _unseen(study: ExistingStudy) -> Finding:
    """Always advice, so that an engineer must answer for what a survey cannot show."""
    problems = [
        Problem(
            "advice",
            _(
                "NBC 205 is written for new houses. The survey does not show laps, anchorage, "
                "inner ties, the length of the close-tied zones, or the bars in slabs and in "
                "plinth and strap beams."
            ),
            _("The engineer must confirm these, and how the new bars will lap with the old."),
        )
    ]
    heavier = {
        level_name(member.level or 1).lower(): None
        for member in study.members
        if member.kind == "beam" and member.level != "plinth"
        if any(c.aspect in _STRENGTH and (c.provided or 0) > c.required for c in member.checks)
    }
    if heavier:
        message = _("Some beams exceed the tables, so a column may yield first (%(beams)s).")
        remedy = _("The engineer must check that the columns are stronger than the beams.")
        problems.append(Problem("advice", message % {"beams": listed(list(heavier))}, remedy))
    return Rule("existing_unseen", "1.1", _("What a survey cannot show")).finding(
        Amount.words(_("Detailed as the code asks")), None, problems, ""
    )


def findings(study: ExistingStudy) -> Iterator[Finding]:
    yield _frame(study)
    yield _condition(study)
    if study.sway:
        yield _drift(study.sway)
    if study.new_work:
        yield _unseen(study)
