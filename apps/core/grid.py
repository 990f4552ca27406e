"""A building's grid in whole millimetres. x runs west to east (A, B…), y south to north (1, 2…)."""

from dataclasses import dataclass
from functools import cached_property, lru_cache
from itertools import accumulate
from typing import Literal, NamedTuple

from apps.core.document import Building, Side
from apps.core.lengths import to_mm

Axis = Literal["x", "y"]
AXES: tuple[Axis, Axis] = ("x", "y")
INWARD: dict[Side, tuple[int, int]] = {
    "west": (1, 0),
    "east": (-1, 0),
    "south": (0, 1),
    "north": (0, -1),
}


def line_name(axis: Axis, index: int) -> str:
    return chr(ord("A") + index) if axis == "x" else str(index + 1)


def bay_name(axis: Axis, index: int) -> str:
    return f"{line_name(axis, index)}-{line_name(axis, index + 1)}"


@lru_cache(maxsize=1024)
def _point_name(point: "Point") -> str:
    return line_name("x", point.i) + line_name("y", point.j)


class Point(NamedTuple):
    """A grid crossing, by the indexes of its lines from 0."""

    i: int
    j: int

    @property
    def name(self) -> str:
        return _point_name(self)

    @classmethod
    def named(cls, name: str) -> "Point":
        return cls(ord(name[0]) - ord("A"), int(name[1:]) - 1)


class Block(NamedTuple):
    """A rectangle of whole bays, by the grid lines on its sides."""

    west: int
    south: int
    east: int
    north: int

    def points(self) -> list[Point]:
        return list(_points(self))

    def holds(self, point: Point) -> bool:
        return self.west <= point.i <= self.east and self.south <= point.j <= self.north

    def spans(self) -> list[tuple[Point, Point]]:
        """Every pair of neighbours, west to east and south to north."""
        return list(_spans(self))

    def sides_of(self, point: Point) -> list[Side]:
        on_side: dict[Side, bool] = {
            "west": point.i == self.west,
            "east": point.i == self.east,
            "south": point.j == self.south,
            "north": point.j == self.north,
        }
        return [side for side, on in on_side.items() if on]


@lru_cache(maxsize=256)
def _points(block: Block) -> tuple[Point, ...]:
    return tuple(
        Point(i, j)
        for i in range(block.west, block.east + 1)
        for j in range(block.south, block.north + 1)
    )


@lru_cache(maxsize=256)
def _spans(block: Block) -> tuple[tuple[Point, Point], ...]:
    return tuple(
        (start, end)
        for start in _points(block)
        for end in (Point(start.i + 1, start.j), Point(start.i, start.j + 1))
        if block.holds(end)
    )


class Bay(NamedTuple):
    axis: Axis
    number: int
    mm: int

    @property
    def name(self) -> str:
        return bay_name(self.axis, self.number - 1)


@dataclass(frozen=True)
class Grid:
    bays_x: tuple[int, ...]
    bays_y: tuple[int, ...]
    stair: Block | None
    top: Block

    @classmethod
    def of(cls, building: Building) -> "Grid":
        stair, top = building.staircase, building.top_storey
        return cls(
            bays_x=tuple(map(to_mm, building.bays_x_m)),
            bays_y=tuple(map(to_mm, building.bays_y_m)),
            stair=Block(stair.bay_x - 1, stair.bay_y - 1, stair.bay_x, stair.bay_y)
            if stair
            else None,
            top=Block(top.bays_x[0] - 1, top.bays_y[0] - 1, top.bays_x[1], top.bays_y[1])
            if top
            else Block(0, 0, len(building.bays_x_m), len(building.bays_y_m)),
        )

    @cached_property
    def xs(self) -> tuple[int, ...]:
        return (0, *accumulate(self.bays_x))

    @cached_property
    def ys(self) -> tuple[int, ...]:
        return (0, *accumulate(self.bays_y))

    @cached_property
    def whole(self) -> Block:
        return Block(0, 0, len(self.bays_x), len(self.bays_y))

    def bays(self, *axes: Axis) -> list[Bay]:
        return [
            Bay(axis, number, mm)
            for axis in axes or AXES
            for number, mm in enumerate(self.bays_x if axis == "x" else self.bays_y, 1)
        ]

    def at(self, point: Point) -> tuple[int, int]:
        return self.xs[point.i], self.ys[point.j]

    def size(self, block: Block | None = None) -> tuple[int, int]:
        """Between column centres: A and B for the whole plan."""
        west, south, east, north = block or self.whole
        return self.xs[east] - self.xs[west], self.ys[north] - self.ys[south]

    def area(self, block: Block | None = None) -> int:
        along_x, along_y = self.size(block)
        return along_x * along_y

    def bounds(self, block: Block) -> tuple[int, int, int, int]:
        return self.xs[block.west], self.ys[block.south], self.xs[block.east], self.ys[block.north]

    def member(self, start: Point, end: Point, width: float) -> tuple[float, float, float, float]:
        """The bounds of a beam between two points, or of a column at one."""
        west, south, east, north = self.bounds(Block(*start, *end))
        return west - width / 2, south - width / 2, east + width / 2, north + width / 2

    def projection(
        self, block: Block, side: Side, length: int, width: int | None = None
    ) -> tuple[float, float, float, float]:
        """The bounds of a cantilever or wing. The document does not place a wing: it is centred."""
        west, south, east, north = self.bounds(block)
        wall = north - south if side in ("west", "east") else east - west
        inset = max(wall - (width or wall), 0) / 2
        return {
            "west": (west - length, south + inset, west, north - inset),
            "east": (east, south + inset, east + length, north - inset),
            "south": (west + inset, south - length, east - inset, south),
            "north": (west + inset, north, east - inset, north + length),
        }[side]

    def span(self, start: Point, end: Point) -> int:
        return self.xs[end.i] - self.xs[start.i] + self.ys[end.j] - self.ys[start.j]
