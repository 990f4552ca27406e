"""Words for frozen results, shared by findings, pages and sheets."""

import math
from typing import NamedTuple

from apps.analysis.limits import MOST_COLUMNS, MOST_STOREYS
from apps.analysis.results import Analysis, DeclaredCheck, NoAnalysis, RegularityCheck
from apps.core.labels import storey_name
from apps.core.words import gettext as _


class Compared(NamedTuple):
    quantity: str
    declared: str
    ours: str
    difference: str
    allowed: str
    flagged: bool


def _rounded_up(value: float, digits: int) -> float:
    """So that a figure over its limit never prints as equal to it."""
    return float(math.ceil(round(value * 10**digits, 6)) / 10**digits)


def drift(ratio: float) -> str:
    return f"{_rounded_up(ratio, 4):.4f}"


def sentence(analysis: Analysis) -> str:
    """All that an applicant needs to know."""
    basis = analysis.basis
    used = max(
        analysis.drift_ratio / basis.drift_limit, analysis.drift_ratio_sls / basis.drift_limit_sls
    )
    percent = _rounded_up(100 * used, 0)
    if analysis.drift_is_within_limits and analysis.rests_on_flagged_inputs:
        return _(
            "The frame sways %(percent)d%% as far as is allowed, but only on figures from the "
            "designer that seem to understate the earthquake, so ask an engineer to look at it."
        ) % {"percent": percent}
    if analysis.drift_is_within_limits:
        return _(
            "In the earthquake that the code designs for, we calculate that the frame sways "
            "%(percent)d%% as far as is allowed."
        ) % {"percent": percent}
    return _(
        "In the earthquake that the code designs for, we calculate that the frame sways "
        "%(percent)d%% further than is allowed, so ask an engineer to look at it."
    ) % {"percent": percent - 100}


def why_not(reason: NoAnalysis | None) -> str:
    reasons = {
        "no_frame": _(
            "There is no earthquake or wind analysis, because no members were selected and no "
            "designer's frame was given."
        ),
        "too_large": _(
            "This frame is too large for us to analyse: we take up to %(columns)d columns on a "
            "floor and %(storeys)d storeys."
        )
        % {"columns": MOST_COLUMNS, "storeys": MOST_STOREYS},
        "unsolvable": _(
            "This frame could not be analysed, because its sizes, weights or concrete strength are "
            "out of all proportion."
        ),
        None: _("This assessment was made before Naksa analysed earthquake and wind."),
    }
    return reasons[reason]


def irregularity_kind(check: RegularityCheck) -> str:
    return {
        "soft_storey": _("Soft storey"),
        "soft_storey_mean": _("Soft storey"),
        "mass": _("Uneven mass"),
        "geometric": _("Set-back"),
        "torsion": _("Torsion"),
        "reentrant_corner": _("Re-entrant corner"),
    }[check.kind]


def irregularity(check: RegularityCheck) -> str:
    """Its kind, and where it is worst."""
    place = [storey_name(check.level).lower() if check.level else None, check.axis]
    return f"{irregularity_kind(check)} ({', '.join(filter(None, place))})"


def compared(check: DeclaredCheck) -> Compared:
    seconds, force = _("%(value).3f s"), _("%(value).0f kN")
    quantity, pattern = {
        "period_s": (_("Design period"), seconds),
        "seismic_weight_kn": (_("Seismic weight"), force),
        "base_shear_kn": (_("Ultimate base shear"), force),
        "drift_ratio": (_("Ultimate storey drift"), "%(value).4f"),
        "level_weights_kn": (_("Level weights, beside our estimate"), force),
        "importance": (_("Importance factor, beside that of the use"), "%(value).2f"),
        "elastic_coefficient": (
            _("C(T) on the declared subsoil, beside the site's"),
            "%(value).3f",
        ),
    }[check.key]
    allowed = _("%(percent)g%% longer") if check.key == "period_s" else _("%(percent)g%% lower")
    return Compared(
        quantity=quantity,
        declared=pattern % {"value": check.declared},
        ours=drift(check.ours) if check.key == "drift_ratio" else pattern % {"value": check.ours},
        difference=f"{check.difference:+z.1%}".replace("-", "−"),
        allowed=allowed % {"percent": 100 * check.tolerance} if check.tolerance else _("No lower"),
        flagged=check.flagged,
    )
