"""Something to try each page with."""

from pathlib import Path

from django.conf import settings

from apps.assessments.example import EXAMPLE
from apps.studies.forms.borehole import BoreholeForm
from apps.ui.forms import Answers

SAMPLE_LOG, SAMPLE_CURVE = "borehole-4.csv", "pushover-sample.csv"

FRAGILITY: Answers = {
    **{key: EXAMPLE[key] for key in ("local_unit", "ward")},
    "column_x": "230",
    "column_y": "230",
    "bars": "4-12",
    "tie_mm": "6",
    "beam_width": "230",
    "beam_depth": "230",
}
_TIES = {"tie_mm": "8", "end_spacing_mm": "100", "mid_spacing_mm": "150"}
_BARS = {"top": "3-12", "bottom": "3-12", "legs": "2"}
EXISTING: Answers = {
    **EXAMPLE,
    "existing_storeys": "2",
    "existing_defects": ["none"],
    "existing_concrete_mpa": "20",
    "existing_steel_mpa": "500",
    "existing_slab_mm": "125",
    "existing_starter_bars_mm": "600",
    "existing_columns": [{"size_x_mm": "300", "size_y_mm": "300", "bars": "4-16+4-12", **_TIES}],
    "existing_beams": [{"width_mm": "230", "depth_mm": "355", **_BARS, **_TIES}],
}


def sample_path(name: str) -> Path:
    return Path(settings.ASSETS_DIR, "fixtures", name)


def soil() -> Answers:
    return BoreholeForm.answers_from(sample_path(SAMPLE_LOG).read_bytes()).answers
