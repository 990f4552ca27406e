"""The pages, routes, commands, steps and partials."""

import io
import json
from types import SimpleNamespace

import jsonschema
import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.core.management import call_command
from django.http import QueryDict
from django.template.loader import render_to_string
from django.utils.http import urlencode
from pypdf import PdfReader

from apps.assessments.answers import PART_FORMS
from apps.core.borehole import Borehole
from apps.sheets.pdf import html_to_pdf
from apps.studies import examples
from apps.studies.forms.borehole import BoreholeForm
from apps.studies.forms.survey import SurveyForm
from apps.studies.reading.log import read_log
from tests import houses
from tests.studies.samples import CURVE, FITTING, LOG, THREE_STOREYS, founded, surveyed

pytestmark = pytest.mark.django_db
ROW = {"borehole_rows_1_depth_m": "1.5", "borehole_rows_1_soil": "SM", "borehole_rows_1_n": "7"}
FITS = {**houses.house({"ward": 1}, **THREE_STOREYS), "existing": FITTING}


def file(text):
    return SimpleUploadedFile("upload.csv", text.encode())


def posted(answers):
    """What a browser sends for a form that shows these answers."""
    form = SurveyForm(initial=answers)
    return {**answers, **{field.name: field.value() or "" for field in form}}


def run(*arguments):
    call_command(*arguments, stdout=(out := io.StringIO()), stderr=io.StringIO())
    return out.getvalue()


def test_an_uploaded_log_gives_the_pressures_and_fills_the_rows(client):
    page = client.post("/soil/", {"borehole_file": file(LOG)}).text
    assert "70 kN/m² at most" in page and "Consolidation: not run" in page
    assert 'name="borehole_rows_3_blows" value="2, 3, 4"' in page
    assert "<svg" in page and "Liquefaction" in page


def test_a_bad_file_names_its_row_and_loses_nothing_typed(client):
    page = client.post("/soil/", {**ROW, "borehole_file": file("Depth,Soil\n1,<b>x</b>\n")}).text
    assert "Row 2, Soil" in page and "<b>x" not in page
    assert 'name="borehole_rows_1_soil" value="SM"' in page


def test_a_typed_slip_is_shown_at_its_box_past_an_empty_row(client):
    page = client.post("/soil/", {**ROW, "borehole_rows_3_depth_m": "1"}).text
    assert 'href="#field-borehole_rows_3_depth_m"' in page


def test_more_rows_are_offered_without_scolding(client):
    page = client.post("/soil/", {"borehole_rows_3_soil": "SM", "update": ""}).text
    assert "borehole_rows_6_soil" in page and "There is a problem" not in page


def test_ones_own_footing_is_tried_too(client):
    own = {"footing_shape": "strip", "footing_width_m": "3'", "footing_depth_m": "1"}
    assert "Strip 0.914 m wide, 1 m deep" in client.post("/soil/", {**ROW, **own}).text


@pytest.mark.parametrize("path", ["/soil/", "/fragility/", "/existing/"])
def test_an_empty_page_says_what_it_needs(client, path):
    assert "There is a problem" in client.post(path, {}).text


def test_the_fragility_page_suggests_a_frame_and_sets_it_beside_rud(client):
    page = client.get("/fragility/?example").text
    assert "S4: 230 × 230" in page and "Fragility curves: RUD" in page
    assert "approves nothing" in page and "N2 method" in page


def test_an_uploaded_pushover_curve_is_kept_in_the_form(client):
    answers = {"capacity_weight_kn": "3000", "capacity_storeys": "3"}
    page = client.post("/fragility/", {**answers, "capacity_file": file(CURVE)}).text
    assert "The capacity spectrum" in page and "8.5, 180.4" in page


def test_the_existing_page_shows_what_each_member_lacks(client):
    page = client.post("/existing/", posted(examples.EXISTING)).text
    assert "This needs an engineered design" in page
    assert "Side: has 300 mm, needs 350 mm" in page and "First period" in page


@pytest.mark.parametrize("form_class", [BoreholeForm, SurveyForm])
def test_a_blank_step_is_valid_and_adds_nothing(form_class):
    form = form_class(houses.ANSWERS)
    assert form.is_valid() and not form.started() and form.part == {}
    others = [other({}) for other in (*PART_FORMS.values(), BoreholeForm, SurveyForm)]
    taken = {name for other in others if type(other) is not form_class for name in other.typed()}
    assert not taken & set(form.typed())


def test_an_upload_becomes_answers_that_replace_a_longer_log():
    answers = BoreholeForm.received(QueryDict(), {"borehole_file": file(LOG)}).typed()
    form = BoreholeForm(json.loads(json.dumps(answers)))
    assert form.is_valid()
    assert Borehole.model_validate(form.part["borehole"]) == read_log(LOG.encode()).borehole
    shorter = BoreholeForm({**answers, **BoreholeForm(QueryDict(urlencode(ROW))).typed()})
    assert shorter.is_valid() and len(shorter.part["borehole"]["rows"]) == 1


