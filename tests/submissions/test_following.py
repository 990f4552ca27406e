"""Where a file stands, its clock and its mail."""

from smtplib import SMTPException

import pytest
from django.urls import reverse

from apps.accounts.models import Role, User
from apps.mail import outbox
from apps.mail.models import Message
from apps.operations import demo
from apps.submissions import clock, workflow
from apps.submissions.models import Application, Stage, State
from apps.ui.filters import both_dates
from tests import houses, process


def mailed():
    """Who was written to since the last look, and under what subject."""
    sent = {m.to.split("@")[0]: m.subject.split(":")[0] for m in Message.objects.all()}
    Message.objects.all().delete()
    return sent


def test_the_clock_keeps_the_offices_days_apart_from_the_applicants(cast):
    process.set_terms(cast, notice=True)
    with clock.days_ago(40):
        application = houses.submitted(cast.owner)
    with clock.days_ago(37):
        houses.decide(application, cast.engineer, "return")
    with clock.days_ago(27):
        houses.submit(application)
    with clock.days_ago(25):
        process.in_order(cast, application)
    # Nobody looks until today, but the notice ended nine midnights ago.
    workflow.close_lapsed_notices()
    application = process.fresh(application)
    days = {"office": 3 + 2 + 9, "applicant": 10, "neighbours": 16}
    assert application.days_held() == days and application.is_overdue
    houses.decide(application, cast.engineer, "approve")
    with clock.days_ago(-100):
        workflow.revoke(application, cast.engineer, "Test reason")
        assert process.fresh(application).days_held() == days


def test_the_applicant_sees_who_has_the_file_what_is_next_and_by_when(cast):
    application = houses.submitted(cast.owner)
    assign = reverse("assign", args=[application.pk])
    for engineer in (cast.engineer, cast.other_engineer):
        cast.officer.client.post(assign, {"assignee": engineer.pk})
    page = cast.owner.client.get(application.get_absolute_url()).text
    for words in ("Test engineer, Test office", "An engineer reviews", "The office: 0"):
        assert words in page
    assert both_dates(process.in_days(7)) in page


def test_mail_goes_to_whoever_is_needed_next(cast):
    process.set_terms(cast, fee=True, second_signature=True, inspections=["plinth"])
    User.objects.create_user("second@test.example", role=Role.ENGINEER, office=cast.office)
    application = houses.submitted(cast.owner)
    assert mailed() == dict.fromkeys(("owner", "engineer", "second"), "Under review")
    workflow.assign(application, cast.officer, cast.engineer)
    assert mailed() == {"engineer": "Assigned to you"}
    houses.decide(application, cast.engineer, "return")
    assert mailed() == {"owner": "Returned for changes"}
    houses.submit(application)
    assert set(mailed()) == {"owner", "engineer"}
    process.in_order(cast, application)
    assert "Pay Rs 28,074.40" in Message.objects.get().body and mailed() == {"owner": "Fee"}
    houses.decide(process.pay(cast, application), cast.engineer, "approve")
    assert mailed() == {"officer": "Awaiting signature"}
    process.sign(cast, application)
    assert mailed() == {"owner": "Approved"}
    process.ask(application)
    assert set(mailed()) == {"owner", "engineer"}
    process.inspect(cast, application, honeycombing="faulty")
    assert mailed() == {"owner": "Inspection not passed"}


def test_a_referral_tells_the_engineer_alone_and_buys_no_time(cast):
    process.set_terms(cast, second_signature=True)
    with clock.days_ago(20):
        application = houses.decide(houses.submitted(cast.owner), cast.engineer, "approve")
    mailed()
    assert process.sign(cast, application, "refer", "Look again").due_on == process.in_days(-13)
    assert mailed() == {"engineer": "Sent back to the engineer"}


def test_a_mail_server_that_fails_holds_up_no_decision(cast, monkeypatch, settings):
    def fail(message):
        raise SMTPException("Test failure")

    settings.PUBLIC_URL = "https://permits.example"
    monkeypatch.setattr("django.core.mail.EmailMessage.send", fail)
    application = houses.approved(cast)
    message = Message.objects.get(subject__startswith="Approved")
    outbox.deliver(message.pk)
    assert "Test failure" in process.fresh(message).last_error
    assert f"https://permits.example{application.get_absolute_url()}" in message.body
    assert application.state == "approved"


@pytest.mark.django_db
def test_the_demo_holds_a_file_at_every_stage_and_every_page_of_each_opens(client):
    people = {user.role: user for user, _password in demo.open_demo()}
    for _start in range(2):
        demo.fill_demo(process.SITE)
    files = Application.objects.all()
    assert {file.stage for file in files} == set(Stage)
    assert {file.state for file in files} == set(State) and len(files) < 25
    for role in (Role.APPLICANT, Role.ENGINEER):
        client.force_login(people[role], "django.contrib.auth.backends.ModelBackend")
        for file in files.visible_to(people[role]):
            page = client.get(file.get_absolute_url(), follow=True)
            assert page.status_code == 200 and page.context["application"] == file
