"""Fourteen faults that other permit systems had."""

import uuid
from datetime import UTC, date, datetime, timedelta
from decimal import Decimal
from urllib.parse import unquote

import pytest
from django.core.exceptions import PermissionDenied
from django.urls import reverse
from django.utils import timezone

from apps.registry.models import Edition
from apps.sheets import services as sheets
from apps.sheets.models import Sheet
from apps.submissions import papers, workflow
from apps.submissions.formalities import Formalities
from apps.submissions.models import Application, Decision
from apps.submissions.steps import Draft
from apps.ui.filters import bs
from tests import houses, process
from tests.submissions.test_drafting import raise_kathmandu


def url(route, application, *more):
    return reverse(route, args=[application.pk, *more])


def test_01_a_form_from_an_old_tab_changes_nothing_in_an_approved_application(cast):
    application = houses.draft(cast.owner)
    document = process.attach(application)
    houses.decide(houses.submit(application), cast.engineer, "approve")
    before = list(Application.objects.values())
    for address, data in (
        (url("step", application, "layout"), {"bay_x_1": "4"}),
        (url("step", application, "designer"), process.DESIGNER),
        (url("document_kind", application, "ownership"), {"file": process.picture(colour="red")}),
        (url("remove_attachment", application, document.pk), {}),
        (url("withdraw", application), {}),
        (url("discard", application), {}),
    ):
        assert cast.owner.client.post(address, data).status_code < 500
    assert list(Application.objects.values()) == before
    assert list(application.attachments.current()) == [document]


def test_02_a_resubmitted_file_comes_back_to_the_queue_round_after_round(cast):
    application = houses.submitted(cast.owner)
    for number in (2, 3, 4):
        item = workflow.draft_correction(application, cast.engineer, "site", f"Round {number}")
        houses.decide(application, cast.engineer, "return", "")
        assert application.reference not in cast.engineer.client.get("/queue/").text
        workflow.answer_corrections(application, cast.owner, {item.pk: "Done"})
        houses.submit(application)
        assert application.reference in cast.engineer.client.get("/queue/").text
        assert (application.stage, application.revision.number) == ("check", number)
        workflow.resolve_correction(item, cast.engineer)
    assert houses.decide(application, cast.engineer, "approve").state == "approved"


def test_03_a_comment_is_on_the_page_that_needs_the_correction(cast):
    application = houses.submitted(cast.owner)
    pages = {
        "layout": url("step", application, "layout"),
        "site": url("step", application, "site"),
        "documents:ownership": url("document_kind", application, "ownership"),
    }
    for target in pages:
        workflow.draft_correction(application, cast.engineer, target, f"About {target}")
    houses.decide(application, cast.engineer, "return", "")
    for target, address in pages.items():
        page = cast.owner.client.get(address).text
        assert [each for each in pages if f"About {each}" in page] == [target]


@pytest.mark.parametrize("applicant", ["owner", "officer"])
def test_04_the_applicant_sees_no_note_that_was_not_sent(cast, applicant):
    person = getattr(cast, applicant)
    process.set_terms(cast, second_signature=True)
    application = houses.submitted(person)
    workflow.draft_correction(application, cast.engineer, "documents:ownership", "Unsent note")
    houses.decide(application, cast.engineer, "reject", "Unsent reason")
    for route in ("application", "review", "corrections", "documents"):
        assert "Unsent" not in person.client.get(url(route, application)).text


def test_05_there_is_no_decision_paper_before_the_decision(cast):
    process.set_terms(cast, second_signature=True)
    application = houses.submitted(cast.owner)
    for _state in ("submitted", "endorsed"):
        for person in (cast.owner, cast.engineer):
            assert person.client.get(url("sheet", application)).status_code == 404
        assert papers.current_record(application).status == "NOT APPROVED"
        if application.state == "submitted":
            houses.decide(application, cast.engineer, "approve")
    assert (application.state, Sheet.objects.count()) == ("endorsed", 0)


@pytest.mark.parametrize("name", ["scan.jpg", "लालपुर्जा " * 24 + ".jpg", 'a"b;c%0d.jpg'])
def test_06_two_uploads_of_one_name_both_come_back_whatever_the_name(cast, name):
    application, colours = houses.draft(cast.owner), ("red", "green")
    for colour in colours:
        file = process.picture(colour=colour, name=name)
        cast.owner.client.post(url("document_kind", application, "ownership"), {"file": file})
    for colour, file in zip(colours, application.attachments.all(), strict=True):
        response = cast.owner.client.get(file.get_absolute_url())
        assert response.getvalue() == process.picture(colour=colour).read()
        header = response["Content-Disposition"]
        assert header.isascii() and name[:1] in unquote(header) and ".jpg" in header
        assert len(file.name.encode()) < 255


def test_07_a_double_click_makes_one_application_and_two_reviewers_one_decision(cast):
    """tests/system does the same with real processes at one instant."""
    key = uuid.uuid4()
    for _click in range(2):
        cast.owner.client.post(reverse("new_application"), {"key": key})
    application = workflow.save_answers(Application.objects.get(), cast.owner, houses.ANSWERS)
    data = {"fingerprint": Draft(application.answers).fingerprint, "confirm": "on"}
    for _click in range(2):
        cast.owner.client.post(url("check_answers", application), data)
    first, second = process.fresh(application), process.fresh(application)
    houses.decide(first, cast.engineer, "approve")
    with pytest.raises(workflow.RefusedError, match="already been decided"):
        houses.decide(second, cast.engineer, "reject")
    assert (application.revisions.count(), Decision.objects.count()) == (1, 1)


