import re
from datetime import datetime, timedelta

import pytest
from django.contrib.auth import get_user
from django.contrib.auth.tokens import default_token_generator
from django.test import Client
from django.utils import translation

from apps.accounts import letters
from apps.accounts.models import AuditEntry, User
from apps.mail.models import Message
from tests.accounts.test_accounts import signs_in
from tests.houses import PASSWORD

NEW = "a different long password"


def ask(client, email):
    return client.post("/accounts/reset/", {"email": email}, follow=True)


def mailed_link():
    return re.search(r"http\S+", Message.objects.last().body)[0]


def choose(client, link, password):
    client.post(client.get(link).url, {"new_password1": password, "new_password2": password})


def test_a_mailed_link_resets_the_password_once_and_ends_old_sessions(cast, client):
    assert "/accounts/reset/" in client.get("/accounts/sign-in/").text
    ask(client, "Owner@Test.example")
    assert Message.objects.get().to == "owner@test.example"
    choose(client, mailed_link(), NEW)
    assert "no longer works" in Client().get(mailed_link()).text
    assert not get_user(cast.owner.client).is_authenticated
    assert not signs_in(client, "owner@test.example", PASSWORD)
    assert signs_in(client, "owner@test.example", NEW)


def test_a_link_expires_after_three_days(cast, client, monkeypatch):
    ask(client, "owner@test.example")
    later = datetime.now() + timedelta(days=3, minutes=1)  # noqa: DTZ005
    monkeypatch.setattr(default_token_generator, "_now", lambda: later)
    assert "no longer works" in client.get(mailed_link()).text


def test_a_reset_lifts_the_pause_that_guessing_earned(cast, client):
    for _try in range(10):
        signs_in(client, "owner@test.example", "wrong")
    ask(client, "owner@test.example")
    choose(client, mailed_link(), NEW)
    assert signs_in(client, "owner@test.example", NEW)


def test_the_answer_is_the_same_with_no_account_or_a_disabled_one(cast, client):
    User.objects.filter(pk=cast.engineer.pk).update(is_active=False)
    pages = {ask(client, f"{name}@test.example").text for name in ("owner", "nobody", "engineer")}
    assert len(pages) == 1
    assert [message.to for message in Message.objects.all()] == ["owner@test.example"]


def test_links_use_the_public_address(cast, client, settings):
    settings.PUBLIC_URL = "https://permits.test.example/"
    ask(client, "owner@test.example")
    assert mailed_link().startswith("https://permits.test.example/accounts/password/")


@pytest.mark.parametrize(("language", "written_in"), [("ne", "ne"), ("", "en")])
def test_mail_is_written_in_the_recipients_language(language, written_in):
    with translation.override("fr"), letters.language_of(User(language=language)):
        assert translation.get_language() == written_in


def test_an_officer_is_added_mailed_corrected_and_disabled(cast, client):
    admin, office = cast.administrator.client, f"/offices/{cast.office.pk}/"
    person = {"name": "Test chief", "email": "chief@test.example"}
    assert admin.post(f"{office}officers/new/", person).context["link"] == mailed_link()
    choose(client, mailed_link(), NEW)
    assert signs_in(client, "chief@test.example", NEW)
    chief = get_user(client)
    assert (chief.role, chief.office) == ("officer", cast.office)
    admin.post(f"/engineers/{chief.pk}/", {**person, "name": "Test renamed"})
    assert "Test renamed" in admin.get(office).text
    admin.post(f"/engineers/{chief.pk}/", {"action": "disable"})
    assert not get_user(client).is_authenticated
    actions = AuditEntry.objects.values_list("action", flat=True)
    assert {"officer_created", "officer_changed", "account_disabled"} <= set(actions)


def test_an_officer_is_not_counted_as_an_engineer(cast):
    offices = cast.administrator.client.get("/offices/").context["offices"]
    assert offices.get(pk=cast.office.pk).engineer_count == 1


def test_an_applicant_changes_their_name_and_an_official_cannot(cast):
    for person in (cast.owner, cast.engineer):
        person.client.post("/accounts/me/", {"name": "Test renamed"})
    assert User.objects.get(name="Test renamed") == cast.owner
