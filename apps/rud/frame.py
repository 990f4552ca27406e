"""Every column and beam, from sections 8.2, 8.3, 9.2 and 9.3.

A member is immutable, and while an owner types most stay as they were. So each is made once for
a language, from the few values that settle it.
"""

from functools import lru_cache
from math import ceil

from apps.core.grid import Point
from apps.core.words import get_language
from apps.core.words import gettext as _
from apps.rud.house import House, Storey
from apps.rud.members import Beam, Column, Hoops, StoreyLabel
from apps.rud.tables import DETAILS, BeamCell, ColumnCell, ColumnType, FrameBlock, diameters

COLUMN, BEAM, PLINTH = DETAILS["column"], DETAILS["beam"], DETAILS["plinth_beam"]


def select_columns(
    house: House, block: FrameBlock[ColumnCell], beams: tuple[Beam, ...]
) -> tuple[Column, ...]:
    columns, origin = [], (block.source, block.borrows_z is not None, get_language())
    for storey in house.storeys:
        clear_mm = storey.height_mm - min([b.depth_mm for b in beams if b.level == storey.label])
        for point in storey.block.points():
            kind = _governing_type(house, block, storey, point)
            cell = block.cells[storey.row, kind]
            columns.append(_column(point, storey.label, kind, cell, clear_mm, *origin))
    return tuple(columns)


def _governing_type(
    house: House, block: FrameBlock[ColumnCell], storey: Storey, point: Point
) -> ColumnType:
    """In a smaller top storey a column has two. The heavier governs; a tie keeps the ground's."""
    on_ground = house.column_type(point)
    if storey.block == house.grid.whole:
        return on_ground
    return max(
        (on_ground, house.column_type(point, storey.block)),
        key=lambda candidate: block.cells[storey.row, candidate].heaviness,
    )


@lru_cache(maxsize=2048)
def _column(
    point: Point,
    storey: StoreyLabel,
    column_type: ColumnType,
    cell: ColumnCell,
    clear_mm: int,
    source: str,
    provisional: bool,
    _language: str,
) -> Column:
    return Column(
        grid=point.name,
        storey=storey,
        type=column_type,
        size_mm=cell.size_mm,
        bars=cell.bars,
        provisional=provisional,
        ties=Hoops(
            diameter_mm=COLUMN["tie"],
            legs=None,
            end_spacing_mm=COLUMN["confined_spacing"],
            mid_spacing_mm=COLUMN["other_spacing"],
            end_zone_mm=max(cell.size_mm, ceil(clear_mm / 6), COLUMN["least_confinement"]),
            source=_("Table 9-9; zone length from NBC 105 Annex A"),
        ),
        cover_mm=COLUMN["cover"],
        source=source,
    )


@lru_cache(maxsize=64)
def _stirrups(legs: int, depth_mm: int, bar_mm: int, _language: str) -> Hoops:
    effective_depth = depth_mm - BEAM["cover"] - BEAM["stirrup"] - bar_mm / 2
    return Hoops(
        diameter_mm=BEAM["stirrup"],
        legs=legs,
        end_spacing_mm=BEAM["end_spacing"],
        mid_spacing_mm=BEAM["mid_spacing"],
        end_zone_mm=ceil(2 * effective_depth),
        source=_("Table 9-13; zone length from NBC 105 Annex A"),
    )


def select_beams(house: House, block: FrameBlock[BeamCell]) -> tuple[Beam, ...]:
    source, language = block.source, get_language()
    lengths = {ends: house.grid.span(*ends) for ends in house.grid.whole.spans()}
    beams = [_plinth_beam(*ends, span, language) for ends, span in lengths.items()]
    for storey in house.storeys:
        for ends in storey.block.spans():
            kind = "beam_1" if lengths[ends] <= BEAM["beam_1_span"] else "beam_2"
            cell = block.cells[storey.row, kind]
            beams.append(
                _floor_beam(*ends, lengths[ends], storey.label, kind, cell, source, language)
            )
    return tuple(beams)


@lru_cache(maxsize=2048)
def _floor_beam(
    start: Point,
    end: Point,
    span_mm: int,
    level: StoreyLabel,
    beam_type: str,
    cell: BeamCell,
    source: str,
    language: str,
) -> Beam:
    legs = DETAILS["stirrup_legs"][f"{cell.width_mm}x{cell.depth_mm}"]
    return Beam(
        start=start.name,
        end=end.name,
        span_m=span_mm / 1000,
        level=level,
        type=beam_type,
        **cell._asdict(),
        stirrups=_stirrups(legs, cell.depth_mm, diameters(cell.top)[0], language),
        cover_mm=BEAM["cover"],
        source=source,
    )


@lru_cache(maxsize=1024)
def _plinth_beam(start: Point, end: Point, span_mm: int, language: str) -> Beam:
    return Beam(
        start=start.name,
        end=end.name,
        span_m=span_mm / 1000,
        level="plinth",
        type="plinth",
        width_mm=PLINTH["width"],
        depth_mm=PLINTH["depth"],
        top=None,
        top_extra=None,
        bottom=None,
        bottom_extra=None,
        # With the bar unknown, leaving it out gives the longer zone.
        stirrups=_stirrups(DETAILS["stirrup_legs"]["plinth"], PLINTH["depth"], 0, language),
        cover_mm=BEAM["cover"],
        source=_("Clause 7.4"),
    )
