"""Analyse a building for earthquake and wind.

Importing this loads NumPy and SciPy, so callers that must start quickly import it late.
"""

from collections.abc import Iterator

import numpy as np

from apps.analysis import limits, nbc105
from apps.analysis.declared import declared_inputs, declared_results
from apps.analysis.earthquake import earthquake
from apps.analysis.frame import Frame
from apps.analysis.model import Masses
from apps.analysis.nbc105 import CODE, Spectrum
from apps.analysis.results import (
    Analysis,
    DeclaredCheck,
    Earthquake,
    LoadCombination,
    NoAnalysis,
    PartForce,
)
from apps.analysis.weights import UNIT, Weights, wall_rate
from apps.analysis.wind import wind
from apps.core.document import Declared, Document
from apps.core.reading import DocumentError
from apps.rud.basis import chosen
from apps.rud.house import House
from apps.rud.members import Selection
from apps.rud.tables import DETAILS


class NotAnalysedError(ValueError):
    def __init__(self, reason: NoAnalysis) -> None:
        super().__init__(reason)
        self.reason = reason


def _combinations(
    house: House, found: Earthquake, weights: Weights | None
) -> Iterator[LoadCombination]:
    dead_kn, live_kn = weights.dead_and_live() if weights else (0, 0)
    share = nbc105.live_share(house.building.occupancy)
    for dead, live, shaken in nbc105.combinations(found.basis.edition, share):
        vertical = dead * dead_kn + live * live_kn
        yield LoadCombination(
            dead=dead, live=live, earthquake=shaken, vertical_kn=round(vertical, 1) or None
        )


def _parts(house: House, found: Earthquake) -> Iterator[PartForce]:
    building, z, top = house.building, found.basis.zoning_factor, found.levels[-1].height_m
    parapet = chosen(building, "parapet_height_m") * wall_rate(building, UNIT.parapet_mm)
    litres = building.roof_tank_litres
    tank = UNIT.water_kn_litre * (UNIT.tank_litres if litres is None else litres)
    period = min(found.x.period_s, found.y.period_s)
    tuned, rigid = (nbc105.part_amplification(period, own) for own in (period, 0))
    for key, weight, height in (
        ("parapet", parapet, found.levels[house.built - 1].height_m),
        ("tank_unit" if litres is None else "tank", tank, top),
    ):
        if weight:
            yield PartForce(
                key=key,
                weight_kn=round(weight, 3),
                height_m=height,
                ductility=CODE.parts.ductility,
                importance=CODE.parts.importance,
                amplification=tuned,
                force_kn=round(nbc105.part_force(z, height / top, tuned, weight), 3),
                rigid_amplification=round(rigid, 3),
                rigid_force_kn=round(nbc105.part_force(z, height / top, rigid, weight), 3),
            )


def _analysis(document: Document, frame: Frame, spectrum: Spectrum, site_type: str) -> Analysis:
    house, structure, weights = frame.house, document.structure, Weights(frame)
    estimate, given = weights.masses(), structure and structure.level_weights_kn
    masses = Masses.spread(frame, given) if given else estimate
    found = earthquake(frame, masses, spectrum, accidental_torsion=structure is not None)
    items = () if given else tuple(weights.itemised())
    declared: list[DeclaredCheck] = []
    if structure:
        declared += declared_results(structure.declared or Declared(), found)
        declared += declared_inputs(
            structure,
            found,
            spectrum,
            occupancy=house.building.occupancy,
            site_type=site_type,
            estimated_kn=float(estimate.weights.sum()),
        )
    shears = [each.base_shear_kn for each in found.governing]
    return Analysis(
        **vars(found),
        frame="designer" if structure else "selected",
        weight_items=items,
        slab_mm=DETAILS["slab"]["thickness"],
        wall_solid_share=UNIT.solid_share,
        combinations=_combinations(house, found, None if given else weights),
        parts=_parts(house, found),
        wind=wind(house, document.site, spectrum.importance > 1, shears),
        declared=declared,
    )


def frame_of(document: Document, selection: Selection | None = None) -> Frame:
    """The document's `structure` if it has one, and otherwise the selected members."""
    building, house = document.building, House(document.building)
    if document.structure:
        if limits.is_too_large(building):
            raise NotAnalysedError("too_large")
        return Frame.designed(house, document.structure)
    if selection and selection.columns:
        concrete = chosen(building, "concrete_mpa")
        return Frame.selected(house, selection.columns, selection.beams, concrete)
    raise NotAnalysedError("no_frame")


def analyse(
    document: Document, z: float, site_type: str, selection: Selection | None = None
) -> Analysis:
    """Raises NotAnalysedError, or DocumentError where the weights do not fit the levels."""
    frame, structure = frame_of(document, selection), document.structure
    importance = nbc105.importance_of(document.building.occupancy)
    spectrum = Spectrum(z, site_type, importance)
    if structure:
        given = structure.level_weights_kn
        if given and (problem := limits.weights_problem(len(given), len(frame.heights))):
            raise DocumentError.at("structure.level_weights_kn", problem)
        subsoil = structure.subsoil or site_type
        spectrum = Spectrum(z, subsoil, structure.importance or importance, structure.edition)
    try:
        with np.errstate(all="raise", under="ignore"):
            return _analysis(document, frame, spectrum, site_type)
    except (np.linalg.LinAlgError, ArithmeticError) as error:
        raise NotAnalysedError("unsolvable") from error
