"""Wind, and how it compares with the earthquake."""

from collections.abc import Iterator

from django.utils.translation import gettext as _

from apps.analysis.results import Analysis, WindAnalysis, WindResponse
from apps.assessments.calculation.blocks import Line, Section, by_level, figures, ours

_INDIAN = "IS 875-3"


def _notes(found: WindAnalysis) -> Iterator[str]:
    assumptions = {
        "elevation": _("No elevation was given, so we use the higher wind speed."),
        "terrain": _("No terrain was given, so we use the most exposed."),
        "topography": _("No k3 was given, so we take the ground to be level."),
        "k2": _("Our table of k2 ends at 50 m, and we carry it on in a straight line."),
        "walls": _(
            "These proportions are beyond our table of wall coefficients. We use its greatest, "
            "and the true ones may be greater."
        ),
    }
    yield from (assumptions[key] for key in found.assumed)
    yield _("A site in the Kali Gandaki valley needs a special study of its wind.")


def _walls_source(found: WindAnalysis) -> str:
    return ours() if "walls" in found.assumed else _INDIAN


def _direction(found: WindAnalysis, axis: str, each: WindResponse) -> Line:
    forces = (
        f"Fi = ({each.windward:g} + {-each.leeward:g}) pz Ai; ∑ Fi = {each.base_shear_kn:.1f} kN"
    )
    verdict = (
        _("%(wind)s, over the earthquake's %(earthquake).1f kN: wind governs")
        if each.governs == "wind"
        else _("%(wind)s, under the earthquake's %(earthquake).1f kN: the earthquake governs")
    )
    factored = f"{found.load_factor:g} × {each.base_shear_kn:.1f} = {each.factored_shear_kn:.1f} kN"
    comparison = verdict % {"wind": factored, "earthquake": each.earthquake_shear_kn}
    return Line(
        _("Wind along %(axis)s") % {"axis": axis}, f"{forces}\n{comparison}", _walls_source(found)
    )


def wind(analysis: Analysis) -> Section:
    found = analysis.wind
    speed = (
        _("Vb = %(basic_speed_m_s)g m/s")
        if found.elevation_m is None
        else _("Vb = %(basic_speed_m_s)g m/s at an elevation of %(elevation_m)g m")
    )
    factors = _(
        "Vz = Vb k1 k2 k3 and pz = 0.6 Vz², with k1 = %(k1)g, k3 = %(k3)g, and k2 for terrain "
        "%(terrain_category)d, class %(size_class)s"
    )
    walls = _("For h/w = %(height_ratio).2f and l/w = %(plan_ratio).2f")
    factor = _("%(load_factor)g, to compare it with the ultimate earthquake")
    lines = [
        Line(_("Basic speed"), speed % vars(found), "NBC 104"),
        Line(_("Pressure"), factors % vars(found), _INDIAN),
        Line(_("Wall coefficients"), walls % vars(found), _walls_source(found)),
        Line(_("Load factor"), factor % vars(found), ours()),
    ]
    columns = {
        "z (m)": figures(found.heights_m, 2),
        "k2": figures(found.k2, 3),
        "Vz (m/s)": figures(found.speeds_m_s, 1),
        "pz (kN/m²)": figures(found.pressures_kpa, 3),
    }
    for axis, each in (("x", found.x), ("y", found.y)):
        lines.append(_direction(found, axis, each))
        columns[f"Ai, {axis} (m²)"] = figures(each.areas_m2, 1)
        columns[f"Fi, {axis} (kN)"] = figures(each.level_forces_kn, 1)
    table = by_level(analysis, _("Wind at the top of each storey, z above the ground"), columns)
    return Section(_("Wind"), lines, [table], list(_notes(found)))