def test_a_survey_is_read_as_surveyors_write():
    group = {"storey": "1", "at": "a1, Corner", "size_x_mm": '9"', "size_y_mm": "300"}
    form = SurveyForm(
        {**examples.EXISTING, "existing_columns": [{**group, "bars": "4x16Ø + 4-12"}]}
    )
    assert form.is_valid()
    assert form.part["columns"] == [
        {
            "storey": 1,
            "at": ["A1", "corner"],
            "size_x_mm": 229,
            "size_y_mm": 300,
            "bars": "4-16+4-12",
        }
    ]


def test_a_started_survey_must_answer_for_its_storeys_and_defects():
    form = SurveyForm({"existing_columns": [{"size_x_mm": "300"}]})
    assert set(form.errors) == {"existing_storeys", "existing_defects"}


@pytest.mark.parametrize(
    ("path", "body"),
    [
        ("soil", {"borehole": {"rows": [{"depth_m": 1.5, "soil": "SM", "n": 7}]}}),
        ("fragility", {"members": {"column_mm": [230, 230]}, "site": {"local_unit": "40504"}}),
        ("existing", FITS),
    ],
)
def test_each_route_answers_as_its_schema_says(client, path, body):
    schema = client.get("/api/v1/schema/").json()
    described = schema["paths"][f"/api/v1/{path}/"]["post"]

    def check(value, part):
        jsonschema.validate(value, {**schema, **part["content"]["application/json"]["schema"]})

    check(body, described["requestBody"])
    for sent, status in ((body, 200), ({**body, "slip": 1}, 400), (" " * 70_000, 413)):
        response = client.post(f"/api/v1/{path}/", sent, "application/json")
        assert response.status_code == status
        check(response.json(), described["responses"][str(status)])


def test_the_soil_route_takes_the_file_itself(client):
    answer = client.post("/api/v1/soil/", LOG, "text/csv").json()
    assert answer["bearings"][1]["allowable_kpa"] == 70
    refusal = client.post("/api/v1/soil/", "Depth,Soil\n1x,SM\n", "text/csv")
    assert (refusal.status_code, refusal.json()["errors"][0]["field"]) == (400, "Row 2, Depth")


def test_the_commands_print_json_or_text(tmp_path):
    log = str(examples.sample_path(examples.SAMPLE_LOG))
    (bearing,) = json.loads(run("soil", log, "--footing", "isolated", "2", "2", "--json"))[
        "bearings"
    ]
    assert (bearing["allowable_kpa"], bearing["governs"]) == (70, "elastic")
    assert "Governs: Elastic settlement" in run("soil", log)
    printed = json.loads(run("fragility", "--yield-mm", "10.5", "--ultimate-mm", "42.08", "--json"))
    assert [list(state) for state in printed["states"]] == [
        ["name", "median_mm", "sigma_mm", "beta"]
    ] * 4
    assert printed["states"][0]["median_mm"] == 7.35
    (document := tmp_path / "house.json").write_text(json.dumps(FITS))
    assert "What to build on top" in run("existing", str(document))


@pytest.mark.parametrize(
    "arguments",
    [
        ("soil", "no-such-file.csv"),
        ("fragility", "--yield-mm", "20", "--ultimate-mm", "10"),
        ("fragility", "--yield-mm", "nan", "--ultimate-mm", "10"),
        ("fragility",),
    ],
)
def test_a_command_exits_2_on_bad_input(arguments):
    with pytest.raises(SystemExit) as stop:
        run(*arguments)
    assert stop.value.code == 2


def test_the_partials_show_nothing_without_a_study():
    report = SimpleNamespace(assessment=SimpleNamespace(soil=None, existing=None))
    for name in ("report", "sheet", "standing"):
        assert not render_to_string(f"studies/{name}.html", {"report": report}).strip()


def test_the_sheet_prints_both_studies_and_builds_nothing_anew():
    soil = founded(read_log(LOG.encode()).borehole).soil
    studies = SimpleNamespace(soil=soil, existing=surveyed().existing, figure_bars=None)
    report = SimpleNamespace(assessment=studies)
    html = '<link rel="stylesheet" href="naksa://assets/sheet.css">'
    html += render_to_string("studies/sheet.html", {"report": report})
    pages = PdfReader(io.BytesIO(html_to_pdf(html))).pages
    text = " ".join(" ".join(page.extract_text() for page in pages).split())
    assert "are not to be rebuilt" in text and "Second floor: corner" in text
    assert "Ground floor: corner" not in text
    assert "approves nothing" in text and "Does not hold" in text
