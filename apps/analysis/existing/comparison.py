"""Each standing member beside the one that the tables give for the finished building."""

from collections.abc import Iterator
from decimal import Decimal
from typing import Any, Literal, NamedTuple

from pydantic import Field

from apps.analysis.existing.matching import Standing
from apps.analysis.fragility.references import steel_mm2
from apps.core.document import Value
from apps.core.survey import SurveyedBeams
from apps.core.words import gettext as _
from apps.rud import foundation, frame, tables
from apps.rud.house import House
from apps.rud.members import Beam, Column, Footing, Hoops, StrapBeam
from apps.rud.tables import DETAILS, LIMITS, diameters

Aspect = Literal[
    "side",
    "width",
    "depth",
    "thickness",
    "base_depth",
    "mesh",
    "bars",
    "bar_count",
    "thinnest_bar",
    "top",
    "top_with_extra",
    "bottom",
    "bottom_with_extra",
    "tie",
    "legs",
    "end_spacing",
    "mid_spacing",
    "concrete",
    "steel",
    "slab",
    "starter_bars",
]
Kind = Literal["frame", "footing", "strap_beam", "beam", "column"]
_AT_MOST = ("end_spacing", "mid_spacing")
# No table has a thinner main bar.
_THINNEST_BAR_MM = 12


class Check(Value):
    """In mm, mm² of steel (a metre, for a mesh), N/mm² or a count. Null is not known."""

    aspect: Aspect
    required: float
    provided: float | None
    status: Literal["meets", "short", "unknown"]
    required_bars: str | None = None
    provided_bars: str | None = None


class MemberCheck(Value):
    """Members share an entry only where every figure is the same."""

    kind: Kind
    level: int | Literal["plinth"] | None
    at: tuple[str, ...] = Field(description="Grid points or spans. Empty for the whole frame.")
    source: str
    checks: tuple[Check, ...]

    def having(self, status: str) -> list[Check]:
        return [check for check in self.checks if check.status == status]


class Required(NamedTuple):
    columns: tuple[Column, ...]
    beams: tuple[Beam, ...]
    footings: tuple[Footing, ...]
    strap_beams: tuple[StrapBeam, ...]


def required(house: House, z: Decimal, site_type: str, kpa: float | None) -> Required | None:
    """The tables' members, even for a house that another rule excludes. None where they end."""
    bays = max(len(house.grid.bays_x), len(house.grid.bays_y))
    if (
        house.storey_count > LIMITS.height.most_storeys
        or z > tables.highest_z(site_type)
        or bays > LIMITS.plan.most_bays
    ):
        return None
    zone = (house.design_storeys, site_type, z)
    beams = frame.select_beams(house, tables.frame_block(tables.BEAMS, *zone))
    columns = frame.select_columns(house, tables.frame_block(tables.COLUMNS, *zone), beams)
    footings = foundation.select_footings(house, kpa or 0, columns)
    return Required(columns, beams, footings, foundation.select_strap_beams(house))


def _check(aspect: Aspect, needed: float, found: float | None, **bars: Any) -> Check:
    if found is None:
        return Check(aspect=aspect, required=needed, provided=None, status="unknown", **bars)
    # The tables and their laps are for one grade of steel, as the `materials` rule has it.
    meets = found == needed or (aspect != "steel" and (found < needed) == (aspect in _AT_MOST))
    status: Literal["meets", "short"] = "meets" if meets else "short"
    return Check(aspect=aspect, required=needed, provided=found, status=status, **bars)


def _steel(aspect: Aspect, needed: str, found: str | None) -> Check:
    areas = round(steel_mm2(needed), 1), round(steel_mm2(found), 1) or None
    return _check(aspect, *areas, required_bars=needed, provided_bars=found)


def _hoops(needed: Hoops, found: Any) -> Iterator[Check]:
    yield _check("tie", needed.diameter_mm, found and found.tie_mm)
    if needed.legs:
        yield _check("legs", needed.legs, found and found.legs)
    yield _check("end_spacing", needed.end_spacing_mm, found and found.end_spacing_mm)
    yield _check("mid_spacing", needed.mid_spacing_mm, found and found.mid_spacing_mm)


