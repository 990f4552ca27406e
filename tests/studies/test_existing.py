import pytest
from pydantic import ValidationError
from pytest import approx

from apps.analysis.engine import analyse
from apps.analysis.existing.results import ExistingStudy
from apps.core.reading import DocumentError, build_document
from apps.rud.takeoff.whole import take_off
from apps.studies.display.existing import existing_sections
from tests import houses
from tests.houses import finding
from tests.studies.samples import BEAMS, COLUMNS, FOOTINGS, PLINTH, THREE_STOREYS, surveyed


def lacks(study, status="short"):
    return {
        (member.kind, member.level, place, check.aspect)
        for member in study.members
        for place in member.at or [""]
        for check in member.having(status)
    }


def assert_engineered(selection, study):
    assert selection.outcome == "engineered_design"
    assert (selection.columns, selection.beams, selection.footings) == ((), (), ())
    assert study.new_work is None


def test_a_frame_that_fits_gets_only_its_added_storeys():
    selection, study = surveyed(stair_cover_height_m=2.4)
    assert (selection.outcome, study.verdict) == ("rud", "fits")
    assert {column.storey for column in study.new_work.columns} == {3, "stair_cover"}
    assert {beam.level for beam in study.new_work.beams} == {3, "stair_cover"}
    assert not any("footing" in note.text for note in study.new_work.notes)
    building = build_document(houses.house(**THREE_STOREYS)).building
    assert take_off(building, selection) is None
    assert finding(selection, "existing_unseen").status == "advice"
    assert "a column may yield first" in finding(selection, "existing_unseen").message
    assert ExistingStudy.model_validate_json(study.model_dump_json()) == study


def test_columns_for_two_storeys_fall_short_for_three():
    # Table 8-9 gives 8-16 at most. Table 9-8 needs 8-20 at a ground-floor corner.
    selection, study = surveyed({"columns": [{**COLUMNS, "bars": "8-16"}]})
    assert_engineered(selection, study)
    (corner,) = (m for m in study.members if (m.kind, m.level) == ("column", 1) and "D4" in m.at)
    (check,) = corner.having("short")
    assert (check.required_bars, check.required, check.provided) == ("8-20", 2513.3, 1608.5)


@pytest.mark.parametrize(
    ("key", "change", "aspect"),
    [
        ("columns", {"size_y_mm": 349}, "side"),
        ("columns", {"bars": "4-32"}, "bar_count"),
        ("columns", {"bars": "4-32+4-10"}, "thinnest_bar"),
        ("columns", {"tie_mm": 6}, "tie"),
        ("columns", {"end_spacing_mm": 76}, "end_spacing"),
        ("columns", {"mid_spacing_mm": 150}, "mid_spacing"),
        ("beams", {"width_mm": 230}, "width"),
        ("beams", {"depth_mm": 355}, "depth"),
        ("beams", {"top": "3-12"}, "top_with_extra"),
        ("beams", {"bottom": "2-12", "bottom_extra": "3-20"}, "bottom"),
        ("beams", {"legs": 2}, "legs"),
        ("footings", {"size_m": 1.59}, "side"),
        ("footings", {"thickness_mm": 350}, "thickness"),
        ("footings", {"bars": "12@150"}, "mesh"),
        ("footings", {"depth_m": 0}, "base_depth"),
    ],
)
def test_one_short_member_is_named_and_ends_the_rud(key, change, aspect):
    usual = {"columns": [COLUMNS], "beams": [BEAMS, PLINTH], "footings": [FOOTINGS]}[key]
    where = {
        "columns": {"storey": 1, "at": ["C3"]},
        "beams": {"level": 1, "at": ["D3-C3"]},
        "footings": {"at": ["C3"]},
    }[key]
    selection, study = surveyed({key: [{**usual[0], **where, **change}, *usual]})
    assert_engineered(selection, study)
    level, place = (None if key == "footings" else 1), ("C3-D3" if key == "beams" else "C3")
    assert lacks(study) == {(key[:-1], level, place, aspect)}


@pytest.mark.parametrize(
    "change",
    [
        {"concrete_mpa": 15},
        {"steel_mpa": 415},
        {"slab_mm": 100},
        {"starter_bars_mm": 600},
        {"defects": ["cracks"]},
    ],
)
def test_materials_starter_bars_and_defects_end_the_rud(change):
    selection, study = surveyed(change)
    assert_engineered(selection, study)
    assert study.verdict == "falls_short"


@pytest.mark.parametrize(
    "change",
    [
        {"columns": [{**COLUMNS, "bars": None}]},
        {"columns": [{**COLUMNS, "storey": 1}]},
        {"beams": [BEAMS]},
        {"footings": []},
        {"concrete_mpa": None},
    ],
)
def test_what_is_not_known_is_not_passed(change):
    selection, study = surveyed(change)
    assert_engineered(selection, study)
    assert (study.verdict, lacks(study)) == ("not_known", set())


