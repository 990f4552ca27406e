"""A document's answers and a site's values, as rows of label and text."""

from collections.abc import Iterable

from django.utils.translation import gettext as _

from apps.assessments.service import Assessment
from apps.core import labels
from apps.core.document import Building, Pit, Site, Structure
from apps.core.grid import AXES, Block, Grid, line_name
from apps.core.lengths import in_both_units, to_mm
from apps.core.numerals import plain, zoning_factor
from apps.core.words import listed
from apps.registry import shipped
from apps.registry.places import Place
from apps.ui.filters import ad

Rows = list[tuple[str, str]]


def _lines(lines: Iterable[object]) -> str:
    return "\n".join(map(str, lines)) or _("None")


def _block(block: Block) -> str:
    return _("Between %(west)s and %(east)s, %(south)s and %(north)s") % {
        "west": line_name("x", block.west),
        "east": line_name("x", block.east),
        "south": line_name("y", block.south),
        "north": line_name("y", block.north),
    }


def pressure(kpa: float | None) -> str:
    return _("Not known") if kpa is None else _("%(kpa)s kN/m²") % {"kpa": plain(kpa)}


def place(assessment: Assessment) -> Rows:
    site = assessment.site
    ward = [(_("Ward"), str(site.ward))] if site.ward else []
    return [(_("Local unit"), str(Place.of(site))), *ward]


def site_values(assessment: Assessment) -> Rows:
    site = assessment.site
    readings = {
        "recovered": _("%(z)s (from a damaged page of the annex; a second source agrees)"),
        "second_source": _("%(z)s (missing from our copy of the annex; from a second source)"),
    }
    rows = [
        *place(assessment),
        (
            _("Zoning factor Z"),
            readings.get(site.pga_reading, "%(z)s") % {"z": zoning_factor(site.zoning_factor)},
        ),
        (_("Site type"), site.site_type),
        (_("Bearing capacity"), pressure(site.bearing_capacity_kpa)),
        (
            _("Registry edition"),
            _("%(number)d: %(source)s, in force from %(date)s")
            % {
                "number": site.edition.number,
                "source": shipped.shown(site.edition.source),
                "date": ad(site.edition.effective_on),
            },
        ),
    ]
    if assessment.design_storeys:
        tables = _("For %(count)d storeys") % {"count": assessment.design_storeys}
        rows.insert(-1, (_("Tables used"), tables))
    return rows


def _pit(pit: Pit) -> str:
    text = _("%(depth)s deep; impressions %(impressions)s mm") % {
        "depth": in_both_units(pit.depth_m),
        "impressions": ", ".join(map(plain, pit.impressions_mm)),
    }
    return f"{text}; {labels.SOIL_CLASSES[pit.soil_class].lower()}" if pit.soil_class else text


def ground(site: Site) -> Rows:
    rows = [(_("Hazards"), _lines(labels.HAZARDS[hazard] for hazard in site.hazards))]
    rows += [
        (_("Test pit %(number)d") % {"number": number}, _pit(pit))
        for number, pit in enumerate(site.test_pits, 1)
    ]
    if site.bearing_capacity_kpa is not None:
        rows.append((_("Soil report"), pressure(site.bearing_capacity_kpa)))
    if site.exploration_waiver:
        rows.append((_("Stands on"), str(labels.WAIVERS[site.exploration_waiver])))
    if site.elevation_m is not None:
        rows.append((_("Elevation"), _("%(length)s m") % {"length": plain(site.elevation_m)}))
    if site.terrain_category:
        rows.append((_("Terrain"), str(labels.TERRAINS[site.terrain_category])))
    if site.topography_factor:
        rows.append((_("Topography factor"), plain(site.topography_factor)))
    return rows


