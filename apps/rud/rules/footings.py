"""The three footing rules. When only these fail, the frame may still be built from the tables."""

from collections.abc import Sequence
from itertools import combinations
from math import ceil

from apps.core.findings import Amount, Finding, Problem, Rule
from apps.core.grid import Bay, Point
from apps.core.lengths import metres, to_mm
from apps.core.numerals import plain
from apps.core.words import gettext as _
from apps.core.words import listed
from apps.rud import foundation, tables
from apps.rud.house import House
from apps.rud.members import Pad

# A side and a centre.
_Square = tuple[int, int, int]


def _places(names: Sequence[str]) -> tuple[str, ...]:
    return tuple(f"footing:{name}" for name in names)


def bearing_capacity(house: House, bearing_kpa: float | None) -> Finding:
    rule = Rule("bearing_capacity", f"{house.section}.1", _("Bearing capacity"))
    storeys = min(house.design_storeys, tables.LIMITS.height.most_storeys)
    needed = {
        point.name: tables.footing_blocks(storeys, kind)[0].bearing_kpa
        for point, kind in foundation.footing_kinds(house).items()
    }
    least = max(needed.values())
    limit = Amount(least, _("%(kpa)s kN/m² or more") % {"kpa": least}, "kN/m²")
    if bearing_kpa is None:
        return rule.unchecked(limit)
    unserved = [name for name, kpa in needed.items() if bearing_kpa < kpa]
    values = {"kpa": plain(bearing_kpa), "least": least, "grids": listed(unserved)}
    remedy = (
        _("Have an engineer design the foundation: the tables need %(least)d kN/m² or more.")
        if bearing_kpa < tables.footing_blocks(storeys, "isolated")[0].bearing_kpa
        else _(
            "Move the house back from the plot's edge, or have an engineer design the "
            "foundation: these strap footings need %(least)d kN/m² or more."
        )
    )
    problem = Problem(
        "fail",
        _("No table gives a footing on soil of %(kpa)s kN/m² at %(grids)s.") % values,
        remedy % values,
        _places(unserved),
    )
    return rule.finding(
        limit,
        Amount(bearing_kpa, _("%(kpa)s kN/m²") % values),
        [problem] if unserved else [],
        _("The tables cover this soil."),
    )


def footing_eccentricity(house: House, *, frame_is_covered: bool) -> Finding:
    rule = Rule("footing_eccentricity", f"{house.section}.1", _("Footings on the boundary"))
    limit = Amount(1, _("Off centre one way at most"), "directions")
    if not frame_is_covered:
        return rule.unchecked(limit)
    ways = {p.name: len(foundation.boundary_sides(house, p)) for p in house.grid.whole.points()}
    corners = [name for name, count in ways.items() if count > 1]
    most = max(ways.values())
    problem = Problem(
        "fail",
        _("At %(grids)s two boundaries meet, so the footing would be off centre both ways.")
        % {"grids": listed(corners)},
        _("Move the house back from one of them, or have an engineer design the foundation."),
        _places(corners),
    )
    return rule.finding(
        limit,
        Amount(most, (_("All centred"), _("One way"), _("Both ways"))[most]),
        [problem] if corners else [],
        _("No footing is off centre both ways."),
    )


def _square_mm(pad: Pad) -> _Square:
    return to_mm(pad.size_m), to_mm(pad.centre_x_m), to_mm(pad.centre_y_m)


def _overlap_mm(one: _Square, other: _Square) -> tuple[float, float]:
    """How far two squares run into each other along x and y. They overlap if both are over 0."""
    reach = (one[0] + other[0]) / 2
    return reach - abs(one[1] - other[1]), reach - abs(one[2] - other[2])


def _bay_to_lengthen(house: House, one: Pad, other: Pad) -> Bay | None:
    """The bay between two overlapping neighbours, at the least length that parts them."""
    a, b = Point.named(one.grid), Point.named(other.grid)
    along_x, along_y = _overlap_mm(_square_mm(one), _square_mm(other))
    options = []
    if abs(a.i - b.i) == 1:
        options.append((along_x, house.grid.bays("x")[min(a.i, b.i)]))
    if abs(a.j - b.j) == 1:
        options.append((along_y, house.grid.bays("y")[min(a.j, b.j)]))
    if not options:
        return None
    extra, bay = min(options)
    return bay._replace(mm=bay.mm + ceil(extra))


def footing_overlap(house: House, pads: Sequence[Pad]) -> Finding:
    rule = Rule("footing_overlap", f"{house.section}.1", _("Space between footings"))
    limit = Amount.length(0).worded(_("No overlap"))
    if not pads:
        return rule.unchecked(limit)
    depths = [min(_overlap_mm(*pair)) for pair in combinations(map(_square_mm, pads), 2)]
    clashes = [pair for pair, depth in zip(combinations(pads, 2), depths, strict=True) if depth > 0]
    deepest = ceil(max(depths))
    # Sorted, so that each bay keeps the longest length that any pair asks of it.
    wanted = sorted(filter(None, (_bay_to_lengthen(house, *pair) for pair in clashes)))
    lengths = [
        _("bay %(bay)s to %(length)s") % {"bay": name, "length": metres(mm)}
        for name, mm in {bay.name: bay.mm for bay in wanted}.items()
    ]
    pairs = [_("%(one)s with %(other)s") % {"one": a.grid, "other": b.grid} for a, b in clashes]
    remedy = _(
        "Lengthen %(bays)s or more, shortening others if the plan grows too large. Or have an "
        "engineer design combined footings."
    )
    if any(foundation.boundary_sides(house, Point.named(p.grid)) for pair in clashes for p in pair):
        remedy += " " + _("Moving the house back from the plot's edge may also do.")
    problem = Problem(
        "fail",
        _("Footings overlap: %(pairs)s.") % {"pairs": listed(pairs)},
        remedy % {"bays": listed(lengths)},
        _places([pad.grid for pair in clashes for pad in pair]),
    )
    provided = _("Overlap of %(length)s") if clashes else _("Least gap %(length)s")
    return rule.finding(
        limit,
        Amount.length(max(deepest, 0)).worded(provided % {"length": metres(abs(deepest))}),
        [problem] if clashes else [],
        _("No two footings overlap."),
    )
