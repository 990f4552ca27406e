"""A building as NBC 205 counts it: its storeys, their table rows and its column types."""

from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

from apps.core.document import Building
from apps.core.grid import Block, Grid, Point
from apps.core.lengths import to_mm
from apps.rud.members import StoreyLabel
from apps.rud.tables import LIMITS, ColumnType

_BY_SIDES: tuple[ColumnType, ...] = ("interior", "face", "corner")


class Storey(NamedTuple):
    label: StoreyLabel
    row: str
    height_mm: int
    block: Block


@dataclass(frozen=True)
class House:
    building: Building

    @cached_property
    def grid(self) -> Grid:
        return Grid.of(self.building)

    @property
    def built(self) -> int:
        return len(self.building.storey_heights_m)

    @cached_property
    def cover_mm(self) -> int:
        return to_mm(self.building.stair_cover_height_m or 0)

    @cached_property
    def cover_excess(self) -> int:
        """Above, at or below zero as the stair cover is over, at or under its share of the plan."""
        cover_area = self.grid.area(self.grid.stair) if self.cover_mm else 0
        return int(100 * cover_area - LIMITS.height.cover_percent * self.grid.area())

    @property
    def cover_is_storey(self) -> bool:
        """4.2 d."""
        return self.cover_mm > LIMITS.height.most_cover_mm or self.cover_excess > 0

    @cached_property
    def storey_count(self) -> int:
        """A stair cover that counts is the first future storey, not one more."""
        return self.built + max(self.building.future_storeys, int(self.cover_is_storey))

    @cached_property
    def design_storeys(self) -> int:
        return max(2, self.storey_count)

    @property
    def section(self) -> int:
        """Section 8 of the code is for two storeys, and 9 for three."""
        return 8 if self.design_storeys == 2 else 9

    @cached_property
    def storeys(self) -> tuple[Storey, ...]:
        """What is built now, from the ground up, with the stair cover."""
        grid = self.grid
        storeys = [
            Storey(n, str(n), to_mm(height), grid.top if n == self.built else grid.whole)
            for n, height in enumerate(self.building.storey_heights_m, 1)
        ]
        if self.cover_mm and grid.stair:
            row = str(self.built + 1) if self.storey_count > self.built else "stair_cover"
            storeys.append(Storey("stair_cover", row, self.cover_mm, grid.stair))
        return tuple(storeys)

    @property
    def height_mm(self) -> int:
        return sum(storey.height_mm for storey in self.storeys)

    def column_type(self, point: Point, block: Block | None = None) -> ColumnType:
        """2.2, within `block` or else the whole plan."""
        if self.grid.stair and self.grid.stair.holds(point):
            return "staircase"
        return self.position(point, block)

    def position(self, point: Point, block: Block | None = None) -> ColumnType:
        """Corner, face or interior, whether or not it is at the stair."""
        west, south, east, north = block or self.grid.whole
        return _BY_SIDES[(point.i in (west, east)) + (point.j in (south, north))]
