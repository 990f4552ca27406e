"""Every footing and strap beam, from sections 8.1 and 9.1."""

from collections.abc import Sequence

from apps.core.document import Side
from apps.core.grid import INWARD, Point
from apps.core.words import gettext as _
from apps.rud import tables
from apps.rud.house import House
from apps.rud.members import Column, Footing, StrapBeam
from apps.rud.tables import DETAILS, FootingKind


def boundary_sides(house: House, point: Point) -> list[Side]:
    sides = house.grid.whole.sides_of(point) if house.building.boundary_sides else ()
    return [side for side in sides if side in house.building.boundary_sides]


def _straps(house: House) -> list[tuple[Point, Point]]:
    """Each boundary column with the next one inward, west to east and south to north."""
    pairs = [
        (point, Point(point.i + INWARD[side][0], point.j + INWARD[side][1]))
        for point in house.grid.whole.points()
        for side in boundary_sides(house, point)
    ]
    return sorted({(min(pair), max(pair)) for pair in pairs})


def footing_kinds(house: House) -> dict[Point, FootingKind]:
    strapped = {point for pair in _straps(house) for point in pair}
    return {p: "strap" if p in strapped else "isolated" for p in house.grid.whole.points()}


def select_footings(
    house: House, bearing_kpa: float, columns: Sequence[Column]
) -> tuple[Footing, ...]:
    """Empty where a footing has no table or would be eccentric both ways."""
    column_mm = {column.grid: column.size_mm for column in columns if column.storey == 1}
    kinds, footings = footing_kinds(house), []
    blocks = {
        k: tables.footing_block(house.design_storeys, k, bearing_kpa) for k in {*kinds.values()}
    }
    sources = {kind: block.source for kind, block in blocks.items() if block}
    for point, kind in kinds.items():
        block, sides = blocks[kind], boundary_sides(house, point)
        if block is None or len(sides) > 1:
            return ()
        cell = block.cells[house.column_type(point)]
        x, y = house.grid.at(point)
        step_x, step_y = INWARD[sides[0]] if sides else (0, 0)
        shift = (cell.size_mm - column_mm[point.name]) / 2
        footings.append(
            Footing(
                grid=point.name,
                kind=kind,
                type=house.column_type(point),
                flush_side=sides[0] if sides else None,
                size_m=cell.size_mm / 1000,
                centre_x_m=(x + step_x * shift) / 1000,
                centre_y_m=(y + step_y * shift) / 1000,
                thickness_mm=cell.thickness_mm,
                bars=cell.bars,
                source=sources[kind],
            )
        )
    return tuple(footings)


def select_strap_beams(house: House) -> tuple[StrapBeam, ...]:
    strap = DETAILS["strap_beam"]
    return tuple(
        StrapBeam(
            start=start.name,
            end=end.name,
            span_m=house.grid.span(start, end) / 1000,
            width_mm=strap["width"],
            depth_mm=strap["depth"],
            bar_diameter_mm=strap["bar"],
            source=_("Clause 7.4"),
        )
        for start, end in _straps(house)
    )
