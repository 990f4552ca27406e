"""The equivalent static and modal response spectrum methods, along one axis (0 for x, 1 for y)."""

from typing import Any, NamedTuple

import numpy as np

from apps.analysis import nbc105
from apps.analysis.frame import Array
from apps.analysis.model import Model
from apps.analysis.nbc105 import CODE, G, Spectrum
from apps.analysis.results import BaseReactions, ModalResponse, StaticResponse

# One end can stand still or move backwards, which no finite ratio describes.
_MOST_TORSION = 99.0
_SLS_OVER_ULS = nbc105.serviceability_coefficient(1) / nbc105.ultimate_coefficient(1)


def rounded(values: Array, digits: int) -> Any:
    scale = 10.0**digits
    return (np.rint(values * scale) / scale + 0.0).tolist()


def _shears(forces: Array) -> Array:
    return forces[..., ::-1].cumsum(axis=-1)[..., ::-1]


def _greater_edge(values: Array) -> Array:
    return np.maximum(values[..., 0], values[..., 1])


class Vibration(NamedTuple):
    """A model's modes under the ultimate spectrum, before their participation factors."""

    model: Model
    coefficients: Array
    forces: Array
    drifts: Array
    correlation: Array

    @classmethod
    def of(cls, model: Model, spectrum: Spectrum) -> "Vibration":
        periods, damping = model.modes.periods, CODE.spectrum.damping
        elastic = np.array([spectrum.elastic(period, modal=True) for period in periods.tolist()])
        coefficients = elastic * nbc105.ultimate_coefficient(1)
        forces = G * coefficients[:, None, None] * model.modes.shapes * model.inertia
        ratio = periods[:, None] / periods
        # Der Kiureghian's coefficients for equal damping, with 1 + r cancelled.
        below = (1 + ratio) * ((1 - ratio) ** 2 + 4 * damping**2 * ratio)
        correlation = 8 * damping**2 * ratio * np.sqrt(ratio) / below
        return cls(model, coefficients, forces, model.drifts(forces), correlation)

    def combined(self, axis: int) -> tuple[Array, Array]:
        """By CQC: each storey's shear, and its drift at its two edges."""
        shears, edges = _shears(self.forces[..., axis]), self.model.at_edges(self.drifts, axis)
        by_mode = np.concatenate([shears, edges.reshape(len(edges), -1)], axis=1)
        by_mode *= self.model.modes.factors[:, axis, None]
        peaks = np.sqrt((self.correlation @ by_mode * by_mode).sum(axis=0))
        return peaks[: shears.shape[1]], peaks[shears.shape[1] :].reshape(-1, 2)


