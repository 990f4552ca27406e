"""From the site's spectrum to the forces on each level."""

from collections.abc import Iterator

from django.utils.translation import gettext as _

from apps.analysis.nbc105 import CODE
from apps.analysis.results import Analysis, StaticResponse
from apps.assessments.calculation.blocks import Line, Section, by_level, clause, figures, nbc105
from apps.drawings.charts import Table

_MODES_LISTED = 12


def _in(label: str, axes: str) -> str:
    return f"{label}, {axes}" if axes else label


def _directions(analysis: Analysis) -> dict[str, StaticResponse]:
    """One working serves both where they have the same period."""
    x, y = analysis.x, analysis.y
    return {"": x} if x.period_s == y.period_s else {"x": x, "y": y}


def period(analysis: Analysis) -> Section:
    basis, source = analysis.basis, clause("6.2.1")
    empirical = (
        f"T = {basis.period_amplification:g} kt H^0.75 = {basis.period_amplification:g} × "
        f"{basis.period_coefficient:g} × {analysis.levels[-1].height_m:g}^0.75 = "
        f"{analysis.empirical_period_s:.3f} s"
    )
    lines = [Line(_("Empirical"), empirical, source)]
    for axis, each in (("x", analysis.x), ("y", analysis.y)):
        rayleigh = (
            f"T = 2π √(∑ Wi di² / (g ∑ Fi di)) = 2π √({each.rayleigh_sum_wd2:g} / "
            f"(9.81 × {each.rayleigh_sum_fd:g})) = {each.rayleigh_period_s:.3f} s"
        )
        lines.append(Line(_in(_("Rayleigh"), axis), rayleigh, source))
    lesser = _("The lesser: T = %(x).3f s in x and %(y).3f s in y")
    periods = {"x": analysis.x.period_s, "y": analysis.y.period_s}
    lines.append(Line(_("Design period"), lesser % periods, source))
    note = _("Rayleigh's sums are in kN and metres, under the forces for the empirical period.")
    return Section(_("Period"), lines, notes=[note])


def _shape(analysis: Analysis, each: StaticResponse) -> str:
    basis, last = analysis.basis, CODE.spectrum.last_period_s
    period = f"{min(each.period_s, last):.3f}"
    a, k, tc, td = (f"{value:g}" for value in (basis.alpha, basis.tail_k, basis.tc_s, basis.td_s))
    formula = {
        "curved": f"{a} [K + (1 − K)(Tc/T)²] (Tc/T)² = "
        f"{a} [{k} + (1 − {k})({tc}/{period})²] ({tc}/{period})² = ",
        "hyperbolic": f"{a} Tc/T = {a} × {tc}/{period} = ",
        "displacement": f"{a} Tc Td/T² = {a} × {tc} × {td}/{period}² = ",
    }.get(each.branch, "")
    corner = f"Td = {td}" if each.branch == "displacement" else f"Tc = {tc}"
    working = f"T {'>' if formula else '≤'} {corner} s: Ch = {formula}{each.shape_factor:.3f}"
    if each.period_s <= last:
        return working
    beyond = _("The code's spectrum ends at %(period)g s, and we keep its last value.")
    return f"{working}\n{beyond % {'period': last}}"


def _shear(analysis: Analysis, axes: str, each: StaticResponse) -> Iterator[Line]:
    basis, weight = analysis.basis, f"{analysis.seismic_weight_kn:.1f}"
    elastic = f"{each.elastic_coefficient:.4f}"
    yield Line(_in(_("Spectral shape"), axes), _shape(analysis, each), nbc105(analysis))
    yield Line(
        _in(_("Elastic spectrum"), axes),
        f"C = Ch Z I = {each.shape_factor:.3f} × {basis.zoning_factor:g} × {basis.importance:g} = "
        f"{elastic}",
        clause("6.2.1"),
    )
    yield Line(
        _in(_("Ultimate"), axes),
        f"Cd = C / (Rµ \u2126u) = {elastic} / ({basis.ductility:g} × {basis.overstrength:g}) = "
        f"{each.coefficient:.5f}\nV = Cd W = {each.coefficient:.5f} × {weight} = "
        f"{each.base_shear_kn:.1f} kN",
        clause("6.2"),
    )
    share = f"{basis.serviceability_share:g}"
    yield Line(
        _in(_("Serviceability"), axes),
        f"Cd = {share} C / \u2126s = {share} × {elastic} / {basis.overstrength_sls:g} = "
        f"{each.coefficient_sls:.5f}\nV = Cd W = {each.coefficient_sls:.5f} × {weight} = "
        f"{each.base_shear_sls_kn:.1f} kN",
        clause("6.2"),
    )
    rising = "" if each.exponent in (1, 2) else f"1 + ({each.period_s:.3f} − 0.5)/2 = "
    yield Line(
        _in(_("Distribution"), axes),
        f"Fi = V Wi hi^k / ∑ Wi hi^k; k = {rising}{each.exponent:.3f}",
        clause("6.3"),
    )


