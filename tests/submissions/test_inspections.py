import pytest
from django.urls import reverse

from apps.rud.inspection.items import VISITS, Found
from apps.submissions import clock, workflow
from tests import houses, process
from tests.process import amended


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


def test_a_member_that_failed_must_be_measured_again_even_after_an_amendment(cast, house):
    first = process.ask(house)
    enter(cast, first, "column-1-d4", bars="4-12")
    conclude(cast, first, "failed")
    amendment = amended(cast, house, owner_phone="9841000001")
    review = cast.engineer.client.get(reverse("review", args=[amendment.pk])).text
    assert "last inspection was not passed" in review
    process.set_terms(cast)
    assert houses.decide(amendment, cast.engineer, "approve").stage == "mending"
    second = process.measure(cast, process.ask(amendment), skip_failed=True)
    enter(cast, second, "column-1-d4", unseen="Cast")
    assert "not finished: “Columns, ground floor”" in conclude(cast, second).text
    enter(cast, second, "column-1-d4", bars="8-20")
    conclude(cast, second)
    assert process.fresh(second).outcome == "passed"


def test_a_bay_that_is_too_short_is_flagged_too(cast, house):
    assert enter(cast, process.ask(house), "grid", bay_ab="1.3").context["entry"].short == (
        "bay_ab",
    )


def test_no_house_is_complete_without_its_storeys_counted(cast):
    process.set_terms(cast, inspections=["completion"])
    inspection = process.measure(cast, process.ask(houses.approved(cast)))
    enter(cast, inspection, "outline", height_1="3", unseen="Dark")
    assert "not finished: “The finished house”" in conclude(cast, inspection).text


def test_an_office_that_stops_at_the_plinth_calls_no_house_complete(cast):
    process.set_terms(cast, inspections=["plinth"])
    house = houses.approved(cast)
    process.inspect(cast, house)
    assert process.fresh(house).stage == "closed" and workflow.amend(house, cast.owner)


def test_a_lapsed_permit_needs_its_extension_and_inspections_keep_their_order(cast, house):
    with clock.days_ago(-800):
        with pytest.raises(workflow.RefusedError, match="must be extended first"):
            process.inspect(cast, house)
        workflow.extend(house, cast.engineer, None)
        process.inspect(cast, house)
        second = process.measure(cast, process.ask(house))
        assert "Give a date from" in conclude(cast, second, inspected_on=process.in_days(-1)).text