def test_08_a_site_without_hazard_data_gets_no_default(cast):
    application = houses.draft(cast.owner, hazards=[])
    with pytest.raises(workflow.RefusedError, match="Site and test pits"):
        workflow.submit(application, cast.owner, "")
    workflow.save_answers(application, cast.owner, {"hazards": ["none"]})
    Edition.objects.create(number=2, source="Test, with no values", effective_on=date(2025, 1, 1))
    with pytest.raises(workflow.RefusedError, match="holds no PGA"):
        workflow.receiving_office(application, Draft(houses.ANSWERS))


def test_09_new_tables_leave_a_submitted_file_alone_and_a_draft_is_told(cast):
    process.set_terms(cast, fee=True)
    submitted, draft = houses.submitted(cast.owner), houses.draft(cast.owner)
    before = Formalities(submitted).bill.total
    raise_kathmandu()
    process.set_terms(cast, fee=True, notice=True, rates={"residential": Decimal(99)})
    submitted = process.fresh(submitted)
    assert papers.shown_report(submitted).assessment.site.zoning_factor == 0.35
    assert (Formalities(submitted).bill.total, submitted.terms.notice) == (before, False)
    assert (
        "values for your site have changed" in cast.owner.client.get(url("application", draft)).text
    )


def test_10_a_role_gives_no_rights_in_another_office_or_over_ones_own_file(cast):
    process.set_terms(cast, second_signature=True)
    application = houses.submitted(cast.engineer)
    for service in (
        lambda person: houses.decide(application, person, "approve"),
        lambda person: workflow.draft_correction(application, person, "site", "Test"),
        lambda person: workflow.assign(application, person, None),
    ):
        with pytest.raises(PermissionDenied):
            service(cast.other_engineer)
        with pytest.raises(workflow.RefusedError, match="your own application"):
            service(cast.engineer)
    officers = houses.decide(houses.submitted(cast.officer), cast.engineer, "approve")
    with pytest.raises(workflow.RefusedError, match="your own application"):
        process.sign(cast, officers)


def test_11_papers_ordered_while_the_worker_was_down_are_made_later(cast, monkeypatch, quick_pdf):
    process.set_terms(cast, notice=True, inspections=["completion"])
    application = houses.decide(process.after_the_notice(cast), cast.engineer, "approve")
    process.inspect(cast, application)
    assert Sheet.objects.filter(ready_at=None).count() == 3
    Sheet.objects.update(retry_at=timezone.now() - timedelta(seconds=1))
    monkeypatch.setattr(sheets, "enqueue", sheets.make_sheet)
    sheets.sweep()
    assert not Sheet.objects.filter(ready_at=None).exists()


def test_12_applicant_and_office_download_the_same_papers(cast, quick_pdf):
    process.set_terms(cast, notice=True, inspections=["completion"])
    application = houses.decide(process.after_the_notice(cast), cast.engineer, "approve")
    process.inspect(cast, application)
    issued = papers.issued(application)
    for sheet in issued:
        sheets.make_sheet(sheet.pk)
        address = url("paper", application, sheet.pk)
        copies = {each.client.get(address).getvalue() for each in (cast.owner, cast.engineer)}
        assert copies == {process.fresh(sheet).file.read()}
    assert len(issued) == 3


def test_13_dates_and_fiscal_years_turn_at_nepals_midnight(cast, monkeypatch):
    # 1 Shrawan 2081 was 16 July 2024, and began at 18:15 UTC the day before.
    midnight, found = datetime(2024, 7, 15, 18, 15, tzinfo=UTC), []
    drafts = [houses.draft(cast.owner) for _file in range(2)]
    for draft, moment in zip(drafts, (midnight - timedelta(seconds=1), midnight), strict=True):
        monkeypatch.setattr("apps.submissions.clock.now", lambda moment=moment: moment)
        file = houses.submit(draft)
        found.append((file.reference, bs(file.submitted_at), file.due_on))
    assert found == [
        ("30608-2080-81-0001", "31 Asar 2081 BS", date(2024, 7, 22)),
        ("30608-2081-82-0001", "1 Shrawan 2081 BS", date(2024, 7, 23)),
    ]


def test_14_zero_is_not_blank(cast):
    process.set_terms(cast, fee=True, rates={"residential": Decimal(0)}, inspections=["plinth"])
    application = process.in_order(cast, houses.submitted(cast.owner, parapet_height_m="0"))
    assert application.revision.report.document.building.parapet_height_m == 0
    assert application.stage == "decision"
    inspection = process.ask(houses.decide(application, cast.engineer, "approve"))
    address = url("inspection_item", application, inspection.pk, "column-1-b2")
    page = cast.engineer.client.post(address, {"cover": "0", "bars": "0"}, follow=True)
    assert page.context["entry"].short == ("bars", "cover")
    assert page.context["form"]["cover"].value() == "0"
