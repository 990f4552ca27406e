from datetime import date
from decimal import Decimal

import pytest
from django.core.exceptions import PermissionDenied, ValidationError
from django.urls import reverse

from apps.core.reading import build_document
from apps.sheets.models import FigureEntry
from apps.submissions import clock, fees, papers, workflow
from apps.submissions.formalities import Formalities
from apps.submissions.models import Procedure
from apps.submissions.terms import Terms
from apps.ui.fields import DayField, RupeesField
from tests import houses, process


def refused(words, service, *arguments, **options):
    with pytest.raises(workflow.RefusedError, match=words):
        service(*arguments, **options)


def post(person, route, *arguments, **data):
    return person.client.post(reverse(route, args=arguments), data)


def test_every_step_in_its_order_and_none_can_be_skipped(cast):
    process.set_terms(cast, **process.EVERY_STEP)
    with clock.days_ago(16):
        application = houses.submitted(cast.owner)
        refused("first be found in order", houses.decide, application, cast.engineer, "approve")
        post(cast.engineer, "review", application.pk, revision=1, kind="in_order")
    with clock.days_ago(1):
        workflow.close_lapsed_notices()
        assert process.fresh(application).stage == "notice"
        refused("may object until", houses.decide, application, cast.engineer, "approve")
        refused("follows the first check", process.inquire, cast, application)
    workflow.close_lapsed_notices()
    assert process.fresh(application).stage == "inquiry"
    refused("inquiry has not been reported", houses.decide, application, cast.engineer, "approve")
    assert process.inquire(cast, application).stage == "fee"
    refused("of the fee is not paid", houses.decide, application, cast.engineer, "approve")
    assert process.pay(cast, application).stage == "decision"
    houses.decide(application, cast.engineer, "approve", "Engineer's condition")
    assert (application.stage, application.sheet) == ("signature", None)
    application = process.sign(cast, application, comments="Officer's condition")
    assert (application.state, application.stage) == ("approved", "building")
    sheet = houses.sheet_html(application.sheet.content)
    for words in ("Test engineer", "Test officer", "receipt R-1", "up to the plinth only"):
        assert words in sheet
    assert application.decision.comments == "Engineer's condition\nOfficer's condition"


def test_the_notice_names_the_plot_and_its_last_day_but_no_phone_or_citizenship(cast):
    process.set_terms(cast, notice=True)
    answers = {"neighbour_east": "Test <neighbour>", "citizenship_number": "27-01-99"}
    application = process.in_order(cast, houses.submitted(cast.owner, **answers))
    notice = application.neighbour_notices.get()
    assert notice.closes_on == application.due_on == process.in_days(15)
    html = houses.sheet_html(notice.sheet.content)
    for words in ("within 15 days", "Test &lt;neighbour&gt;", "1234", application.reference):
        assert words in html
    assert "984" not in html.replace(notice.sheet.token, "").split("</svg>")[1]
    assert "27-01-99" not in html


@pytest.mark.parametrize(
    ("change", "stage", "notices"),
    [({"owner_phone": "9841000001"}, "fee", 1), ({"cantilever_east": "0.9"}, "notice", 2)],
)
def test_the_neighbours_are_told_again_only_when_the_outline_changes(cast, change, stage, notices):
    process.set_terms(cast, notice=True, inquiry=True, fee=True)
    application = process.inquire(cast, process.after_the_notice(cast))
    houses.decide(application, cast.engineer, "return")
    workflow.save_answers(application, cast.owner, change)
    assert houses.submit(application).stage == "check"
    application = process.in_order(cast, application)
    assert (application.stage, application.neighbour_notices.count()) == (stage, notices)


def test_an_objection_blocks_approval_until_settled_and_allows_thirty_days(cast):
    process.set_terms(cast, notice=True)
    application = process.after_the_notice(cast)
    assert (application.stage, application.due_on) == ("decision", process.in_days(5))
    typed = {"objector": "Test neighbour", "grounds": "Light", "received_on": clock.today()}
    for _click in range(2):
        post(cast.engineer, "new_objection", application.pk, **typed)
    assert process.fresh(application).due_on == process.in_days(28)
    refused("1 objection is not settled", houses.decide, application, cast.engineer, "approve")
    objection = application.objections.get()
    post(cast.engineer, "settle_objection", application.pk, objection.pk, settlement="Withdrawn")
    assert houses.decide(application, cast.engineer, "approve").state == "approved"


def test_an_adverse_inquiry_blocks_approval_and_asks_for_no_fee(cast):
    process.set_terms(cast, inquiry=True, fee=True)
    application = process.in_order(cast, houses.submitted(cast.owner))
    assert process.inquire(cast, application, False).stage == "decision"
    refused("against the application", houses.decide, application, cast.engineer, "approve")
    assert process.inquire(cast, application, findings="Fence moved").stage == "fee"
    first, second = application.inquiries.all()
    assert (first.sheet.standing, second.sheet.standing) == ("superseded", "valid")
    assert "cannot go ahead" in houses.sheet_html(first.sheet.content)
    assert "Fence moved" in houses.sheet_html(second.sheet.content)


def test_a_withdrawn_file_leaves_no_paper_standing(cast):
    process.set_terms(cast, notice=True, inquiry=True)
    application = process.inquire(cast, process.after_the_notice(cast))
    workflow.withdraw(application, cast.owner)
    assert [sheet.standing for sheet in papers.issued(application)] == ["revoked"] * 2


