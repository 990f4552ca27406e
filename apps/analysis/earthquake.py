"""A frame under NBC 105: both methods in both directions, and which of them governs."""

from collections.abc import Iterator
from functools import lru_cache

import numpy as np

from apps.analysis import nbc105
from apps.analysis.frame import Frame
from apps.analysis.methods import Direction, Vibration, rounded
from apps.analysis.model import Masses, Model
from apps.analysis.nbc105 import CODE, Spectrum
from apps.analysis.regularity import regularity
from apps.analysis.results import (
    Earthquake,
    FrameLevel,
    Mode,
    ModeShape,
    ResponseSpectrum,
    SeismicBasis,
    SpectrumCurves,
)
from apps.analysis.stiffness import modulus_mpa

_SHAPES_KEPT = 3
# Every subsoil's corners are among these.
_PLOTTED_S = (
    0,
    0.1,
    0.5,
    0.6,
    0.7,
    0.8,
    0.9,
    1,
    1.1,
    1.25,
    1.5,
    1.75,
    2,
    2.25,
    2.5,
    3,
    3.5,
    4,
    5,
    6,
)
_DECLARED_IRREGULAR = {"floating_columns", "soft_storey", "other_irregularity"}


@lru_cache(maxsize=256)
def _basis(spectrum: Spectrum, storeys: int, concrete_mpa: float) -> SeismicBasis:
    soil, edition = nbc105.SUBSOILS[spectrum.subsoil], nbc105.EDITIONS[spectrum.edition]
    return SeismicBasis(
        edition=spectrum.edition,
        zoning_factor=spectrum.z,
        subsoil=spectrum.subsoil,
        importance=spectrum.importance,
        ta_s=soil.ta,
        tc_s=soil.tc,
        td_s=soil.td,
        alpha=soil.alpha,
        tail_k=soil.k,
        ductility=CODE.frame.ductility,
        overstrength=CODE.frame.overstrength,
        overstrength_sls=CODE.frame.overstrength_sls,
        serviceability_share=CODE.spectrum.serviceability,
        period_coefficient=CODE.frame.period_coefficient,
        period_amplification=CODE.frame.period_amplification,
        eccentricity=edition.eccentricity,
        deflection_factor=edition.deflection_factor(storeys),
        damping=CODE.spectrum.damping,
        concrete_mpa=concrete_mpa,
        modulus_mpa=round(modulus_mpa(concrete_mpa)),
        cracked=CODE.frame.cracked,
        cracked_sls=edition.cracked_sls,
        drift_limit=CODE.drift.ultimate,
        drift_limit_sls=CODE.drift.serviceability,
    )


@lru_cache(maxsize=256)
def _curves(spectrum: Spectrum) -> SpectrumCurves:
    return SpectrumCurves(
        periods_s=_PLOTTED_S,
        static=[round(spectrum.elastic(period), 4) for period in _PLOTTED_S],
        modal=[round(spectrum.elastic(period, modal=True), 4) for period in _PLOTTED_S],
        vertical=[round(spectrum.vertical(period), 4) for period in _PLOTTED_S],
    )


def _levels(frame: Frame, masses: Masses) -> Iterator[FrameLevel]:
    rows = rounded(np.array([frame.heights, masses.weights, *masses.centres.T]).T, 3)
    for storey, (height, weight, *centre) in zip(frame.house.storeys, rows, strict=True):
        yield FrameLevel(label=storey.label, height_m=height, weight_kn=weight, centre_m=centre)


def _modes(vibration: Vibration) -> Iterator[Mode]:
    model, modes = vibration.model, vibration.model.modes
    shapes = modes.shapes[:_SHAPES_KEPT].transpose(0, 2, 1).copy()
    shapes[:, 2] *= model.masses.radii[0]
    flat = shapes.reshape(_SHAPES_KEPT, -1)
    shapes /= flat[range(_SHAPES_KEPT), np.abs(flat).argmax(axis=1), None, None]
    kept = (ModeShape(x=x, y=y, twist=twist) for x, y, twist in rounded(shapes, 3))
    rows = rounded(np.array([modes.periods, vibration.coefficients, *modes.mass_shares.T]).T, 5)
    for period, coefficient, x, y, twist in rows:
        yield Mode(
            period_s=period,
            coefficient=coefficient,
            mass_x=x,
            mass_y=y,
            mass_twist=twist,
            shape=next(kept, None),
        )


def earthquake(
    frame: Frame, masses: Masses, spectrum: Spectrum, accidental_torsion: bool = True
) -> Earthquake:
    """`accidental_torsion` says whether torsional irregularity is judged with the eccentricity."""
    house, edition = frame.house, nbc105.EDITIONS[spectrum.edition]
    model = service = Model(frame, masses)
    vibration = in_service = Vibration.of(model, spectrum)
    if edition.cracked_sls != CODE.frame.cracked:
        service = Model(frame, masses, edition.cracked_sls)
        in_service = Vibration.of(service, spectrum)
    directions = [Direction(model, service, spectrum, axis) for axis in (0, 1)]
    static = [direction.static() for direction in directions]
    modal = [direction.modal(vibration, in_service) for direction in directions]
    checks = tuple(
        regularity(
            house,
            masses.weights.tolist(),
            [direction.stiffnesses.tolist() for direction in directions],
            [direction.torsion[int(accidental_torsion)].tolist() for direction in directions],
        )
    )
    irregular = any(check.irregular for check in checks) or not _DECLARED_IRREGULAR.isdisjoint(
        house.building.departures
    )
    height, longest = house.height_mm / 1000, max(each.period_s for each in static)
    allowed_by = nbc105.static_method_allowed_by(height, longest, not irregular)
    governing, modes = static if allowed_by else modal, tuple(_modes(vibration))
    return Earthquake(
        basis=_basis(spectrum, house.built, frame.concrete_mpa),
        spectrum=_curves(spectrum),
        levels=_levels(frame, masses),
        seismic_weight_kn=round(directions[0].weight, 2),
        empirical_period_s=round(nbc105.empirical_period(height), 5),
        modal_periods_s=[mode.period_s for mode in modes[:3]],
        modes=modes,
        x=static[0],
        y=static[1],
        response_spectrum=ResponseSpectrum(x=modal[0], y=modal[1]),
        regularity=checks,
        torsion_judged_with_eccentricity=accidental_torsion,
        torsion_forbidden_over=edition.forbidden_torsion,
        irregular=irregular,
        static_allowed_by=allowed_by,
        governing_method="equivalent_static" if allowed_by else "modal_response_spectrum",
        drift_ratio=max(max(each.drift_ratios) for each in governing),
        drift_ratio_sls=max(max(each.drift_ratios_sls) for each in governing),
    )