class Direction:
    """`service` is the model with the serviceability stiffness, which may be `model` itself."""

    def __init__(self, model: Model, service: Model, spectrum: Spectrum, axis: int) -> None:
        self.model, self.service, self.spectrum, self.axis = model, service, spectrum, axis
        self.edition, frame = nbc105.EDITIONS[spectrum.edition], model.frame
        self.weight = float(model.masses.weights.sum())
        breadths = frame.bounds[:, 3 - axis] - frame.bounds[:, 1 - axis]
        self._offsets = self.edition.eccentricity * breadths

        empirical = nbc105.empirical_period(float(frame.heights[-1]))
        self._load(empirical)
        moved = self._displacements
        self.sums = float(model.masses.weights @ moved**2), float(self.forces @ moved)
        self.rayleigh = nbc105.rayleigh_period(*self.sums)
        if self.rayleigh < empirical:
            self._load(self.rayleigh)
        self._shears, self.torsion = _shears(self.forces), self._torsion_ratios()
        self.stiffnesses = self._shears / np.abs(1000 * model.at_centres(self._drifts[0], axis))
        self._edges = np.abs(model.at_edges(self._drifts, axis))
        self._service_edges = (
            self._edges
            if service is model
            else np.abs(service.at_edges(service.drifts(self._loads), axis))
        )

    def _load(self, period: float) -> None:
        """Two cases: the forces at the centres of mass, and their accidental torques."""
        model = self.model
        self.period, self.elastic = period, self.spectrum.elastic(period)
        self.shear = nbc105.ultimate_coefficient(self.elastic) * self.weight
        shares = model.masses.weights * model.frame.heights ** nbc105.exponent(period)
        self.forces = shares * (self.shear / shares.sum())
        self._loads = np.zeros((2, len(shares), 3))
        self._loads[0, :, self.axis], self._loads[1, :, 2] = (
            self.forces,
            self.forces * self._offsets,
        )
        self._drifts = model.drifts(self._loads)
        self._motion = self._drifts.cumsum(axis=1)
        self._displacements = model.at_centres(self._motion[0], self.axis)

    def _drift_ratios(self, ultimate: Array, service: Array, factor: float) -> dict[str, Any]:
        heights = self.model.frame.storey_heights
        return {
            "drift_ratios": rounded(ultimate * (factor * CODE.frame.ductility) / heights, 6),
            "drift_ratios_sls": rounded(service * (factor * _SLS_OVER_ULS) / heights, 6),
        }

    def _torsion_ratios(self) -> Array:
        """Each level's greatest end displacement over its least, without and with eccentricity."""
        plain, accidental = self.model.at_edges(self._motion, self.axis)
        ends = np.array([plain, plain + accidental, plain - accidental])
        greatest, least = _greater_edge(ends), np.minimum(ends[..., 0], ends[..., 1])
        ratios = np.abs(greatest) / np.maximum(least, np.abs(greatest) / _MOST_TORSION)
        return np.array([ratios[0], np.maximum(ratios[1], ratios[2])])

    def _reactions(self) -> BaseReactions:
        frame = self.model.frame
        under = self.model.stiffness.reactions(self._drifts[0].ravel(), self.axis)
        shear, moment, axial = rounded(np.abs(under).max(axis=1), 2)
        overturning = under.moment.sum() - under.axial @ frame.places[self.axis]
        return BaseReactions(
            shear_kn=round(float(under.shear.sum()), 2),
            overturning_knm=round(float(overturning), 2),
            applied_overturning_knm=round(float(self.forces @ frame.heights), 2),
            column_shear_kn=shear,
            column_moment_knm=moment,
            column_axial_kn=axial,
        )

    def static(self) -> StaticResponse:
        worst = _greater_edge(self._edges[0] + self._edges[1])
        service = _greater_edge(self._service_edges[0] + self._service_edges[1])
        factor = self.edition.deflection_factor(self.model.frame.house.built)
        plain, accidental = rounded(self.torsion.max(axis=1), 3)
        return StaticResponse(
            rayleigh_sum_wd2=float(f"{self.sums[0]:.5g}"),
            rayleigh_sum_fd=float(f"{self.sums[1]:.5g}"),
            rayleigh_period_s=round(self.rayleigh, 5),
            period_s=round(self.period, 5),
            branch=self.spectrum.branch(self.period),
            shape_factor=round(self.spectrum.shape(self.period), 5),
            elastic_coefficient=round(self.elastic, 5),
            coefficient=round(nbc105.ultimate_coefficient(self.elastic), 5),
            coefficient_sls=round(nbc105.serviceability_coefficient(self.elastic), 5),
            base_shear_kn=round(self.shear, 2),
            base_shear_sls_kn=round(self.shear * _SLS_OVER_ULS, 2),
            exponent=round(nbc105.exponent(self.period), 5),
            level_forces_kn=rounded(self.forces, 3),
            storey_shears_kn=rounded(self._shears, 2),
            elastic_displacements_mm=rounded(1000 * self._displacements, 4),
            elastic_drifts_mm=rounded(1000 * worst, 3),
            storey_stiffness_kn_mm=rounded(self.stiffnesses, 3),
            torsion_ratio=plain,
            torsion_ratio_accidental=accidental,
            reactions=self._reactions(),
            **self._drift_ratios(worst, service, factor),
        )

    def _scaled(self, vibration: Vibration, accidental: Array) -> tuple[Array, float, Array]:
        """Never under the static base shear, and with the static accidental torques added."""
        shears, edges = vibration.combined(self.axis)
        scale = max(1.0, self.shear / float(shears[0]))
        return shears, scale, _greater_edge(scale * edges + accidental)

    def modal(self, ultimate: Vibration, service: Vibration) -> ModalResponse:
        shears, scale, worst = self._scaled(ultimate, self._edges[1])
        in_service = (
            worst if service is ultimate else self._scaled(service, self._service_edges[1])[2]
        )
        return ModalResponse(
            combined_shear_kn=round(float(shears[0]), 2),
            scale=round(scale, 4),
            base_shear_kn=round(scale * float(shears[0]), 2),
            storey_shears_kn=rounded(scale * shears, 2),
            **self._drift_ratios(worst, in_service, 1),
        )
