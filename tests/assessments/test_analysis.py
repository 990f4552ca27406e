"""The analysis in an assessment: its findings, its pages and its limits."""

import html
import json
import re
import subprocess
import sys
from contextlib import ExitStack

import pytest
from django.core.management import call_command
from django.template.loader import render_to_string
from django.utils import timezone
from hypothesis import given, settings
from hypothesis import strategies as st

from apps.assessments import turns
from apps.assessments.report import Report
from apps.assessments.service import Assessment
from apps.core.reading import build_document
from apps.drawings.lettering import shaped
from apps.registry.models import LocalUnit
from apps.sheets.record import SheetRecord
from apps.sheets.rendering import sheet_pdf
from tests.analysis.helpers import designed, storeys
from tests.assessments.test_interface import post
from tests.houses import CASE_NAMES, CASES, DATA, case, finding, house, sheet_html

pytestmark = pytest.mark.django_db
FLIMSY = {"column_mm": [230, 230], "beam_mm": [230, 300]}


def report_of(document):
    return Report.of(build_document(document))


def review(report):
    return html.unescape(render_to_string("analysis/review.html", {"report": report}))


def record_of(report):
    return SheetRecord(
        made_at=timezone.now(), document=report.document, assessment=report.assessment
    )


@pytest.mark.parametrize("name", CASE_NAMES)
def test_selected_members_are_analysed_and_never_failed(name):
    found = report_of(case(name)).assessment
    assert (found.analysis is None) == (found.no_analysis == "no_frame") == (not found.columns)
    if found.analysis:
        assert (found.analysis.frame, found.analysis.basis.edition) == ("selected", "2020")
        assert finding(found, "storey_drift").status in ("pass", "advice")


def test_a_house_within_the_code_is_not_warned_of_torsion_that_only_the_eccentricity_causes():
    found = report_of(case("kathmandu-three-storey")).assessment
    assert found.analysis.x.torsion_ratio < 1.5 < found.analysis.x.torsion_ratio_accidental
    assert finding(found, "computed_regularity").status == "pass"


def test_a_structure_changes_no_outcome_or_member_within_the_code():
    document = designed(structure=FLIMSY)
    ours, theirs = (report_of(d).assessment for d in (document | {"structure": None}, document))
    assert (theirs.outcome, theirs.columns, theirs.beams) == ("rud", ours.columns, ours.beams)
    assert theirs.analysis.frame == "designer"
    assert finding(theirs, "storey_drift").status == "advice"
    assert finding(theirs, "designers_frame").status == "advice"


def test_outside_the_code_a_designers_frame_fails_on_drift():
    report = report_of(designed(structure=FLIMSY, occupancy="commercial"))
    assert finding(report.assessment, "storey_drift").status == "fail"
    assert "further than is allowed" in report.analysis_sentence


@pytest.mark.parametrize(("edition", "status"), [("2020", "advice"), ("2025", "fail")])
def test_only_2025_forbids_extreme_torsion(edition, status):
    frame = {"edition": edition, "level_weights_kn": [100, 100, 3000]}
    top = {"bays_x": [1, 1], "bays_y": [1, 3]}
    found = report_of(designed(structure=frame, bays_x_m=[5] * 4, top_storey=top)).assessment
    assert finding(found, "computed_regularity").status == status


@pytest.mark.parametrize(
    ("changes", "flagged"),
    [
        ({"declared": {"base_shear_kn": 378, "seismic_weight_kn": 2880, "period_s": 0.3}}, set()),
        ({"declared": {"base_shear_kn": 900, "drift_ratio": 0.02, "period_s": 0.53}}, set()),
        ({"declared": {"base_shear_kn": 377}}, {"base_shear_kn"}),
        ({"declared": {"seismic_weight_kn": 2870}}, {"seismic_weight_kn"}),
        ({"declared": {"period_s": 0.66, "drift_ratio": 0.004}}, {"period_s", "drift_ratio"}),
        ({"level_weights_kn": [600, 600, 400]}, {"level_weights_kn"}),
    ],
)
def test_only_a_figure_that_lowers_the_demand_past_its_tolerance_is_flagged(changes, flagged):
    report = report_of(designed(structure=changes))
    assert {check.key for check in report.assessment.analysis.declared if check.flagged} == flagged
    assert finding(report.assessment, "declared_values").status == ("advice" if flagged else "pass")
    assert review(report).count("Understates the demand") == len(flagged)


def test_a_kinder_subsoil_or_importance_is_flagged():
    found = report_of(designed("eight-storey-school", occupancy="hospital")).assessment.analysis
    flagged = {check.key for check in found.declared if check.flagged}
    assert flagged == {"importance", "elastic_coefficient"}


@pytest.mark.parametrize(
    ("changes", "status"),
    [
        ({"declared": {"base_shear_kn": 100}}, "pass"),
        ({"level_weights_kn": [600, 600, 400]}, "advice"),
        ({"importance": 1}, "advice"),
    ],
)
def test_a_drift_worked_out_from_a_flagged_input_does_not_pass(changes, status):
    frame = {"column_mm": [450, 450], "beam_mm": [300, 500], **changes}
    report = report_of(designed(structure=frame, occupancy="school"))
    assert report.assessment.analysis.drift_is_within_limits
    assert finding(report.assessment, "storey_drift").status == status
    assert ("ask an engineer" in report.analysis_sentence) == (status == "advice")


