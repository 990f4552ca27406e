"""Regularity, the choice of method, and drift."""

from django.utils.translation import gettext as _

from apps.analysis import wording
from apps.analysis.results import Analysis, RegularityCheck
from apps.assessments.calculation.blocks import Line, Section, by_level, clause, figures, nbc105


def _check(analysis: Analysis, check: RegularityCheck) -> Line:
    ratio = {
        "soft_storey": _("Stiffness over that of the storey above"),
        "soft_storey_mean": _("Stiffness over the mean of the three above"),
        "mass": _("Heavier over lighter of two neighbours"),
        "geometric": _("Width of the storey below over this one's"),
        "torsion": _("Greatest over least end displacement, with the eccentricity")
        if analysis.torsion_judged_with_eccentricity
        else _("Greatest over least end displacement, without the eccentricity"),
        "reentrant_corner": _("A wing's projection over the plan's length"),
    }[check.kind]
    working = (
        _("%(ratio)s = %(value).3f; limit %(limit)g: irregular")
        if check.irregular
        else _("%(ratio)s = %(value).3f; limit %(limit)g: regular")
    )
    values = {"ratio": ratio, "value": check.ratio, "limit": check.limit}
    return Line(wording.irregularity(check), working % values, nbc105(analysis))


def method(analysis: Analysis) -> str:
    return {
        "height": _("The static method governs: the building is no taller than 15 m."),
        "period": _("The static method governs: the period is under 0.5 s."),
        "regularity": _("The static method governs: the building is regular and under 40 m tall."),
        None: _("The modal method governs: the building is irregular and over 15 m tall.")
        if analysis.irregular
        else _("The modal method governs: the building is at least 40 m tall."),
    }[analysis.static_allowed_by]


def regularity(analysis: Analysis) -> Section:
    x, y = analysis.x, analysis.y
    both = _(
        "Without the eccentricity, %(x).3f in x and %(y).3f in y; with it, %(ex).3f and %(ey).3f"
    ) % {
        "x": x.torsion_ratio,
        "y": y.torsion_ratio,
        "ex": x.torsion_ratio_accidental,
        "ey": y.torsion_ratio_accidental,
    }
    lines = [
        *(_check(analysis, check) for check in analysis.regularity),
        Line(_("Torsion ratios"), both, nbc105(analysis)),
        Line(_("Method"), method(analysis), nbc105(analysis)),
    ]
    return Section(_("Regularity and method"), lines)


def drift(analysis: Analysis) -> Section:
    basis, is_static = analysis.basis, analysis.governing_method == "equivalent_static"
    factor = f"{basis.deflection_factor:g} × " if is_static and basis.deflection_factor != 1 else ""
    eccentricity = _("±%(share)g of each level's breadth. Drift ∆ is read at the worst column.")
    lines = [
        Line(_("Eccentricity"), eccentricity % {"share": basis.eccentricity}, nbc105(analysis))
    ]
    ductile = f"Rµ ∆ / h = {factor}{basis.ductility:g} ∆ / h"
    for label, formula, ratio, limit in (
        (_("Ultimate"), ductile, analysis.drift_ratio, basis.drift_limit),
        (_("Serviceability"), "∆s / h", analysis.drift_ratio_sls, basis.drift_limit_sls),
    ):
        working = (
            _("%(formula)s = %(ratio)s at most, within the limit of %(limit)g")
            if ratio <= limit
            else _("%(formula)s = %(ratio)s at most, over the limit of %(limit)g")
        )
        values = {"formula": factor + formula, "ratio": wording.drift(ratio), "limit": limit}
        lines.append(Line(label, working % values, clause("6.1 f")))
    columns = {}
    for axis, each in zip("xy", analysis.governing, strict=True):
        forces = getattr(analysis, axis)
        columns[_("Stiffness, %(axis)s (kN/mm)") % {"axis": axis}] = figures(
            forces.storey_stiffness_kn_mm, 1
        )
        if is_static:
            columns[f"∆, {axis} (mm)"] = figures(forces.elastic_drifts_mm, 2)
        else:
            columns[_("Shear, %(axis)s (kN)") % {"axis": axis}] = figures(each.storey_shears_kn, 0)
        ultimate, service = _("Ultimate, %(axis)s"), _("Service, %(axis)s")
        columns[ultimate % {"axis": axis}] = list(map(wording.drift, each.drift_ratios))
        columns[service % {"axis": axis}] = list(map(wording.drift, each.drift_ratios_sls))
    caption = _("Drift by the static method") if is_static else _("Drift by the modal method")
    return Section(_("Storey drift"), lines, [by_level(analysis, caption, columns)])