def test_the_fee_is_the_rate_times_every_floor():
    # 2 × 9 × 9 m, and a 3 × 3 m stair cover: 171 m² ÷ 0.09290304 = 1840.63 sq ft.
    document = build_document(houses.house(stair_cover_height_m=2.4, occupancy="temple"))
    bill = fees.Bill.of(document, Terms(rates={"other": Decimal("12.5")}), Decimal(1000))
    assert (bill.area_sq_ft, bill.total) == (Decimal("1840.63"), Decimal("23007.88"))
    assert (bill.balance, bill.extension) == (Decimal("22007.88"), Decimal("1150.39"))
    assert fees.rupees(Decimal("12345678.5")) == "Rs 1,23,45,678.50"


def test_receipts_add_up_are_used_once_and_can_be_cancelled(cast):
    process.set_terms(cast, fee=True)
    first, second = (process.in_order(cast, houses.submitted(cast.owner)) for _file in range(2))
    assert process.pay(cast, first, "r-१२", 100).stage == "fee"
    refused("recorded already", process.pay, cast, second, "R-12", 100)
    refused("more than the", process.pay, cast, first, "R-13", 10**6)
    assert process.pay(cast, first, "R-13").stage == "decision"
    post(cast.engineer, "cancel_receipt", first.pk, first.payments.first().pk)
    assert (process.fresh(first).stage, Formalities(first).bill.balance) == ("fee", 100)


def test_the_time_to_build_is_extended_once_for_a_twentieth_of_the_fee(cast):
    process.set_terms(cast, fee=True)
    application = process.pay(cast, process.in_order(cast, houses.submitted(cast.owner)))
    houses.decide(application, cast.engineer, "approve")
    assert application.build_by.year == clock.today().year + 2
    typed = {"receipt_number": "R-2", "paid_on": clock.today()}
    # 3 × 9.3 × 9 m and a 2.7 × 3.6 m cover are 2807.44 sq ft, so 5% of the fee is Rs 1,403.72.
    assert "Rs 1,403.72" in post(cast.engineer, "extend", application.pk, amount=5, **typed).text
    post(cast.engineer, "extend", application.pk, amount="1,404", **typed)
    assert process.fresh(application).build_by.year == clock.today().year + 4
    refused("once already", workflow.extend, application, cast.engineer, None)


def test_the_officer_alone_signs_and_only_what_the_engineer_recommends(cast):
    process.set_terms(cast, second_signature=True)
    application = houses.submitted(cast.owner)
    with pytest.raises(PermissionDenied):
        houses.decide(application, cast.officer, "approve")
    houses.decide(application, cast.engineer, "reject", "Private reasons")
    read = application.revision.recommendations.get().pk
    with pytest.raises(PermissionDenied):
        workflow.sign(application, cast.engineer, "reject", "No", read, process.SITE)
    refused("Only what the engineer", process.sign, cast, application)
    assert process.sign(cast, application, "refer", "Look again").state == "submitted"
    assert "Look again" in cast.engineer.client.get(reverse("review", args=[application.pk])).text
    houses.decide(application, cast.engineer, "approve")
    stale = post(cast.officer, "review", application.pk, kind="approve", recommendation=read)
    assert "newer recommendation" in stale.text
    application = process.sign(cast, application, "reject", "Public reasons")
    seen = cast.owner.client.get(application.get_absolute_url()).text
    assert "Public reasons" in seen and "Test officer" in seen
    assert "Private reasons" not in seen and "Look again" not in seen


def test_the_officer_cannot_sign_bars_that_changed_after_the_engineer_looked(cast):
    process.set_terms(cast, second_signature=True)
    application = houses.decide(houses.submitted(cast.owner), cast.engineer, "approve")
    values = houses.FIGURES.model_dump(mode="json")
    FigureEntry.objects.create(office=cast.office, engineer=cast.engineer, values=values)
    refused("bars have changed", process.sign, cast, application)


def test_the_settings_page_names_what_is_wrong_and_saves_the_rest_unchanged(cast):
    url = reverse("procedure", args=[cast.office.pk])
    form = cast.officer.client.get(url).context["form"]
    typed = {field.name: field.value() for field in form if field.value()}
    errors = cast.officer.client.post(url, {**typed, "fee": "on", "notice_days": "0"})
    assert {"notice_days", "rate_other"} <= set(errors.context["form"].errors)
    cast.officer.client.post(url, {**typed, "inspections": ["completion", "plinth"]})
    assert Procedure.terms_of(cast.office) == Terms(inspections=("plinth", "completion"))


def test_a_second_signature_needs_someone_to_give_it(cast):
    cast.officer.delete()
    refused("no Chief Administrative Officer", process.set_terms, cast, second_signature=True)


@pytest.mark.parametrize("text", ["2081-04-01", "२०८१/४/१", "2081.4.1", "2024-07-16"])
def test_a_day_is_read_in_either_calendar(text):
    assert DayField().clean(text) == date(2024, 7, 16)


@pytest.mark.parametrize("text", ["16/07/2024", "2081-13-01", "2081-08-32", "2099-00-00", "5"])
def test_a_day_with_no_single_meaning_is_refused(text):
    with pytest.raises(ValidationError):
        DayField().clean(text)


@pytest.mark.parametrize("text", ["1,25,000.50", "Rs. 125,000.5", "रु १२५०००.५०/-"])
def test_rupees_are_read_as_on_a_receipt(text):
    assert RupeesField().clean(text) == Decimal("125000.50")


@pytest.mark.parametrize("text", ["10,5", "12.500", "-5", "1e3"])
def test_a_doubtful_amount_is_refused(text):
    with pytest.raises(ValidationError):
        RupeesField().clean(text)
