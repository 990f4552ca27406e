"""Regularity, the choice of method, and drift."""

from collections.abc import Iterator

from django.utils.translation import gettext as _

from apps.analysis import wording
from apps.analysis.results import Analysis, RegularityCheck
from apps.assessments.calculation.blocks import Line, Section, by_level, clause, figures, nbc105
from apps.core.labels import storey_name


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
    ]
    if analysis.irregular and not any(check.irregular for check in analysis.regularity):
        declared = _("An irregularity that the model cannot see was declared.")
        lines.append(Line(_("Irregularity"), declared, _("Declared")))
    lines.append(Line(_("Method"), method(analysis), nbc105(analysis)))
    return Section(_("Regularity and method"), lines)


def _greatest_drift(analysis: Analysis, factor: float, in_service: bool) -> str:
    """The working for the worst storey. Its ∆ is the frozen ratio with the factors undone."""
    ratio, index, axis = max(
        (
            (ratio, index, axis)
            for axis, each in zip("xy", analysis.governing, strict=True)
            for index, ratio in enumerate(
                each.drift_ratios_sls if in_service else each.drift_ratios
            )
        ),
        key=lambda each: each[0],
    )
    tops = [0, *(1000 * level.height_m for level in analysis.levels)]
    height, ductility = tops[index + 1] - tops[index], analysis.basis.ductility
    formula, times = ("∆s / h", "") if in_service else ("Rµ ∆ / h", f"{ductility:g} × ")
    moved = ratio * height / factor / (1 if in_service else ductility)
    scaled = "" if factor == 1 else f"{factor:g} × "
    return (
        f"{storey_name(analysis.levels[index].label)}, {axis}: "
        f"{scaled}{formula} = {scaled}{times}{moved:.2f} / {height:.0f}"
    )


def _drift_lines(analysis: Analysis, is_static: bool) -> Iterator[Line]:
    basis = analysis.basis
    eccentricity = _("±%(share)g of each level's breadth. Drift ∆ is read at the worst column.")
    yield Line(_("Eccentricity"), eccentricity % {"share": basis.eccentricity}, nbc105(analysis))
    factor = basis.deflection_factor if is_static else 1
    if factor != 1:
        reduced = _("%(factor)g on static drifts, for this number of storeys")
        yield Line(_("Deflection factor"), reduced % {"factor": factor}, nbc105(analysis))
    for label, in_service, ratio, limit in (
        (_("Ultimate"), False, analysis.drift_ratio, basis.drift_limit),
        (_("Serviceability"), True, analysis.drift_ratio_sls, basis.drift_limit_sls),
    ):
        working = (
            _("%(formula)s = %(ratio)s at most, within the limit of %(limit)g")
            if ratio <= limit
            else _("%(formula)s = %(ratio)s at most, over the limit of %(limit)g")
        )
        formula = _greatest_drift(analysis, factor, in_service)
        values = {"formula": formula, "ratio": wording.drift(ratio), "limit": limit}
        yield Line(label, working % values, clause("6.1 f"))


def drift(analysis: Analysis) -> Section:
    is_static = analysis.governing_method == "equivalent_static"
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
    note = _(
        "∆ is the elastic drift under the ultimate forces, and ∆s that under the service forces. "
        "They and the storey's height h are in mm. Ratios are rounded up."
    )
    lines = list(_drift_lines(analysis, is_static))
    return Section(_("Storey drift"), lines, [by_level(analysis, caption, columns)], [note])
