"""Both studies as steps of an application, frozen with its revision."""

from django.urls import reverse

from apps.studies import examples
from apps.submissions import changes, workflow
from apps.submissions.formalities import Formalities
from tests import houses, process
from tests.studies.samples import BEAMS, COLUMNS, FOOTINGS, LOG, PLINTH
from tests.studies.test_tools import file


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


def test_a_survey_that_is_improved_between_revisions_is_pointed_out(cast):
    application = houses.submitted(cast.owner, **examples.EXISTING)
    houses.decide(application, cast.engineer, "return")
    workflow.save_answers(application, cast.owner, fitting_frame())
    answers = dict(changes.since_the_last(houses.submit(application).revision).sections)["Answers"]
    assert ("Columns, group 1: Side, west to east", "300", "350") in answers
