"""A frame with its masses: how it deflects and how it vibrates. Units are kN, metres and seconds.

Loads and movements are shaped (…, levels, 3): x, y and twist at each level's centre of mass.
Drifts have that shape too, but are each storey's own and are taken at grid point A1.
"""

from collections.abc import Sequence
from functools import cached_property
from typing import NamedTuple

import numpy as np

from apps.analysis.frame import Array, Frame
from apps.analysis.nbc105 import CODE, G
from apps.analysis.stiffness import Stiffness

# A square plan sways alike in x and y, so any mix of the two is a mode. This parts them.
_TIE_BREAK = np.array([1 + 1e-9, 1, 1])


class Masses(NamedTuple):
    """Each level's weight, its centre as (x, y), and its radius of gyration about that."""

    weights: Array
    centres: Array
    radii: Array

    @classmethod
    def spread(cls, frame: Frame, weights: Sequence[float]) -> "Masses":
        """Evenly over each level's rectangle."""
        low, high = frame.bounds[:, :2], frame.bounds[:, 2:]
        return cls(np.array(weights), (low + high) / 2, np.hypot(*(high - low).T) / 12**0.5)


class Modes(NamedTuple):
    """Longest first. Shapes have unit modal mass; `factors` are for x, y and twist."""

    periods: Array
    shapes: Array
    factors: Array
    mass_shares: Array


class Model:
    def __init__(
        self, frame: Frame, masses: Masses, cracked: Sequence[float] = CODE.frame.cracked
    ) -> None:
        self.frame, self.masses, self.stiffness = frame, masses, Stiffness(frame, cracked)
        levels = len(masses.weights)
        self.inertia = np.repeat(masses.weights[:, None] / G, 3, axis=1)
        self.inertia[:, 2] *= masses.radii**2
        # A twist about A1 moves a point at (x, y) by (−y, x).
        self._centre_arms = masses.centres[:, ::-1].T * [[-1], [1]]
        self._edge_arms = -frame.bounds[:, 1::2], frame.bounds[:, ::2]
        to_centre = np.tile(np.eye(3), (levels, 1, 1))
        to_centre[:, :2, 2] = self._centre_arms.T
        transfer = np.tri(levels)[:, None, :, None] * to_centre[:, :, None, :]
        self._transfer = transfer.reshape(3 * levels, 3 * levels)
        self._compliance = np.linalg.solve(self.stiffness.matrix, self._transfer.T)

    def drifts(self, loads: Array) -> Array:
        return (loads.reshape(-1, self.inertia.size) @ self._compliance.T).reshape(loads.shape)

    def at_centres(self, motion: Array, axis: int) -> Array:
        """A motion given at A1, read along one axis at each level's centre of mass."""
        arms: Array = self._centre_arms[axis]
        return motion[..., axis] + motion[..., 2] * arms

    def at_edges(self, motion: Array, axis: int) -> Array:
        """The same at each level's two outer lines of columns, where it is greatest and least."""
        return motion[..., axis, None] + motion[..., 2, None] * self._edge_arms[axis]

    @cached_property
    def modes(self) -> Modes:
        root = np.sqrt(self.inertia * _TIE_BREAK).ravel()
        # From the flexibility, so that the longest periods are the most exact.
        values, vectors = np.linalg.eigh(root[:, None] * (self._transfer @ self._compliance) * root)
        shapes = (vectors.T[::-1] / root).reshape(len(root), -1, 3)
        factors = (shapes * self.inertia).sum(axis=1)
        periods = 2 * np.pi * np.sqrt(values[::-1])
        return Modes(periods, shapes, factors, factors**2 / self.inertia.sum(axis=0))
