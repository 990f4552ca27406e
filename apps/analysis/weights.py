"""The seismic weight, item by item, from the members, walls, finishes and live load.

A level carries half of the storey under it and half of the one over it. The document places no
walls, so one is taken to stand on every beam; the staircase weighs as the slab that it replaces.
"""

from collections.abc import Iterator
from functools import cached_property
from typing import Literal, NamedTuple

import numpy as np

from apps.analysis import nbc105
from apps.analysis.frame import Array, Frame
from apps.analysis.methods import rounded
from apps.analysis.model import Masses
from apps.analysis.nbc105 import ASSUMED
from apps.analysis.results import WeightItem
from apps.core.document import Building
from apps.core.grid import INWARD, Block
from apps.core.lengths import to_mm
from apps.rud.basis import chosen
from apps.rud.tables import DETAILS, LIMITS

UNIT, LIVE = ASSUMED.weights, ASSUMED.live
_SLAB_M = DETAILS["slab"]["thickness"] / 1000
_LIVE_KEYS = ("floor_live", "roof_live")


class Item(NamedTuple):
    """`moments` holds, for each level, the quantity q and its sums of qx, qy and qr² from A1.

    `on_plinth` is the quantity in the ground storey's lower half, which no level carries.
    """

    key: str
    moments: Array
    unit: Literal["m3", "m2", "litre"]
    rate: float
    share: float = 1.0
    on_plinth: float = 0.0


def wall_rate(building: Building, thickness_mm: float) -> float:
    """kN for each m² of a plastered wall."""
    density = UNIT.masonry_kn_m3[chosen(building, "masonry")]
    return float(density * thickness_mm / 1000 + UNIT.plaster_kn_m2)


def _spread(quantity: float, west: float, south: float, east: float, north: float) -> Array:
    """The moments of a quantity spread evenly over a rectangle or a line, given in millimetres."""
    x, y = (west + east) / 2000, (south + north) / 2000
    square = x * x + y * y + ((east - west) ** 2 + (north - south) ** 2) / 12e6
    return np.array([quantity, quantity * x, quantity * y, quantity * square])


def _area(west: float, south: float, east: float, north: float) -> Array:
    return _spread((east - west) * (north - south) / 1e6, west, south, east, north)


def _free_edges(side: tuple[int, int], bounds: tuple[float, float, float, float]) -> Array:
    """The three edges of a projection that do not touch the house, which lies towards `side`."""
    west, south, east, north = bounds
    edges = {
        (-1, 0): (west, south, west, north),
        (1, 0): (east, south, east, north),
        (0, -1): (west, south, east, south),
        (0, 1): (west, north, east, north),
    }
    del edges[side]
    one, two, three = (_spread((c - a + d - b) / 1000, a, b, c, d) for a, b, c, d in edges.values())
    return one + two + three


def _upright(key: str, storeys: Array, unit: Literal["m3", "m2"], rate: float) -> Item:
    levels = storeys / 2
    levels[:-1] += levels[1:]
    return Item(key, levels, unit, rate, on_plinth=float(storeys[0, 0]) / 2)


def _above(storeys: Array) -> Array:
    """What stands on each level."""
    return np.concatenate([storeys[1:], np.zeros_like(storeys[:1])])