def layout(building: Building) -> Rows:
    grid, cover = Grid.of(building), building.stair_cover_height_m
    bays = [_lines(f"{b.name}: {in_both_units(b.mm / 1000)}" for b in grid.bays(a)) for a in AXES]
    storeys = enumerate(building.storey_heights_m, 1)
    rows = [
        (_("Bays, west to east"), bays[0]),
        (_("Bays, south to north"), bays[1]),
        (_("Storeys"), _lines(f"{labels.storey_name(n)}: {in_both_units(h)}" for n, h in storeys)),
        (_("Staircase"), _block(grid.stair) if grid.stair else _("None")),
        (_("Stair cover"), in_both_units(cover) if cover else _("None")),
        (_("Storeys to add later"), str(building.future_storeys)),
        (_("On the plot's edge"), _lines(labels.SIDES[side] for side in building.boundary_sides)),
        (
            _("Cantilevers"),
            _lines(
                f"{labels.SIDES[s]}: {in_both_units(m)}" for s, m in building.cantilevers_m.items()
            ),
        ),
    ]
    if grid.top != grid.whole:
        rows.append((_("Smaller top storey"), _block(grid.top)))
    rows += [
        (
            _("%(side)s wing") % {"side": labels.SIDES[wing.side]},
            _("Projects %(length)s; %(width)s wide")
            % {"length": in_both_units(wing.length_m), "width": in_both_units(wing.width_m)},
        )
        for wing in building.wings
    ]
    return rows


def declarations(building: Building, assessment: Assessment) -> Rows:
    rows = [
        (_("Use"), str(labels.OCCUPANCIES.get(building.occupancy, building.occupancy))),
        (_("Irregularities"), _lines(labels.DEPARTURES[item] for item in building.departures)),
    ]
    rows += [
        (
            value.label,
            _("%(text)s (assumed)") % {"text": value.text} if value.assumed else value.text,
        )
        for value in assessment.basis
    ]
    if building.roof_tank_litres is not None:
        litres = {"litres": plain(building.roof_tank_litres)}
        rows.append((_("Roof tank"), _("%(litres)s litres") % litres))
    if building.slab_option:
        rows.append((_("Slab bars"), str(labels.SLAB_OPTIONS[building.slab_option])))
    if building.stair_option:
        rows.append((_("Stair steps"), str(labels.STAIR_OPTIONS[building.stair_option])))
    return rows


def structure(frame: Structure | None) -> Rows:
    if frame is None:
        return []

    def section(sides: tuple[float, float]) -> str:
        return _("%(value)s mm") % {"value": " × ".join(map(plain, sides))}

    rows = [
        (_("Designed to"), f"NBC 105:{frame.edition}"),
        (_("Designer's columns"), section(frame.column_mm)),
        (_("Designer's beams"), section(frame.beam_mm)),
        (_("Designer's concrete"), f"M{plain(frame.concrete_mpa)}"),
    ]
    if frame.level_weights_kn:
        rows.append((_("Level weights, kN"), "; ".join(map(plain, frame.level_weights_kn))))
    if frame.subsoil:
        rows.append((_("Subsoil"), str(labels.SUBSOILS[frame.subsoil])))
    if frame.importance:
        rows.append((_("Importance factor"), plain(frame.importance)))
    return rows


def members_in_brief(assessment: Assessment) -> Rows:
    """Never a list of bars to choose from: each figure is tied to its place."""

    def sizes(sections: Iterable[tuple[int, ...]]) -> str:
        return listed([" × ".join(map(str, section)) for section in sorted(set(sections))])

    if not assessment.columns:
        return []
    ground_floor = {
        f"{labels.COLUMN_TYPES[c.type].lower()} {labels.bars_text(c.bars)}"
        for c in assessment.columns
        if c.storey == 1
    }
    values = {
        "footings": sizes((to_mm(f.size_m),) * 2 for f in assessment.footings),
        "thickness": sizes((f.thickness_mm,) for f in assessment.footings),
        "columns": sizes((c.size_mm, c.size_mm) for c in assessment.columns),
        "bars": "; ".join(sorted(ground_floor)),
        "beams": sizes((b.width_mm, b.depth_mm) for b in assessment.beams if b.level != "plinth"),
    }
    footings = (
        _("%(footings)s, all %(thickness)s thick, placed as on the foundation plan")
        if assessment.footings
        else _("None selected: an engineer must design them")
    )
    return [
        (_("Footings"), footings % values),
        (_("Columns"), _("%(columns)s. On the ground floor: %(bars)s") % values),
        (_("Floor beams"), _("%(beams)s, with bars as in the long sections") % values),
    ]