@pytest.mark.parametrize(
    ("unit", "ward", "edition", "subsoil"),
    [
        ("30609", 10, "2025", "D"),
        ("30609", 10, "2020", "C"),
        ("30609", 9, "2025", "C"),
        ("30608", 3, "2025", "D"),
    ],
)
def test_a_2025_frame_stands_on_the_very_soft_soil_that_2025_adds(unit, ward, edition, subsoil):
    def on(declared):
        frame = {"edition": edition, "subsoil": declared}
        document = storeys(13, **frame)
        document["site"] |= {"local_unit": unit, "ward": ward}
        return report_of(document).assessment.analysis

    assert on(None).basis.subsoil == subsoil
    assert any(check.flagged for check in on("C").declared) == (subsoil == "D")


def test_the_calculation_gives_formula_numbers_and_clause_on_the_page_and_the_sheet():
    report = report_of(designed())
    for page in (review(report), html.unescape(sheet_html(record_of(report)))):
        assert "V = Cd W = 0.13125 × 3200.0 = 420.0 kN" in page
        assert "1.25 × 0.075 × 9^0.75 = 0.487 s" in page and "NBC 205, 6.2.1" in page
        assert "No elevation was given, so we use the higher wind speed." in page
        assert "The strength of members" in page
        for plot in ("Elastic spectrum", "Storey forces", "Storey drift", "Mode shapes"):
            assert f'role="img" aria-label="{plot}.' in page


def test_a_tall_calculation_prints_in_letters_that_the_typeface_has():
    report = report_of(storeys(20, edition="2025", subsoil="A", declared={"period_s": 3}))
    letters = set(re.sub(r"\s", "", review(report)))
    assert all(shaped(letter, False)[0].id for letter in letters)
    assert sheet_pdf(record_of(report)).startswith(b"%PDF")


def test_pages_show_what_was_frozen():
    report = report_of(designed())
    stored = report.assessment.model_dump(mode="json")
    assert Assessment.model_validate(stored) == report.assessment
    stored["analysis"]["x"]["base_shear_kn"] = 1234.5
    assert "= 1234.5 kN" in review(Report(report.document, Assessment.model_validate(stored)))


def test_an_assessment_frozen_by_the_first_release_still_opens():
    stored = json.loads((DATA / "assessment_without_analysis.json").read_text())
    report = Report(
        build_document(case("kathmandu-three-storey")), Assessment.model_validate(stored)
    )
    assert report.assessment.analysis is None
    assert "made before Naksa analysed" in review(report)
    assert "Earthquake and wind" not in sheet_html(record_of(report))


def test_the_command_gives_the_sentence_or_the_reason(capsys):
    call_command(
        "assess", CASES / "frames/three-storey-square.json", CASES / "biratnagar-too-large.json"
    )
    out = " ".join(capsys.readouterr().out.split())
    assert "% as far as is allowed." in out and "no designer's frame was given" in out


def test_weights_that_do_not_fit_the_levels_are_refused(client):
    response = post(client, designed(stair_cover_height_m=2.4))
    (error,) = response.json()["errors"]
    assert (response.status_code, error["field"]) == (400, "structure.level_weights_kn")
    assert "Levels: 4; weights: 3." in error["message"]


def test_a_frame_too_large_is_assessed_without_an_analysis():
    report = report_of(storeys(40, bays=25))
    assert (report.assessment.analysis, report.assessment.no_analysis) == (None, "too_large")
    assert "169 columns" in finding(report.assessment, "designers_frame").message


@settings(max_examples=150)
@given(st.data())
def test_a_frame_at_the_documents_bounds_is_answered_in_finite_numbers(data):
    def some(count, *values):
        return [data.draw(st.sampled_from(values)) for _each in range(count)]

    (strength,), (edition,) = some(1, 5e-324, 1e-9, 20, 2000), some(1, "2020", "2025")
    frame = {
        "edition": edition,
        "column_mm": some(2, 10, 300, 5000),
        "beam_mm": some(2, 10, 300, 5000),
        "concrete_mpa": strength,
        "level_weights_kn": data.draw(st.sampled_from([None, some(3, 5e-324, 1e-4, 500, 1e7)])),
        "declared": {"base_shear_kn": 1e9, "drift_ratio": 5e-324},
    }
    plan = {"bays_x_m": some(2, 0.1, 4, 100), "bays_y_m": some(2, 0.1, 4, 100)}
    report = report_of(designed(structure=frame, storey_heights_m=some(3, 1, 3, 30), **plan))
    json.dumps(report.assessment.model_dump(), allow_nan=False, default=str)
    assert ("Line by line" if report.assessment.analysis else "out of all proportion") in review(
        report
    )


def test_large_frames_take_turns_and_houses_do_not_wait_for_them(client):
    large = storeys(3, bays=10)
    with ExitStack() as others:
        others.enter_context(turns.turn_for(build_document(large)))
        others.enter_context(turns._places)
        refused = post(client, large)
        assert (refused.status_code, refused["Retry-After"]) == (429, "2")
        assert post(client, designed()).status_code == 200
    assert post(client, large).json()["analysis"]


def test_a_renamed_unit_is_seen_at_once():
    report_of(house())
    LocalUnit.objects.filter(code="30608").update(name="Renamed")
    assert report_of(house()).assessment.site.name == "Renamed"


def test_the_front_page_assesses_its_example_once(client, django_assert_num_queries):
    client.get("/")
    with django_assert_num_queries(0):
        assert 'data-layer="footing"' in client.get("/").text


def test_starting_up_does_not_load_the_solver():
    code = "import django, sys; django.setup(); import apps.assessments.urls; print(*sys.modules)"
    loaded = subprocess.run(
        [sys.executable, "-c", code], capture_output=True, text=True, check=True
    )
    assert "scipy" not in loaded.stdout.split()
