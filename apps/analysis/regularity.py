"""NBC 105's irregularities, each as the worst ratio found in the model."""

import math
from collections.abc import Iterator, Sequence
from itertools import pairwise

from apps.analysis.nbc105 import CODE
from apps.analysis.results import RegularityCheck
from apps.core.grid import AXES, Axis
from apps.core.lengths import to_mm
from apps.rud.house import House

# A ratio, the index of its level, and its axis.
Ratios = Iterator[tuple[float, int | None, Axis | None]]
ByAxis = Sequence[Sequence[float]]


def _softness(stiffnesses: ByAxis, above: int) -> Ratios:
    for axis, storeys in zip(AXES, stiffnesses, strict=True):
        for level in range(len(storeys) - above):
            yield storeys[level] * above / sum(storeys[level + 1 : level + 1 + above]), level, axis


def _masses(weights: Sequence[float]) -> Ratios:
    for level, (under, over) in enumerate(pairwise(weights), 1):
        is_light_roof = level == len(weights) - 1 and over < under
        if not is_light_roof:
            yield max(under, over) / min(under, over), level, None


def _widths(house: House) -> Ratios:
    sizes = [house.grid.size(storey.block) for storey in house.storeys[: house.built]]
    for level, (under, over) in enumerate(pairwise(sizes), 1):
        for index, axis in enumerate(AXES):
            yield under[index] / over[index], level, axis


def _corners(house: House) -> Ratios:
    for wing in house.building.wings:
        index = wing.side in ("south", "north")
        yield to_mm(wing.length_m) / house.grid.size()[index], None, AXES[index]


def _twists(torsion: ByAxis) -> Ratios:
    for axis, ratios in zip(AXES, torsion, strict=True):
        for level, ratio in enumerate(ratios):
            yield ratio, level, axis


def regularity(
    house: House, weights: Sequence[float], stiffnesses: ByAxis, torsion: ByAxis
) -> Iterator[RegularityCheck]:
    """A test with nothing to compare is left out. The stair cover's mass and width are exempt."""
    for kind, ratios, worst in (
        ("soft_storey", _softness(stiffnesses, 1), min),
        ("soft_storey_mean", _softness(stiffnesses, 3), min),
        ("mass", _masses(weights[: house.built]), max),
        ("geometric", _widths(house), max),
        ("torsion", _twists(torsion), max),
        ("reentrant_corner", _corners(house), max),
    ):
        if found := list(ratios):
            ratio, level, axis = worst(found, key=lambda each: each[0])
            limit = getattr(CODE.irregular, kind)
            irregular, shown = ratio < limit if worst is min else ratio > limit, round(ratio, 3)
            # A ratio past its limit must not print as equal to it.
            if irregular and shown == limit:
                shown = round(limit + math.copysign(0.001, ratio - limit), 3)
            yield RegularityCheck(
                kind=kind,
                ratio=shown,
                limit=limit,
                irregular=irregular,
                level=None if level is None else house.storeys[level].label,
                axis=axis,
            )