def test_a_grid_point_goes_before_a_type_in_any_order():
    thin = {**COLUMNS, "size_x_mm": 300}
    _selection, study = surveyed(
        {"columns": [{**COLUMNS, "at": ["D4"]}, {**thin, "at": ["corner"]}, COLUMNS]}
    )
    assert {place for _kind, _level, place, _aspect in lacks(study)} == {"A1", "A4", "D1"}


def test_a_house_on_the_boundary_needs_its_strap_beams_surveyed():
    _selection, study = surveyed(boundary_sides=["east"])
    assert {kind for kind, *_rest in lacks(study, "unknown")} == {"strap_beam"}


def test_a_fourth_storey_has_no_table_but_is_still_analysed():
    selection, study = surveyed(storey_heights_m=[3] * 4)
    assert_engineered(selection, study)
    assert (study.verdict, study.sway.added_members) == ("no_table", "as_below")
    assert len(study.sway.after.drift_ratios) == 4


def test_a_sound_frame_on_ground_that_no_table_serves_gets_no_storey():
    selection, study = surveyed(site=houses.on_soil(80))
    assert_engineered(selection, study)
    assert "cannot be shown to suffice" in finding(selection, "existing_frame").message


def test_a_fitting_frame_does_not_lift_another_failed_rule_or_unknown_soil():
    assert_engineered(*surveyed(occupancy="school"))
    selection, study = surveyed(site={"test_pits": []})
    assert (selection.outcome, study.new_work, study.footings_compared) == (
        "incomplete",
        None,
        False,
    )


def test_period_and_drift_are_those_of_the_same_frames_given_by_a_designer():
    columns = {**COLUMNS, "size_x_mm": 230, "size_y_mm": 300}
    beams = {**BEAMS, "width_mm": 230, "depth_mm": 300}
    selection, study = surveyed({"columns": [columns], "beams": [beams]}, storey_heights_m=[3] * 4)
    structure = {
        "edition": "2020",
        "column_mm": [230, 300],
        "beam_mm": [230, 300],
        "concrete_mpa": 20,
    }
    for response, storeys in ((study.sway.before, 2), (study.sway.after, 4)):
        house = {**houses.house(storey_heights_m=[3] * storeys), "structure": structure}
        expected = analyse(build_document(house), 0.35, "D")
        assert response.period_s == approx(expected.modal_periods_s[0])
        assert max(response.drift_ratios) == approx(expected.drift_ratio)
    assert finding(selection, "existing_drift").status == "advice"


def test_the_screening_uses_the_weakest_column_and_changes_no_outcome():
    weak = {
        **COLUMNS,
        "at": ["B3"],
        "size_x_mm": 230,
        "size_y_mm": 230,
        "bars": "4-12",
        "tie_mm": 6,
    }
    change = {"columns": [COLUMNS, weak], "beams": [{**BEAMS, "width_mm": 230, "depth_mm": 230}]}
    assert surveyed(change).existing.fragility.reference == "S4"
    superb = {"yield_mm": 900, "ultimate_mm": 4000, "period_s": 0.3}
    selection, study = surveyed({**change, "capacity": superb})
    assert study.fragility.demands[1].chances[0] > 0.99
    assert_engineered(selection, study)


@pytest.mark.parametrize(
    ("change", "field"),
    [
        ({"storeys": 3}, "existing.storeys"),
        ({"columns": [{**COLUMNS, "at": ["E1"]}]}, "existing.columns[0].at"),
        ({"beams": [{**BEAMS, "at": ["A1-C1"]}]}, "existing.beams[0].at"),
    ],
)
def test_a_survey_of_another_building_is_refused(change, field):
    with pytest.raises(DocumentError) as refusal:
        surveyed(change)
    assert refusal.value.errors[0].field == field


def test_a_member_cannot_be_described_twice():
    with pytest.raises(ValidationError, match="same members"):
        surveyed({"columns": [COLUMNS, {**COLUMNS, "bars": "4-12"}]})


def test_a_huge_frame_is_not_analysed():
    _selection, study = surveyed(bays_x_m=[3] * 25, bays_y_m=[3] * 25)
    assert (study.no_sway, study.members) == ("too_large", ())


def test_a_weak_interior_column_is_not_lost_because_it_stands_at_the_stair():
    thin = {**COLUMNS, "at": ["interior"], "size_x_mm": 230}
    survey = {"columns": [COLUMNS, thin], "footings": [{**FOOTINGS, "size_m": 2.5}]}
    selection, study = surveyed(survey, bays_x_m=[3.6, 3.6], bays_y_m=[3.6, 3.6])
    assert_engineered(selection, study)
    assert lacks(study) == {("column", storey, "B2", "side") for storey in (1, 2)}


def test_a_group_that_reaches_no_member_is_refused():
    typed = {**COLUMNS, "at": ["corner", "face", "interior"]}
    with pytest.raises(DocumentError, match=r"columns\[1].*describes no member"):
        surveyed({"columns": [typed, {**COLUMNS, "storey": 2, "size_x_mm": 230}]})


def test_a_frame_is_not_said_to_fit_before_its_footings_are_compared():
    notice = existing_sections(surveyed(site={"test_pits": []}).existing)[0].blocks[0]
    assert "footings are not checked" in notice.title
