"""The standard's tables, read from data/, and the choice among them. Nothing is interpolated."""

import tomllib
from dataclasses import dataclass
from decimal import Decimal
from functools import cache
from importlib.resources import files
from types import SimpleNamespace
from typing import Any, Generic, Literal, NamedTuple, TypeVar, get_args

from apps.core.words import gettext as _

ColumnType = Literal["corner", "face", "interior", "staircase"]
FootingKind = Literal["isolated", "strap"]
Cell = TypeVar("Cell")


def diameters(bars: str | None) -> list[int]:
    """Each bar of "4-20+4-16", thickest first."""
    groups = [group.split("-") for group in bars.split("+")] if bars else []
    return sorted((int(size) for count, size in groups for _bar in range(int(count))), reverse=True)


def mesh(bars: str) -> tuple[int, int]:
    """The diameter and spacing of "12@150"."""
    diameter, spacing = bars.split("@")
    return int(diameter), int(spacing)


class ColumnCell(NamedTuple):
    size_mm: int
    bars: str

    @property
    def heaviness(self) -> tuple[int, int]:
        return self.size_mm, sum(diameter**2 for diameter in diameters(self.bars))


class BeamCell(NamedTuple):
    width_mm: int
    depth_mm: int
    top: str
    top_extra: str | None
    bottom: str
    bottom_extra: str | None


class FootingCell(NamedTuple):
    size_mm: int
    thickness_mm: int
    bars: str


@dataclass(frozen=True)
class FrameBlock(Generic[Cell]):
    """One printed block of a column or beam table. Cells are keyed by row, then by heading."""

    table: str
    storeys: int
    site_type: str
    z: Decimal
    cells: dict[tuple[str, str], Cell]
    borrows_z: str | None

    @property
    def source(self) -> str:
        values = {"table": self.table, "z": self.z, "type": self.site_type, "other": self.borrows_z}
        if self.borrows_z:
            return _("Table %(table)s, Z = %(other)s in place of %(z)s, type %(type)s") % values
        return _("Table %(table)s, Z = %(z)s, type %(type)s") % values


@dataclass(frozen=True)
class FootingBlock:
    table: str
    storeys: int
    kind: FootingKind
    bearing_kpa: int
    cells: dict[str, FootingCell]

    @property
    def source(self) -> str:
        return _("Table %(table)s, %(kpa)d kN/m²") % {"table": self.table, "kpa": self.bearing_kpa}


def read(name: str, package: str = "apps.rud") -> dict[str, Any]:
    return tomllib.loads((files(package) / "data" / f"{name}.toml").read_text("utf-8"))


def read_sections(name: str, package: str = "apps.rud") -> SimpleNamespace:
    parts = read(name, package).items()
    return SimpleNamespace(**{key: SimpleNamespace(**part) for key, part in parts})


def _heading(block: dict[str, Any]) -> tuple[str, int, str, Decimal]:
    return block["table"], block["storeys"], block["site_type"], Decimal(block["z"])


def column_blocks(blocks: list[dict[str, Any]]) -> list[FrameBlock[ColumnCell]]:
    by_zone = {(block["table"], block["z"]): block for block in blocks}

    def cells(block: dict[str, Any]) -> dict[tuple[str, str], ColumnCell]:
        rows = by_zone[block["table"], block.get("borrows_z", block["z"])]["rows"]
        return {
            (row, column_type): ColumnCell(int(size), bars)
            for row, texts in rows.items()
            for column_type, text in zip(get_args(ColumnType), texts, strict=True)
            if text != "-"
            for size, bars in [text.split(": ")]
        }

    return [FrameBlock(*_heading(block), cells(block), block.get("borrows_z")) for block in blocks]


def _beam_block(block: dict[str, Any]) -> FrameBlock[BeamCell]:
    cells = {
        (row, beam): BeamCell._make(None if value == "-" else value for value in values)
        for row, beams in block["rows"].items()
        for beam, values in beams.items()
    }
    return FrameBlock(*_heading(block), cells, None)


def _footing_block(block: dict[str, Any]) -> FootingBlock:
    cells = {column_type: FootingCell(*row) for column_type, row in block["rows"].items()}
    return FootingBlock(
        block["table"], block["storeys"], block["kind"], block["bearing_kpa"], cells
    )


LIMITS = read_sections("limits")
DETAILS = read("details")
COLUMNS = column_blocks(read("columns")["block"])
BEAMS = [_beam_block(block) for block in read("beams")["block"]]
FOOTINGS = [_footing_block(block) for block in read("footings")["block"]]


def highest_z(site_type: str) -> Decimal:
    return max(block.z for block in COLUMNS if block.site_type == site_type)


def frame_block(
    blocks: list[FrameBlock[Cell]], storeys: int, site_type: str, z: Decimal
) -> FrameBlock[Cell]:
    """The block for the lowest tabled Z that is not under the site's."""
    return min(
        (b for b in blocks if (b.storeys, b.site_type) == (storeys, site_type) and b.z >= z),
        key=lambda block: block.z,
    )


@cache
def footing_blocks(storeys: int, kind: FootingKind) -> list[FootingBlock]:
    """Weakest soil first."""
    found = [block for block in FOOTINGS if (block.storeys, block.kind) == (storeys, kind)]
    return sorted(found, key=lambda block: block.bearing_kpa)


def footing_block(storeys: int, kind: FootingKind, bearing_kpa: float) -> FootingBlock | None:
    """The highest table that does not exceed the soil's capacity."""
    usable = [b for b in footing_blocks(storeys, kind) if b.bearing_kpa <= bearing_kpa]
    return usable[-1] if usable else None