class Weights:
    def __init__(self, frame: Frame) -> None:
        self.frame, self.house, self.building = frame, frame.house, frame.house.building
        plan, (x, y) = frame.plan, frame.places
        self._points = np.array([np.ones_like(x), x, y, x * x + y * y]).T
        # For each metre of a span. Along it, the mean of r² is that of its ends less L²/6.
        self._spans = (self._points[plan.starts] + self._points[plan.ends]) / 2
        self._spans[:, 3] -= frame.spans**2 / 6
        self._spans *= frame.spans[:, None]
        self._blocks = [storey.block for storey in self.house.storeys]
        self._outer = self._on_the_edge(self._blocks)
        self.items = [item for item in self._items() if item.moments[:, 0].any()]

    def _on_the_edge(self, blocks: list[Block]) -> Array:
        """1 for each span on a block's perimeter."""
        plan, sides = self.frame.plan, np.array(blocks)
        along, across = plan.along, 1 - plan.along
        start, line = plan.lines[along, plan.starts], plan.lines[across, plan.starts]
        within = (sides[:, along] <= start) & (start < sides[:, along + 2])
        on_edge: Array = 1.0 * (
            within & ((sides[:, across] == line) | (sides[:, across + 2] == line))
        )
        return on_edge

    def _projections(self) -> tuple[Array, Array, Array, Array]:
        """By level: the areas of cantilevers and of wings, then the lengths of their free edges."""
        grid, found = self.house.grid, np.zeros((4, len(self._blocks), 4))
        built = self._blocks[: self.house.built]
        for block in set(built):
            levels = [level for level, each in enumerate(built) if each == block]
            reaches = [(0, side, m, None) for side, m in self.building.cantilevers_m.items()]
            wings = self.building.wings if block == grid.whole else ()
            for kind, side, length, width in (
                *reaches,
                *((1, wing.side, wing.length_m, to_mm(wing.width_m)) for wing in wings),
            ):
                if length:
                    bounds = grid.projection(block, side, to_mm(length), width)
                    found[kind, levels] += _area(*bounds)
                    found[kind + 2, levels] += _free_edges(INWARD[side], bounds)
        return found[0], found[1], found[2], found[3]

    def _walls(self, wing_edges: Array) -> Iterator[Item]:
        frame, building, stair = self.frame, self.building, self.house.grid.stair
        heights, depths = frame.storey_heights[:, None], frame.beams[1]
        faces = UNIT.solid_share * np.maximum(heights - depths, 0) * (depths > 0)
        inside = faces * (1 - self._outer)
        round_stair = inside * (self._on_the_edge([stair]) if stair else 0)
        outer = (faces * self._outer) @ self._spans + UNIT.solid_share * heights * wing_edges
        for key, moments, thickness in (
            ("outer_walls", outer, chosen(building, "external_wall_mm")),
            ("stair_walls", round_stair @ self._spans, LIMITS.materials.one_brick_mm),
            (
                "inner_walls",
                (inside - round_stair) @ self._spans,
                chosen(building, "internal_wall_mm"),
            ),
        ):
            yield _upright(key, moments, "m2", wall_rate(building, thickness))

    def _items(self) -> Iterator[Item]:
        frame, building, grid, built = self.frame, self.building, self.house.grid, self.house.built
        balconies, wings, balcony_edges, wing_edges = self._projections()
        rooms = np.array([_area(*grid.bounds(block)) for block in self._blocks]) + wings
        slabs, floors = rooms + balconies, _above(rooms)
        floors[: built - 1] += balconies[: built - 1]
        (width, depth), (side_x, side_y) = frame.beams, frame.columns
        beams = (width * np.maximum(depth - _SLAB_M, 0)) @ self._spans
        columns = (side_x * side_y * frame.storey_heights[:, None]) @ self._points
        yield Item("slabs", _SLAB_M * slabs, "m3", UNIT.concrete_kn_m3)
        yield Item("finishes", slabs, "m2", UNIT.finishes_kn_m2)
        yield Item("beams", beams, "m3", UNIT.concrete_kn_m3)
        yield _upright("columns", columns, "m3", UNIT.concrete_kn_m3)
        yield from self._walls(wing_edges)

        open_edges = (self._outer * (1 - _above(self._outer))) @ self._spans
        parapets = open_edges + balcony_edges + wing_edges - _above(wing_edges)
        parapets[built:] = 0
        parapets *= chosen(building, "parapet_height_m")
        yield Item("parapets", parapets, "m2", wall_rate(building, UNIT.parapet_mm))
        tank = np.zeros_like(slabs)
        tank[-1] = _spread(building.roof_tank_litres or 0, *grid.bounds(grid.stair or grid.whole))
        yield Item("tank", tank, "litre", UNIT.water_kn_litre)
        use = building.occupancy
        live = LIVE.floors.get(use, LIVE.other_floors)
        yield Item("floor_live", floors, "m2", live, nbc105.live_share(use))
        yield Item("roof_live", slabs - floors, "m2", LIVE.roof, 0)

    @cached_property
    def _seismic(self) -> Array:
        return np.array([item.moments * (item.rate * item.share) for item in self.items])

    def masses(self) -> Masses:
        totals = self._seismic.sum(axis=0)
        _one, x, y, square = totals.T / totals[:, 0]
        return Masses(totals[:, 0], np.array([x, y]).T, np.sqrt(square - x * x - y * y))

    def itemised(self) -> Iterator[WeightItem]:
        for item, levels in zip(self.items, rounded(self._seismic[:, :, 0], 2), strict=True):
            yield WeightItem(
                key=item.key,
                quantity=round(sum(item.moments[:, 0].tolist()), 3),
                unit=item.unit,
                rate_kn=round(item.rate, 5),
                share=item.share,
                weight_kn=round(sum(levels), 2),
                level_weights_kn=levels,
            )

    def dead_and_live(self) -> tuple[float, float]:
        """All that bears on the plinth, with the whole of the live load on floors and roofs."""
        totals = {
            item.key: (sum(item.moments[:, 0].tolist()) + item.on_plinth) * item.rate
            for item in self.items
        }
        live = sum(totals.pop(key, 0.0) for key in _LIVE_KEYS)
        return sum(totals.values()), live
