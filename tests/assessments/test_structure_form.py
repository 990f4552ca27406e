"""The designer's frame, and buildings larger than the layout's boxes."""

import pytest

from apps.analysis.nbc105 import importance_of
from apps.assessments.answers import preview
from apps.assessments.example import EXAMPLE
from apps.assessments.forms.structure import StructureForm
from apps.core.labels import OCCUPANCIES
from tests.assessments.test_check import errors, live

pytestmark = pytest.mark.django_db
FRAME = {
    "frame_edition": "2025",
    "frame_column_x": "600",
    "frame_column_y": '20"',
    "frame_beam_width": "300",
    "frame_beam_depth": "550",
    "frame_concrete_mpa": "25",
}


def document(**answers):
    return preview({**EXAMPLE, **answers}).report.document


def test_left_blank_it_is_valid_and_adds_nothing():
    form = StructureForm({})
    assert form.is_valid() and not form.started()
    assert document().structure is None


def test_the_form_offers_every_use_that_has_an_importance_of_its_own():
    factors = {use: importance_of(use) for use in OCCUPANCIES}
    assert (factors["assembly"], factors["emergency"], factors["other"]) == (1.25, 1.5, 1)


def test_every_answer_reaches_the_document():
    made = document(
        **FRAME,
        **{"frame_level_weights_kn": "३ × 1200; 150", "frame_subsoil": "B"},
        **{"frame_importance": "1.25", "declared_period_s": "0,57", "declared_drift_ratio": "0.01"},
        **{"declared_seismic_weight_kn": "3750", "declared_base_shear_kn": "600"},
        **{"elevation_m": "0", "terrain_category": "3", "topography_factor": "1.1"},
        roof_tank_litres="2000",
    )
    assert made.structure.model_dump() == {
        "edition": "2025",
        "column_mm": (600, 508),
        "beam_mm": (300, 550),
        "concrete_mpa": 25,
        "level_weights_kn": (1200, 1200, 1200, 150),
        "subsoil": "B",
        "importance": 1.25,
        "declared": {
            "period_s": 0.57,
            "seismic_weight_kn": 3750,
            "base_shear_kn": 600,
            "drift_ratio": 0.01,
        },
    }
    site = made.site
    assert (site.elevation_m, site.terrain_category, site.topography_factor) == (0, 3, 1.1)
    assert made.building.roof_tank_litres == 2000


def test_lists_carry_the_layout_on_past_its_boxes():
    building = document(
        **{f"bay_y_{n}": "" for n in (1, 2, 3)},
        more_bays_x="8x4, 12'6\"",
        more_bays_y="12 × 4,5",
        more_storeys="17*3",
        stair_y="12",
    ).building
    assert building.bays_x_m == (2.7, 3.6, 3, *[4] * 8, 3.81)
    assert (building.bays_y_m, len(building.storey_heights_m)) == ((4.5,) * 12, 20)
    assert building.staircase.bay_y == 12


@pytest.mark.parametrize(
    ("field", "text"),
    [
        ("frame_edition", ""),
        ("frame_column_y", "5"),
        ("frame_beam_depth", ""),
        ("frame_concrete_mpa", "0"),
        ("frame_importance", "0.8"),
        ("frame_level_weights_kn", "3 × 1000"),
        ("frame_level_weights_kn", "1000; 1000; 0; 100"),
        ("frame_level_weights_kn", "4 × 1,200"),
        ("declared_drift_ratio", "1.8"),
        ("more_bays_x", "4 4 4"),
        ("more_bays_x", "23 × 4"),
        ("more_bays_x", "9999 × 4"),
        ("more_bays_y", "4;" * 600),
        ("more_storeys", "12 × 3; 0.2"),
        ("topography_factor", "2"),
        ("elevation_m", "9000"),
    ],
)
def test_an_error_is_on_the_box_that_caused_it(field, text):
    assert list(errors(**{**FRAME, field: text})) == [field]


def test_declared_results_need_their_frame():
    assert set(errors(declared_base_shear_kn="500")) == set(FRAME)


def test_the_applicant_gets_one_sentence_while_typing_and_the_working_on_the_result(client):
    typing = live(client)
    assert "as far as is allowed." in typing and "Rayleigh" not in typing
    result = client.post("/check/", {**EXAMPLE, **FRAME}, follow=True).text
    assert "as far as is allowed." in result and "Rayleigh" in result and "600 × 508 mm" in result
