"""The model and its loads: weights, combinations and parts."""

from django.utils.translation import gettext as _

from apps.analysis.nbc105 import ASSUMED
from apps.analysis.results import Analysis, LoadCombination, PartForce, WeightItem
from apps.assessments.calculation.blocks import (
    Line,
    Section,
    by_level,
    clause,
    figures,
    nbc105,
    ours,
)


def model(analysis: Analysis) -> Section:
    basis = analysis.basis
    cracked = _("%(beams)g EIg in beams and %(columns)g EIg in columns")
    stiffness, service = (
        cracked % {"beams": beams, "columns": columns}
        for beams, columns in (basis.cracked, basis.cracked_sls)
    )
    members = (
        _("The designer's columns and beams")
        if analysis.frame == "designer"
        else _("The columns and beams selected from NBC 205")
    )
    frame = _(
        "%(members)s, as a bare three-dimensional frame on centre lines, fixed at the plinth, with "
        "rigid floors. x runs west to east, and y south to north."
    )
    lines = [
        Line(_("Frame"), frame % {"members": members}, clause("6.4")),
        Line(
            _("Concrete"),
            f"E = 5000 √fck = 5000 √{basis.concrete_mpa:g} = {basis.modulus_mpa:.0f} N/mm²",
            "IS 456",
        ),
        Line(_("Cracked stiffness"), stiffness, nbc105(analysis)),
    ]
    if service != stiffness:
        lines.append(Line(_("Stiffness in service"), service, nbc105(analysis)))
    return Section(_("Model"), lines)


def _item_names() -> dict[str, str]:
    return {
        "slabs": _("Slabs and stair"),
        "finishes": _("Finishes"),
        "beams": _("Beams"),
        "columns": _("Columns"),
        "outer_walls": _("Outer walls"),
        "stair_walls": _("Stair walls"),
        "inner_walls": _("Inner walls"),
        "parapets": _("Parapets"),
        "tank": _("Roof tank"),
        "floor_live": _("Live load"),
        "roof_live": _("Roof live load"),
    }


def _item(item: WeightItem, name: str) -> Line:
    unit = {"m3": "m³", "m2": "m²", "litre": "L"}[item.unit]
    share = "" if item.share == 1 else f"{item.share:g} × "
    working = f"{share}{item.quantity:.2f} {unit} × {item.rate_kn:g} kN/{unit}"
    return Line(name, f"{working} = {item.weight_kn:.1f} kN", ours())


def weight(analysis: Analysis) -> Section:
    items, names = analysis.weight_items, _item_names()
    terms = " + ".join(figures((level.weight_kn for level in analysis.levels), 1))
    total = f"W = ∑ Wi = {terms} = {analysis.seismic_weight_kn:.1f} kN"
    if not items:
        note = _("Each declared weight is spread evenly over its level's rectangle.")
        return Section(_("Seismic weight"), [Line(_("Total"), total, _("Declared"))], notes=[note])
    columns = {names[i.key]: figures(i.level_weights_kn, 0) for i in items if i.weight_kn}
    note = _(
        "We take slabs to be %(slab)g mm thick, and a plastered wall to stand on every beam, "
        "%(percent).0f%% solid after its doors and windows. A level carries half of the storey "
        "under it and half of the one over it."
    )
    return Section(
        _("Seismic weight"),
        [
            *(_item(item, names[item.key]) for item in items),
            Line(_("Total"), total, nbc105(analysis)),
        ],
        [by_level(analysis, _("Weight at the top of each storey, kN"), columns)],
        [note % {"slab": analysis.slab_mm, "percent": 100 * analysis.wall_solid_share}],
    )


def _combination(analysis: Analysis, each: LoadCombination) -> Line:
    factors = ((each.dead, "D"), (each.live, "L"))
    name = " + ".join(f"{f:g} {load}".removeprefix("1 ") for f, load in factors if f)
    actions = []
    if each.vertical_kn:
        actions.append(_("%(force).0f kN down") % {"force": each.vertical_kn})
    if each.earthquake:
        x, y = (direction.base_shear_kn for direction in analysis.governing)
        actions.append(_("±%(x).0f kN in x or ±%(y).0f kN in y") % {"x": x, "y": y})
    working = "; ".join(actions) or _("Declared weights do not tell dead load from live.")
    return Line(f"{name} ± E" if each.earthquake else name, working, nbc105(analysis))


def combinations(analysis: Analysis) -> Section:
    lines = [_combination(analysis, each) for each in analysis.combinations]
    note = _("D includes the lower half of the ground storey, which is not in the seismic weight.")
    notes = [note] if analysis.weight_items else []
    return Section(_("Load combinations, at the plinth"), lines, notes=notes)


def _part(analysis: Analysis, part: PartForce) -> Line:
    name = {
        "parapet": _("Parapet, each metre"),
        "tank": _("Roof tank"),
        "tank_unit": _("Roof tank, each 1,000 L"),
    }[part.key]
    working = (
        f"Fp = Z (1 + hp/H) (ap/µp) Ip Wp = {analysis.basis.zoning_factor:g} × "
        f"(1 + {part.height_m:g}/{analysis.levels[-1].height_m:g}) × "
        f"({part.amplification:g}/{part.ductility:g}) × {part.importance:g} × "
        f"{part.weight_kn:.3f} = {part.force_kn:.2f} kN"
    )
    rigid = _("%(working)s; if it is rigid, ap = %(ap)g and Fp = %(force).2f kN")
    values = {"working": working, "ap": part.rigid_amplification, "force": part.rigid_force_kn}
    return Line(name, rigid % values, nbc105(analysis))


def parts(analysis: Analysis) -> Section:
    notes = [
        _(
            "We do not know a part's own period or ductility, so we take the worst of each. Ip is "
            "1.5 for a part that must work after an earthquake."
        )
    ]
    keys = {part.key for part in analysis.parts}
    if "parapet" in keys:
        parapet = _("We take the parapet to be plastered masonry, %(thickness)g mm thick.")
        notes.append(parapet % {"thickness": ASSUMED.weights.parapet_mm})
    if analysis.weight_items and "tank_unit" in keys:
        notes.append(_("No tank was declared, so none is in the seismic weight."))
    lines = [_part(analysis, part) for part in analysis.parts]
    return Section(_("Earthquake force on parts"), lines, notes=notes)