def _column(needed: Column, standing: Standing) -> Iterator[Check]:
    found = standing.column(needed.storey, needed.grid)
    yield _check("side", needed.size_mm, min(found.size_x_mm, found.size_y_mm) if found else None)
    yield _steel("bars", needed.bars, found.bars if found else None)
    if found and found.bars:
        yield _check("bar_count", len(diameters(needed.bars)), len(diameters(found.bars)))
        yield _check("thinnest_bar", _THINNEST_BAR_MM, min(diameters(found.bars)))
    yield from _hoops(needed.ties, found)


def _section(needed: Beam | StrapBeam, found: SurveyedBeams | None) -> Iterator[Check]:
    yield _check("width", needed.width_mm, found.width_mm if found else None)
    yield _check("depth", needed.depth_mm, found.depth_mm if found else None)


def _beam(needed: Beam, standing: Standing) -> Iterator[Check]:
    found = standing.beam(needed.level, needed.start, needed.end)
    yield from _section(needed, found)
    faces: tuple[tuple[Aspect, Aspect], ...] = (
        ("top", "top_with_extra"),
        ("bottom", "bottom_with_extra"),
    )
    for face, with_extra in faces:
        # The code gives a plinth beam's bars only in a figure.
        if not (through := getattr(needed, face)):
            continue
        has, has_extra = getattr(found, face, None), getattr(found, f"{face}_extra", None)
        yield _steel(face, through, has)
        if extra := getattr(needed, f"{face}_extra"):
            in_all = f"{has}+{has_extra}" if has and has_extra else has
            yield _steel(with_extra, f"{through}+{extra}", in_all)
    if found and (sizes := [*diameters(found.top), *diameters(found.bottom)]):
        yield _check("thinnest_bar", _THINNEST_BAR_MM, min(sizes))
    yield from _hoops(needed.stirrups, found)


def _mesh_mm2(bars: str) -> float:
    diameter, spacing = tables.mesh(bars)
    return round(steel_mm2(f"1-{diameter}") * 1000 / spacing, 1)


def _footing(needed: Footing, standing: Standing) -> Iterator[Check]:
    found = standing.footing(needed.grid)
    bars, depth = (found.bars, found.depth_m) if found else (None, None)
    yield _check("side", round(needed.size_m * 1000), round(found.size_m * 1000) if found else None)
    yield _check("thickness", needed.thickness_mm, found.thickness_mm if found else None)
    areas = _mesh_mm2(needed.bars), _mesh_mm2(bars) if bars else None
    yield _check("mesh", *areas, required_bars=needed.bars, provided_bars=bars)
    yield _check("base_depth", DETAILS["footing"]["depth"], depth and round(depth * 1000))


def _whole_frame(needed: Required, standing: Standing) -> Iterator[Check]:
    survey = standing.survey
    joined = [c for c in needed.columns if c.storey == survey.storeys + 1]
    thickest = max(diameters(column.bars)[0] for column in joined)
    yield _check("concrete", LIMITS.materials.concrete_mpa, survey.concrete_mpa)
    yield _check("steel", LIMITS.materials.steel_mpa, survey.steel_mpa)
    yield _check("slab", DETAILS["slab"]["thickness"], survey.slab_mm)
    yield _check("starter_bars", DETAILS["laps"][str(thickest)], survey.starter_bars_mm)


def compare(needed: Required, standing: Standing) -> tuple[MemberCheck, ...]:
    places: dict[tuple[Kind, Any, str, tuple[Check, ...]], list[str]] = {}

    def add(kind: Kind, level: Any, source: str, checks: Iterator[Check], *at: str) -> None:
        places.setdefault((kind, level, source, tuple(checks)), []).extend(at)

    add("frame", None, _("Clauses 5.1, 5.3 and 7.4; Table 9-10"), _whole_frame(needed, standing))
    for column in needed.columns:
        if standing.stands(column.storey):
            add("column", column.storey, column.source, _column(column, standing), column.grid)
    for beam in needed.beams:
        if standing.stands(beam.level):
            add("beam", beam.level, beam.source, _beam(beam, standing), f"{beam.start}-{beam.end}")
    for strap in needed.strap_beams:
        checks = _section(strap, standing.beam("strap", strap.start, strap.end))
        add("strap_beam", None, strap.source, checks, f"{strap.start}-{strap.end}")
    for footing in needed.footings:
        add("footing", None, footing.source, _footing(footing, standing), footing.grid)
    return tuple(
        MemberCheck(kind=kind, level=level, at=tuple(at), source=source, checks=checks)
        for (kind, level, source, checks), at in places.items()
    )
