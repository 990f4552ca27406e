"""The frame's period and drift as it stands, and with the storeys added. Loads NumPy and SciPy."""

import numpy as np

from apps.analysis import limits
from apps.analysis.earthquake import earthquake
from apps.analysis.existing.comparison import Required
from apps.analysis.existing.matching import Standing
from apps.analysis.existing.results import NoSway, Response, Sway
from apps.analysis.frame import Frame, plan_of
from apps.analysis.nbc105 import CODE, Spectrum
from apps.analysis.weights import Weights
from apps.rud.house import House
from apps.rud.tables import LIMITS

# By level and then by grid point or span: the sides along x and y, or the width and depth.
Sections = dict[tuple[int | str, str | tuple[str, str]], tuple[float, float]]


def _surveyed(standing: Standing) -> Sections | None:
    plan, sections = plan_of(standing.house.grid.whole), Sections()
    for storey in range(1, standing.survey.storeys + 1):
        for point in plan.point_numbers:
            if not (column := standing.column(storey, point)):
                return None
            sections[storey, point] = column.size_x_mm, column.size_y_mm
        for span in plan.span_numbers:
            if not (beam := standing.beam(storey, *span)):
                return None
            sections[storey, span] = beam.width_mm, beam.depth_mm
    return sections


def _added(standing: Standing, surveyed: Sections, needed: Required | None) -> Sections:
    """The tables' members, or where there is no table those of the top storey that stands."""
    if needed:
        columns: Sections = {(c.storey, c.grid): (c.size_mm, c.size_mm) for c in needed.columns}
        return columns | {
            (b.level, (b.start, b.end)): (b.width_mm, b.depth_mm) for b in needed.beams
        }
    added = Sections()
    for storey in standing.house.storeys:
        plan = plan_of(storey.block)
        places: list[str | tuple[str, str]] = [*plan.point_numbers, *plan.span_numbers]
        added |= {(storey.label, at): surveyed[standing.survey.storeys, at] for at in places}
    return added


def _response(house: House, sections: Sections, concrete: float, spectrum: Spectrum) -> Response:
    plan, labels = plan_of(house.grid.whole), [storey.label for storey in house.storeys]
    columns, beams = (
        np.array([[sections.get((label, at), (0, 0)) for at in places] for label in labels])
        for places in (plan.point_numbers, plan.span_numbers)
    )
    frame = Frame(
        house, columns.transpose(2, 0, 1) / 1000, beams.transpose(2, 0, 1) / 1000, concrete
    )
    found = earthquake(frame, Weights(frame).masses(), spectrum, accidental_torsion=False)
    x, y = found.governing
    return Response(
        levels=tuple(labels),
        period_s=found.modal_periods_s[0],
        seismic_weight_kn=found.seismic_weight_kn,
        base_shear_kn=max(x.base_shear_kn, y.base_shear_kn),
        drift_ratios=tuple(map(max, x.drift_ratios, y.drift_ratios)),
        drift_ratios_sls=tuple(map(max, x.drift_ratios_sls, y.drift_ratios_sls)),
    )


def sway(standing: Standing, needed: Required | None, spectrum: Spectrum) -> Sway | NoSway:
    building, survey = standing.house.building, standing.survey
    if limits.is_too_large(building) or limits.is_costly(building):
        return "too_large"
    if not (surveyed := _surveyed(standing)):
        return "sizes_unknown"
    as_it_stands = building.model_copy(
        update={
            "storey_heights_m": building.storey_heights_m[: survey.storeys],
            "stair_cover_height_m": None,
            "top_storey": None,
        }
    )
    finished = _added(standing, surveyed, needed) | surveyed
    concrete = survey.concrete_mpa or LIMITS.materials.concrete_mpa
    try:
        with np.errstate(all="raise", under="ignore"):
            before = _response(House(as_it_stands), surveyed, concrete, spectrum)
            after = _response(standing.house, finished, concrete, spectrum)
    except (np.linalg.LinAlgError, ArithmeticError):
        return "unsolvable"
    return Sway(
        before=before,
        after=after,
        drift_limit=CODE.drift.ultimate,
        drift_limit_sls=CODE.drift.serviceability,
        concrete_mpa=concrete,
        concrete_assumed=survey.concrete_mpa is None,
        added_members="tables" if needed else "as_below",
    )
