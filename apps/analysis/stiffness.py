"""A frame's stiffness, condensed to three freedoms a storey. Units are kN and metres.

A rigid floor leaves each joint three freedoms of its own: it rises, and tilts in x and in y.
Columns join those of one level to the next one for one, so the levels are eliminated from the
roof down and only one level's matrix is ever held. What remains is each storey's drift: in x,
in y and in twist, at grid point A1.
"""

from collections.abc import Sequence
from functools import lru_cache
from typing import NamedTuple

import numpy as np
from scipy.linalg.blas import dsymm
from scipy.linalg.lapack import dpotrf, dpotri
from threadpoolctl import threadpool_limits

from apps.analysis.frame import Array, Frame, Indexes, plan_of
from apps.analysis.nbc105 import CODE
from apps.core.grid import Block

# Web workers already fill the cores, and at these sizes BLAS threads only wait on one another.
threadpool_limits(1, "blas")


class Reactions(NamedTuple):
    """Under each ground-floor column. `axial` is positive in tension."""

    shear: Array
    moment: Array
    axial: Array


def modulus_mpa(concrete_mpa: float) -> float:
    return float(CODE.frame.modulus_per_root_mpa * concrete_mpa**0.5)


def _torsion(sides: Array) -> Array:
    """GJ / E of rectangles."""
    long, short = np.maximum(*sides), np.minimum(*sides)
    ratio = short / (long + (long == 0))
    square = ratio * ratio
    constant: Array = (
        long * short * short * short * (1 / 3 - 0.21 * ratio * (1 - square * square / 12))
    )
    return constant / float(CODE.frame.modulus_over_shear_modulus)


def _flexure(area: Array, depth: Array, length: Array, cracked: float) -> tuple[Array, Array]:
    """Over E: the stiffness in sway, with shear deformation, and EI/L."""
    inertia_over_area = cracked / 12 * depth * depth
    rotation = area * inertia_over_area / length
    shear = 12 / float(CODE.frame.shear_stiffness) * inertia_over_area
    return 12 * rotation / (length * length + shear), rotation


@lru_cache(maxsize=64)
def _scatter(whole: Block) -> tuple[Indexes, Indexes]:
    """Which term of `_level_terms` goes to which cell of a level's matrix, above its diagonal."""
    plan = plan_of(whole)
    points, spans = len(plan.point_numbers), len(plan.starts)
    i, j = plan.starts, plan.ends
    bend, twist = points * (1 + plan.along), points * (2 - plan.along)
    cells = [
        [(i, i), (j, j)],
        [(i, j)],
        [(j, bend + i), (j, bend + j)],
        [(i, bend + i), (i, bend + j)],
        [(bend + i, bend + i), (bend + j, bend + j)],
        [(bend + i, bend + j)],
        [(twist + i, twist + i), (twist + j, twist + j)],
        [(twist + i, twist + j)],
    ]
    own = np.arange(3 * points)
    sources = [np.arange(spans) + term * spans for term, each in enumerate(cells) for _cell in each]
    targets = [row * len(own) + column for each in cells for row, column in each]
    return (
        np.concatenate([*sources, len(cells) * spans + own]),
        np.concatenate([*targets, own * (len(own) + 1)]),
    )


def _level_terms(frame: Frame, cracked: float, from_columns: Array) -> Array:
    width, depth = frame.beams
    sway, rotation = _flexure(width * depth, depth, frame.spans, cracked)
    lever, twist = sway * (frame.spans / 2), _torsion(frame.beams) / frame.spans
    turn = lever * (frame.spans / 2)
    terms = [sway, -sway, lever, -lever, turn + rotation, turn - rotation, twist, -twist]
    return np.concatenate([*terms, from_columns], axis=1)


def _inverse(upper: Array) -> Array:
    """In place, and again only above the diagonal."""
    factor, failed = dpotrf(upper.T, lower=True, clean=False, overwrite_a=True)
    if failed:
        raise np.linalg.LinAlgError
    inverse: Array = dpotri(factor, lower=True, overwrite_c=True)[0]
    return inverse.T


class Stiffness:
    """`cracked` holds the shares of EI that beams and columns keep."""

    def __init__(self, frame: Frame, cracked: Sequence[float]) -> None:
        self._modulus = 1000 * modulus_mpa(frame.concrete_mpa)
        height, (x, y) = frame.storey_heights[:, None], frame.places
        levels, points = len(height), len(x)
        area = frame.columns[0] * frame.columns[1]
        sway, rotation = _flexure(area, frame.columns, height, cracked[1])
        lever, axial = sway * (height / 2), area / height
        turn = lever * (height / 2)
        # A column's drift in x and in y, from its storey's.
        self._drift = np.zeros((2, points, 3))
        self._drift[0, :, 0], self._drift[0, :, 2] = 1, -y
        self._drift[1, :, 1], self._drift[1, :, 2] = 1, x
        self._ground = sway[:, 0], lever[:, 0], rotation[:, 0], axial[0], height[0, 0]

        own = np.concatenate([axial, *(turn + rotation)], axis=1)
        links = np.concatenate([-axial, *(turn - rotation)], axis=1)
        # A joint that a level lacks is held by a spring that touches nothing else.
        diagonal = own + (own == 0)
        diagonal[:-1] += own[1:]
        sources, targets = _scatter(frame.house.grid.whole)
        terms = _level_terms(frame, cracked[0], diagonal)[:, sources]

        drift = self._drift.reshape(-1, 3)
        pulls = -np.concatenate(lever, axis=1)[:, None, :] * drift.T
        storeys = (np.concatenate(sway, axis=1)[:, None, :] * drift.T) @ drift
        storeys[:, 2, 2] += _torsion(frame.columns).sum(axis=1) / frame.storey_heights

        size = 3 * points
        matrix, coupling = np.zeros((3 * levels, 3 * levels)), np.zeros((3 * levels, size))
        from_above: Array | float = 0.0
        for level in reversed(range(levels)):
            here, upward = slice(3 * level, 3 * level + 3), slice(3 * level, None)
            joints = np.bincount(targets, terms[level], size * size).astype(np.float64, copy=False)
            inverse = _inverse(joints.reshape(size, size) - from_above)
            coupling[here, points:] = pulls[level]
            moved = dsymm(1.0, inverse.T, coupling[upward].T, lower=True).T
            matrix[here, here] = storeys[level]
            matrix[upward, upward] -= coupling[upward] @ moved.T
            if level:
                link = links[level]
                from_above = inverse * link * link[:, None]
                coupling[upward] = moved * -link
                coupling[here, points:] += pulls[level]
        self._first_floor: Array = -moved
        self.matrix: Array = self._modulus * matrix

    def reactions(self, drifts: Array, axis: int) -> Reactions:
        """Shears along one axis, and their moments, for these drifts of every storey."""
        sway, lever, rotation, axial, height = self._ground
        drifts = self._modulus * drifts
        joints = (drifts @ self._first_floor).reshape(3, -1)
        tilt = joints[1 + axis]
        shear = sway[axis] * (self._drift[axis] @ drifts[:3]) - lever[axis] * tilt
        return Reactions(shear, shear * (height / 2) + rotation[axis] * tilt, axial * joints[0])
