import pytest
from django.urls import reverse

from apps.rud.inspection.items import VISITS, Found
from apps.submissions import clock, workflow
from tests import houses, process


@pytest.fixture
def house(cast):
    process.set_terms(cast, inspections=VISITS)
    return houses.approved(cast)


def enter(cast, inspection, key, **typed):
    url = reverse("inspection_item", args=[inspection.application_id, inspection.pk, key])
    return cast.engineer.client.post(url, typed, follow=True)


def conclude(cast, inspection, outcome="passed", **typed):
    data = {"outcome": outcome, "inspected_on": clock.today(), **typed}
    return cast.engineer.client.post(inspection.get_absolute_url(), data, follow=True)


def test_each_passed_stage_issues_a_paper_that_anyone_can_verify(cast, client, house):
    titles = ("Superstructure permit", "Superstructure certificate", "Completion certificate")
    for title in titles:
        assert process.fresh(house).stage == "building"
        sheet = process.inspect(cast, house).sheet
        assert title in houses.sheet_html(sheet.content)
        public = client.get(reverse("verify", args=[sheet.token])).text
        assert (
            title in public and "it stands" in public and houses.OWNER["owner_name"] not in public
        )
    assert (process.fresh(house).stage, process.fresh(house).holder) == ("completed", None)


def test_stages_come_in_order_and_asking_twice_makes_one(cast, house):
    with pytest.raises(workflow.RefusedError, match="not the next inspection"):
        workflow.request_inspection(house, cast.owner, "completion")
    assert process.ask(house) == workflow.request_inspection(house, cast.engineer, "plinth")
    assert process.fresh(house).due_on == process.in_days(7)


def test_nothing_is_inspected_before_approval(cast):
    process.set_terms(cast, inspections=VISITS)
    with pytest.raises(workflow.RefusedError, match="under review"):
        process.ask(houses.submitted(cast.owner))


def test_a_shortfall_flags_itself_and_blocks_the_pass(cast, house):
    inspection = process.measure(cast, process.ask(house))
    page = enter(cast, inspection, "column-1-b2", side='14"', bars="४-२०+४-१६", note="Test note")
    assert "Saved, and it falls short" in page.text
    assert page.context["entry"].short == ("bars",)
    assert "fall short: “Column B2, ground floor”" in conclude(cast, inspection).text
    assert cast.owner.client.get(inspection.get_absolute_url()).status_code == 302
    conclude(cast, inspection, "failed")
    report = cast.owner.client.get(inspection.get_absolute_url()).text
    assert "Bars: found 4-20Ø + 4-16Ø, approved 8-20Ø" in report and "Test note" in report
    assert (process.fresh(house).stage, process.fresh(inspection).sheet) == ("mending", None)
    assert process.inspect(cast, house).sheet is not None


@pytest.mark.parametrize(
    "defect",
    [
        *("thin_ties", "oversize_aggregate", "honeycombing", "lack_of_cover"),
        *("old_cement", "cold_joints", "floating_columns"),
    ],
)
def test_each_defect_of_the_field_survey_blocks_the_pass(cast, house, defect):
    inspection = process.measure(cast, process.ask(house), **{defect: "faulty"})
    assert "fall short: “Materials and workmanship”" in conclude(cast, inspection).text


def test_a_slip_of_unit_is_not_taken_for_a_pass(cast, house):
    form = enter(cast, process.ask(house), "column-1-b2", end_spacing="4", side="3500").context[
        "form"
    ]
    assert set(form.errors) == {"end_spacing", "side"} and "read as 4 mm" in str(form.errors)


def test_what_was_not_seen_needs_a_reason_which_the_paper_prints(cast, house):
    inspection = process.measure(cast, process.ask(house))
    enter(cast, inspection, "footing-a1", side="2.25 m")
    assert "not finished: “Footings”" in conclude(cast, inspection).text
    enter(cast, inspection, "footing-a1", side="2.25 m", unseen="Cast and <backfilled>")
    conclude(cast, inspection)
    html = houses.sheet_html(process.fresh(inspection).sheet.content)
    assert "1 item could not be seen" in html and "Cast and &lt;backfilled&gt;" in html


