"""Logs and surveys for tests to start from."""

from decimal import Decimal

from apps.analysis.existing.study import apply_survey
from apps.analysis.soil.founding import select_on_log
from apps.core.borehole import Borehole
from apps.core.reading import build_document
from apps.core.survey import Survey
from apps.studies.examples import SAMPLE_CURVE, SAMPLE_LOG, sample_path
from tests import houses

LOG, CURVE = (sample_path(name).read_text() for name in (SAMPLE_LOG, SAMPLE_CURVE))
THREE_STOREYS = {"storey_heights_m": [3, 3, 3]}
_STIRRUPS = {"tie_mm": 8, "legs": 3, "end_spacing_mm": 100, "mid_spacing_mm": 150}
# Two storeys built to Tables 9-1, 9-8 and 9-12 (Z = 0.35, type D), or heavier.
COLUMNS = {
    "size_x_mm": 350,
    "size_y_mm": 350,
    "bars": "8-20",
    "tie_mm": 8,
    "end_spacing_mm": 75,
    "mid_spacing_mm": 125,
}
BEAMS = {"width_mm": 250, "depth_mm": 380, "top": "4-16", "bottom": "3-16", **_STIRRUPS}
PLINTH = {"level": "plinth", "width_mm": 250, "depth_mm": 355, **_STIRRUPS}
FOOTINGS = {"size_m": 1.9, "thickness_mm": 400, "bars": "16@100", "depth_m": 1.5}
FITTING = {
    "storeys": 2,
    "defects": [],
    "concrete_mpa": 20,
    "steel_mpa": 500,
    "slab_mm": 125,
    "starter_bars_mm": 1500,
    "columns": [COLUMNS],
    "beams": [BEAMS, PLINTH],
    "footings": [FOOTINGS],
}


def uniform(soil, n, end_m=15, water=None, **laboratory):
    """One soil, tested every 1.5 m."""
    rows = [{"depth_m": 1.5 * k, "n": n} for k in range(1, 10) if 1.5 * k < end_m]
    rows[0] |= {"soil": soil, **laboratory}
    wet = {"water": "not_met"} if water is None else {"water_table_m": water}
    return Borehole(rows=rows, end_m=end_m, **wet)


def founded(borehole, site=None, **building):
    document = build_document(houses.house({"test_pits": [], **(site or {})}, **building))
    return select_on_log(document, borehole, Decimal("0.35"), "D")


def surveyed(survey=None, site=None, **building):
    document = build_document(houses.house(site, **{**THREE_STOREYS, **building}))
    zone = Decimal("0.35"), "D"
    selection, kpa, _soil = select_on_log(document, None, *zone)
    survey = Survey.model_validate({**FITTING, **(survey or {})})
    return apply_survey(selection, document.building, survey, *zone, kpa)