def _equilibrium(axis: str, each: StaticResponse) -> Line:
    working = _(
        "The columns return %(shear_kn).1f kN, and %(overturning_knm).0f kNm for ∑ Fi hi = "
        "%(applied_overturning_knm).0f kNm. The most in one column is %(column_shear_kn).0f kN of "
        "shear, %(column_moment_knm).0f kNm and %(column_axial_kn).0f kN of axial force."
    )
    return Line(_in(_("At the plinth"), axis), working % vars(each.reactions), _("Equilibrium"))


def static(analysis: Analysis) -> Section:
    basis, levels, directions = analysis.basis, analysis.levels, _directions(analysis)
    site = _("Z = %(z)g, subsoil %(subsoil)s, importance I = %(importance)g")
    values = {"z": basis.zoning_factor, "subsoil": basis.subsoil, "importance": basis.importance}
    lines = [Line(_("Site"), site % values, nbc105(analysis))]
    columns = {
        "hi (m)": figures((level.height_m for level in levels), 2),
        "Wi (kN)": figures((level.weight_kn for level in levels), 1),
    }
    for axes, each in directions.items():
        lines += _shear(analysis, axes, each)
        columns[f"{_in('Fi', axes)} (kN)"] = figures(each.level_forces_kn, 1)
        columns[f"{_in(_('Shear'), axes)} (kN)"] = figures(each.storey_shears_kn, 1)
    for axis, each in (("x", analysis.x), ("y", analysis.y)):
        lines.append(_equilibrium(axis, each))
        columns[f"di, {axis} (mm)"] = figures(each.elastic_displacements_mm, 2)
    caption = _("Ultimate forces, and elastic displacements at the centres of mass")
    note = _(
        "Column forces leave out gravity and the accidental eccentricity. Do not design from them."
    )
    table = by_level(analysis, caption, columns)
    return Section(_("Equivalent static method"), lines, [table], [note])


def _modes(analysis: Analysis) -> Table:
    """As many as it takes to move nine tenths of the mass each way."""
    rows, moved = [], [0.0, 0.0]
    for number, mode in enumerate(analysis.modes[:_MODES_LISTED], 1):
        if number > 3 and min(moved) >= 0.9:
            break
        moved = [moved[0] + mode.mass_x, moved[1] + mode.mass_y]
        shares = (f"{share:.1%}" for share in (mode.mass_x, mode.mass_y, mode.mass_twist))
        rows.append([str(number), f"{mode.period_s:.3f}", f"{mode.coefficient:.4f}", *shares])
    caption = _("These modes move %(x).0f%% of the mass in x and %(y).0f%% in y")
    headings = [_("Mode"), "T (s)", "Cd", _("Mass, x"), _("Mass, y"), _("Mass, twist")]
    return Table(caption % {"x": 100 * moved[0], "y": 100 * moved[1]}, headings, rows)


def modal(analysis: Analysis) -> Section:
    combined = _("All %(count)d modes are combined by CQC, with %(damping)g%% damping.")
    values = {"count": len(analysis.modes), "damping": 100 * analysis.basis.damping}
    lines = [Line(_("Combination"), combined % values, _("Our reading"))]
    working = _(
        "CQC gives %(combined).1f kN and the static method %(static).1f kN, so shears and drifts "
        "are multiplied by %(scale).3f: V = %(shear).1f kN"
    )
    for axis, each in analysis.response_spectrum:
        shears = {
            "combined": each.combined_shear_kn,
            "static": getattr(analysis, axis).base_shear_kn,
            "scale": each.scale,
            "shear": each.base_shear_kn,
        }
        lines.append(Line(_in(_("Base shear"), axis), working % shears, _("Our reading")))
    return Section(_("Modal response spectrum method"), lines, [_modes(analysis)])