def test_an_inspection_that_saw_nothing_cannot_pass(cast, house):
    inspection = process.ask(house)
    for group in inspection.checklist.groups:
        workflow.record_found(inspection, cast.engineer, group.item.key, Found(unseen="Raining"))
    assert "Nothing of the house was measured" in conclude(cast, inspection).text


def test_photos_reach_the_applicant_with_the_result_and_then_nothing_changes(cast, house):
    inspection = process.measure(cast, process.ask(house))
    url = reverse("inspection_photos", args=[house.pk, inspection.pk])
    assert "not a PDF" in cast.engineer.client.post(url, {"file": process.picture("PDF")}).text
    cast.engineer.client.post(url, {"file": process.picture(), "caption": "B2"})
    photo = inspection.photos.get()
    assert cast.owner.client.get(photo.get_absolute_url()).status_code == 404
    conclude(cast, inspection)
    assert cast.owner.client.get(photo.get_absolute_url()).getvalue() == process.picture().read()
    cast.engineer.client.post(url, {"remove": photo.pk})
    assert "has been concluded" in enter(cast, inspection, "column-1-b2", side="300").text
    assert "Kept words" in conclude(cast, inspection, "failed", remarks="Kept words").text
    assert (inspection.photos.count(), process.fresh(inspection).outcome) == (1, "passed")


def test_revoking_an_approval_revokes_its_permits(cast, house):
    permit = process.inspect(cast, house).sheet
    workflow.revoke(house, cast.engineer, "Test reason")
    assert process.fresh(permit).standing == "revoked"


def amended(cast, house, **answers):
    amendment = workflow.amend(house, cast.owner)
    workflow.save_answers(amendment, cast.owner, answers)
    return houses.submit(amendment)


def test_an_amendment_supersedes_the_old_sheet_only_when_it_is_approved(cast, house):
    houses.decide(amended(cast, house, bay_x_2="3"), cast.engineer, "reject")
    amendment = amended(cast, house, bay_x_2="3.3")
    assert workflow.amend(house, cast.owner) == amendment
    assert process.fresh(house.sheet).standing == "valid"
    review = cast.engineer.client.get(reverse("review", args=[amendment.pk])).text
    assert "What changed since the approval" in review and "B-C: 3.30 m" in review
    houses.decide(amendment, cast.engineer, "approve")
    assert (process.fresh(house).state, process.fresh(house.sheet).standing) == ("superseded",) * 2
    assert f"replaces {house.reference}" in houses.sheet_html(amendment.sheet.content)
    assert amendment.build_by == house.build_by


@pytest.mark.parametrize(
    ("change", "next_visit"),
    [({"parapet_height_m": "0"}, "superstructure"), ({"bay_x_2": "3.3"}, "plinth")],
)
def test_a_passed_stage_holds_only_if_the_amendment_leaves_it_alone(
    cast, house, change, next_visit
):
    permit = process.inspect(cast, house).sheet
    amendment = houses.decide(amended(cast, house, **change), cast.engineer, "approve")
    assert process.fresh(permit).standing == "superseded"
    assert process.ask(amendment).visit == next_visit
    for carried in amendment.inspections.exclude(sheet=None):
        assert f"made under {house.reference}" in houses.sheet_html(carried.sheet.content)


def test_an_amendment_pays_only_for_more_floor(cast):
    process.set_terms(cast, fee=True)
    house = process.pay(cast, process.in_order(cast, houses.submitted(cast.owner)))
    houses.decide(house, cast.engineer, "approve")
    amendment = process.in_order(cast, amended(cast, house, bay_x_2="3.7"))
    # 3 × 0.1 × 9 m more: 2836.51 sq ft for 2807.44, at Rs 10.
    assert "Pay Rs 290.70" in cast.owner.client.get(amendment.get_absolute_url()).text


def test_an_amendment_stays_with_its_office_and_a_finished_house_has_none(cast, house):
    with pytest.raises(workflow.RefusedError, match="start a new application"):
        amended(cast, house, local_unit="Pokhara")
    for _visit in VISITS:
        process.inspect(cast, house)
    with pytest.raises(workflow.RefusedError, match="This house is complete"):
        workflow.amend(house, cast.owner)
