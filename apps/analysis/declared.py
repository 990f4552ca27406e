"""A designer's own figures, held against ours."""

from collections.abc import Iterator
from dataclasses import replace

from apps.analysis import nbc105
from apps.analysis.nbc105 import ASSUMED, Spectrum
from apps.analysis.results import DeclaredCheck, Earthquake
from apps.core.document import Declared, Structure

TOLERANCE = ASSUMED.tolerance


def _check(key: str, declared: float, ours: float, tolerance: float) -> DeclaredCheck:
    difference = round(declared / ours - 1, 4)
    # A period lowers the demand by being too long, and all else by being too low.
    shortfall = difference if key == "period_s" else -difference
    return DeclaredCheck(
        key=key,
        declared=declared,
        ours=ours,
        difference=difference,
        tolerance=tolerance,
        flagged=shortfall > tolerance,
    )


def declared_results(declared: Declared, found: Earthquake) -> Iterator[DeclaredCheck]:
    ours = {
        "period_s": max(found.x.period_s, found.y.period_s),
        "seismic_weight_kn": found.seismic_weight_kn,
        "base_shear_kn": max(each.base_shear_kn for each in found.governing),
        "drift_ratio": found.drift_ratio,
    }
    for key, value in declared:
        if value is not None and ours[key]:
            yield _check(key, value, ours[key], TOLERANCE.declared)


def declared_inputs(
    structure: Structure,
    found: Earthquake,
    spectrum: Spectrum,
    *,
    occupancy: str,
    site_type: str,
    estimated_kn: float,
) -> Iterator[DeclaredCheck]:
    """We analyse with the designer's weights, importance and subsoil, so those are checked too."""
    if structure.level_weights_kn:
        ours = round(estimated_kn, 2)
        yield _check("level_weights_kn", found.seismic_weight_kn, ours, TOLERANCE.level_weights)
    if structure.importance:
        yield _check("importance", structure.importance, nbc105.importance_of(occupancy), 0)
    if spectrum.subsoil != site_type:
        longer = max(found.x, found.y, key=lambda each: each.period_s)
        on_site = round(replace(spectrum, subsoil=site_type).elastic(longer.period_s), 5)
        yield _check("elastic_coefficient", longer.elastic_coefficient, on_site, TOLERANCE.declared)
