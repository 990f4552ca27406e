"""What the analysis has to say, as findings. Within NBC 205 it is never more than advice."""

from apps.analysis import wording
from apps.analysis.results import Analysis, NoAnalysis
from apps.core.findings import Amount, Finding, Problem, Rule, Status
from apps.core.words import gettext as _
from apps.core.words import listed
from apps.rud.members import Outcome


def _drift(analysis: Analysis, breach: Status) -> Finding:
    basis = analysis.basis
    both = _("%(ultimate)s; %(service)s in service")
    limits = {"ultimate": f"{basis.drift_limit:g}", "service": f"{basis.drift_limit_sls:g}"}
    found = {
        "ultimate": wording.drift(analysis.drift_ratio),
        "service": wording.drift(analysis.drift_ratio_sls),
    }
    too_far = Problem(
        breach,
        _(
            "In our bare-frame model a storey drifts by %(ultimate)s of its height at the ultimate "
            "limit state and %(service)s in service. The limits are %(most)s and %(most_service)s."
        )
        % {**found, "most": limits["ultimate"], "most_service": limits["service"]},
        _("Stiffen the frame, with larger columns or deeper beams, or lighten the building.")
        if analysis.frame == "designer"
        else _("The tables still apply. Lighter walls, shorter bays or lower storeys would help."),
    )
    problems = [] if analysis.drift_is_within_limits else [too_far]
    if not problems and analysis.rests_on_flagged_inputs:
        message = _(
            "Storey drifts are within the limits, but we worked them out from a declared weight, "
            "importance or subsoil that understates the demand."
        )
        remedy = _("The designer should correct it, or show the engineer why it differs.")
        problems.append(Problem("advice", message, remedy))
    return Rule("storey_drift", "6.1 f", _("Storey drift")).finding(
        Amount(basis.drift_limit, both % limits),
        Amount(analysis.drift_ratio, both % found),
        problems,
        _("Storey drifts are within the limits."),
    )


def _irregularity(analysis: Analysis, breach: Status) -> Finding:
    found = [check for check in analysis.regularity if check.irregular]
    remedy = (
        _("Even the frame out, or have its designer allow for this.")
        if analysis.frame == "designer"
        else _("The tables still apply. A more even plan and elevation would behave better.")
    )
    message = _("%(kind)s: the ratio is %(ratio)s, and the limit is %(limit)s.")
    problems = [
        Problem(
            "advice",
            message
            % {"kind": wording.irregularity(c), "ratio": f"{c.ratio:g}", "limit": f"{c.limit:g}"},
            remedy,
        )
        for c in found
    ]
    most = analysis.torsion_forbidden_over
    if most and any(check.kind == "torsion" and check.ratio > most for check in found):
        forbidden = _("NBC 105:%(edition)s forbids a torsion ratio over %(limit)s.")
        problems.append(
            Problem(
                breach,
                forbidden % {"edition": analysis.basis.edition, "limit": f"{most:g}"},
                _("Stiffen the outer frames, or bring the mass nearer to their middle."),
            )
        )
    kinds = listed(list(dict.fromkeys(wording.irregularity_kind(check) for check in found)))
    return Rule("computed_regularity", "4.2 k", _("Regularity, as analysed")).finding(
        Amount.words(_("No irregularity")),
        Amount.words(kinds or _("No irregularity")),
        problems,
        _("The model shows no irregularity of stiffness, mass, width or torsion."),
    )


def _declared(analysis: Analysis) -> Finding:
    message = _("%(quantity)s: the designer has %(declared)s, and we have %(ours)s.")
    remedy = _("The designer should correct it, or show the engineer why it differs.")
    flagged = [wording.compared(check) for check in analysis.declared if check.flagged]
    counts = {"flagged": len(flagged), "all": len(analysis.declared)}
    return Rule("declared_values", "6.2", _("The designer's figures")).finding(
        Amount.words(_("None understates the demand")),
        Amount.words(_("Flagged: %(flagged)d of %(all)d") % counts),
        [Problem("advice", message % row._asdict(), remedy) for row in flagged],
        _("No declared figure lowers the demand by more than its tolerance."),
    )


def _designers_frame(provided: str, message: str, remedy: str) -> Finding:
    return Rule("designers_frame", "6.4", _("The designer's frame")).finding(
        Amount.words(_("The frame that is built is the one analysed")),
        Amount.words(provided),
        [Problem("advice", message, remedy)],
        "",
    )


def analysis_findings(analysis: Analysis, outcome: Outcome) -> list[Finding]:
    breach: Status = "fail" if outcome == "engineered_design" else "advice"
    findings = [_drift(analysis, breach), _irregularity(analysis, breach)]
    if analysis.declared:
        findings.append(_declared(analysis))
    if analysis.frame == "designer" and outcome != "engineered_design":
        message = _(
            "NBC 205 covers this layout, so its tables give the members to build. The analysis is "
            "of the designer's frame, and not of those members."
        )
        remedy = _("Leave the designer's frame out, and the tables' members are analysed instead.")
        findings.append(_designers_frame(_("Two frames"), message, remedy))
    return findings


def refusal_findings(reason: NoAnalysis) -> list[Finding]:
    if reason == "no_frame":
        return []
    remedy = _("The engineer must check the designer's own analysis.")
    return [_designers_frame(_("Not analysed"), wording.why_not(reason), remedy)]
