"""A bare frame on centre lines, in metres. Its arrays run by level, then by place in the plan."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property, lru_cache
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike, NDArray

from apps.core.document import Structure
from apps.core.grid import Block
from apps.rud.house import House
from apps.rud.members import Beam, Column

Array = NDArray[np.float64]
Indexes = NDArray[np.intp]


def _metres(millimetres: ArrayLike) -> Array:
    return np.asarray(millimetres, np.float64) / 1000


class Plan(NamedTuple):
    """The points and spans of a whole grid, numbered. `along` is 0 for a span in x, 1 in y."""

    lines: Indexes
    starts: Indexes
    ends: Indexes
    along: Indexes
    point_numbers: dict[str, int]
    span_numbers: dict[tuple[str, str], int]


@lru_cache(maxsize=64)
def plan_of(whole: Block) -> Plan:
    points, spans = whole.points(), whole.spans()
    numbers = {point.name: number for number, point in enumerate(points)}
    return Plan(
        lines=np.array(points).T,
        starts=np.array([numbers[start.name] for start, _end in spans]),
        ends=np.array([numbers[end.name] for _start, end in spans]),
        along=np.array([end.j - start.j for start, end in spans]),
        point_numbers=numbers,
        span_numbers={(a.name, b.name): number for number, (a, b) in enumerate(spans)},
    )


@dataclass(frozen=True)
class Frame:
    """`columns` holds the sides along x and y, and `beams` the widths and depths.

    Each is shaped (2, levels, places), with zero where a level has no such member.
    """

    house: House
    columns: Array
    beams: Array
    concrete_mpa: float

    @classmethod
    def designed(cls, house: House, structure: Structure) -> "Frame":
        plan = plan_of(house.grid.whole)
        blocks = np.array([storey.block for storey in house.storeys])[:, :, None]
        within = (blocks[:, :2] <= plan.lines) & (plan.lines <= blocks[:, 2:])
        stands = within[:, 0] & within[:, 1]
        spans = stands[:, plan.starts] & stands[:, plan.ends]
        column, beam = _metres([structure.column_mm, structure.beam_mm])[:, :, None, None]
        return cls(house, column * stands, beam * spans, structure.concrete_mpa)

    @classmethod
    def selected(
        cls, house: House, columns: Sequence[Column], beams: Sequence[Beam], concrete_mpa: float
    ) -> "Frame":
        plan = plan_of(house.grid.whole)
        levels = {storey.label: level for level, storey in enumerate(house.storeys)}
        sides = [[0] * len(plan.point_numbers) for _level in levels]
        sections = [[(0, 0)] * len(plan.span_numbers) for _level in levels]
        for column in columns:
            sides[levels[column.storey]][plan.point_numbers[column.grid]] = column.size_mm
        for beam in beams:
            if beam.level != "plinth":
                span = plan.span_numbers[beam.start, beam.end]
                sections[levels[beam.level]][span] = beam.width_mm, beam.depth_mm
        widths_and_depths = _metres(sections).transpose(2, 0, 1)
        return cls(house, _metres([sides, sides]), widths_and_depths, concrete_mpa)

    @cached_property
    def plan(self) -> Plan:
        return plan_of(self.house.grid.whole)

    @cached_property
    def places(self) -> Array:
        """x and y of each point, from A1."""
        grid, (i, j) = self.house.grid, self.plan.lines
        return _metres([np.array(grid.xs)[i], np.array(grid.ys)[j]])

    @cached_property
    def spans(self) -> Array:
        plan = self.plan
        return self.places[plan.along, plan.ends] - self.places[plan.along, plan.starts]

    @cached_property
    def storey_heights(self) -> Array:
        return _metres([storey.height_mm for storey in self.house.storeys])

    @cached_property
    def heights(self) -> Array:
        """Of each level, above the plinth."""
        return self.storey_heights.cumsum()

    @cached_property
    def bounds(self) -> Array:
        """West, south, east and north of each level."""
        house = self.house
        return _metres([house.grid.bounds(storey.block) for storey in house.storeys])
