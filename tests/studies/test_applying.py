"""Both studies as steps of an application, frozen with its revision."""

import uuid

from django.urls import reverse

from apps.studies import examples
from apps.studies.forms.survey import SurveyForm
from apps.submissions import changes, workflow
from apps.submissions.formalities import Formalities
from apps.submissions.models import Application
from apps.submissions.steps import Draft
from tests import houses, process
from tests.sheets.test_sets import enter
from tests.studies.samples import BEAMS, COLUMNS, FOOTINGS, LOG, PLINTH
from tests.studies.test_tools import ROW, file


def test_an_uploaded_log_is_shown_then_frozen_and_reviewed(cast):
    application = houses.draft(cast.owner)
    step = reverse("step", args=[application.pk, "borehole"])
    assert 'value="2, 3, 4"' in cast.owner.client.post(step, {"borehole_file": file(LOG)}).text
    assert (
        "Row 2, Soil"
        in cast.owner.client.post(
            step, {"borehole_file": file("Depth,Soil\n1,?\n"), "borehole_name": "Kept"}
        ).text
    )
    cast.owner.client.post(step, {"borehole_file": file(LOG)})
    revision = houses.submit(application).revision
    assert revision.outcome == "engineered_foundation"
    assert revision.report.assessment.soil.liquefiable_m
    assert (
        "Does not hold" in cast.engineer.client.get(reverse("review", args=[application.pk])).text
    )


def test_a_frame_that_falls_short_is_reviewed_as_an_engineered_design(cast):
    application = houses.submitted(cast.owner, **examples.EXISTING)
    assert application.revision.outcome == "engineered_design"
    page = cast.engineer.client.get(reverse("review", args=[application.pk])).text
    assert "Side: has 300 mm, needs 350 mm" in page and "approves nothing" in page
    step = reverse("step", args=[houses.draft(cast.owner, **examples.EXISTING).pk, "existing"])
    assert 'value="4-16+4-12"' in cast.owner.client.get(step).text


def fitting_frame():
    def typed(*groups):
        return [{key: str(value) for key, value in group.items()} for group in groups]

    return {
        **examples.EXISTING,
        "existing_starter_bars_mm": "1500",
        "existing_columns": typed(COLUMNS),
        "existing_beams": typed(BEAMS, PLINTH),
        "existing_footings": typed({**FOOTINGS, "size_m": 2.25}),
    }


def test_an_approved_sheet_builds_only_the_added_storeys(cast):
    application = houses.approved(cast, **fitting_frame())
    assert application.revision.outcome == "rud"
    html = houses.sheet_html(application.sheet.content)
    assert "Build only the added storeys" in html and "Ground floor: corner" not in html
    # The schedules name grid points, and there is no other drawing.
    assert application.revision.report.figure.svg in html
    assert "Photograph each lap" in html


def test_added_storeys_pay_for_and_are_inspected_on_the_new_work_alone(cast):
    process.set_terms(cast, fee=True, inspections=["plinth", "completion"])
    application = process.in_order(cast, houses.submitted(cast.owner, **fitting_frame()))
    # One floor of 9.3 × 9 m and a stair cover of 2.7 × 3.6 m: 93.42 m².
    assert str(Formalities(application).bill.area_sq_ft) == "1005.56"
    houses.decide(process.pay(cast, application), cast.engineer, "approve")
    application = process.fresh(application)
    assert "up to the plinth" not in houses.sheet_html(application.sheet.content)
    inspection = process.ask(application)
    levels = {entry.item.level for entry in inspection.checklist.entries if entry.item.is_member}
    assert (inspection.visit, levels) == ("superstructure", {3, "stair_cover"})
    laps = {
        (entry.item.kind, entry.item.level)
        for entry in inspection.checklist.entries
        if any(measure.name == "starter_lap" for measure in entry.item.measures)
    }
    assert laps == {("column", 3)}


def test_a_survey_that_is_improved_between_revisions_is_pointed_out(cast):
    application = houses.submitted(cast.owner, **examples.EXISTING)
    houses.decide(application, cast.engineer, "return")
    workflow.save_answers(application, cast.owner, fitting_frame())
    answers = dict(changes.since_the_last(houses.submit(application).revision).sections)["Answers"]
    assert ("Columns, group 1: Side, west to east", "300", "350") in answers


def test_the_offices_figure_bars_reach_the_added_storeys(cast):
    slab = {"option": "I", "bottom_spacing_mm": 150, "top_spacing_mm": 200, "top_reach_percent": 30}
    enter(cast, **{f"slab_{key}": value for key, value in slab.items()})
    html = houses.sheet_html(houses.approved(cast, **fitting_frame()).sheet.content)
    assert "bottom bars at 150 mm each way" in html and "arrangement of slab bars" not in html
    assert "Plinth beams have" not in html and "How the new columns join the old" in html


def test_a_checked_frame_and_log_are_carried_into_an_application(cast):
    client, start = cast.owner.client, f"{reverse('new_application')}?checked"
    typed = SurveyForm(fitting_frame()).data
    assert "Apply to add these storeys" in client.post(reverse("existing"), typed).text
    assert client.post(reverse("existing"), {**typed, "apply": ""}).url == start
    assert client.post(reverse("soil"), {**ROW, "apply": ""}).url == start
    client.post(start, {"key": (key := uuid.uuid4())})
    document = Draft({**Application.objects.get(pk=key).answers, **houses.OWNER}).report.document
    assert (document.existing.storeys, document.existing.columns[0].bars) == (2, "8-20")
    assert document.site.borehole.rows[0].n == 7


def test_a_stranger_signs_up_to_apply_and_nothing_is_kept_before_that(client, db):
    client.post(reverse("soil"), ROW)
    assert client.post(reverse("soil"), {"apply": ""}).status_code == 200
    assert not client.session.keys()
    assert client.post(reverse("soil"), {**ROW, "apply": ""}).url.startswith(reverse("sign_up"))
