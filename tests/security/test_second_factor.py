import base64
import hmac
import re
import time
from datetime import timedelta
from types import SimpleNamespace

import pytest
from django.contrib.auth import get_user
from django.core.management import CommandError, call_command
from django.test import Client
from django.utils import timezone
from django_otp.plugins.otp_totp.models import TOTPDevice

from apps.accounts.models import AuditEntry, User
from apps.accounts.second_factor import owes_enrolment
from apps.mail.models import Message
from tests.accounts.test_accounts import signs_in
from tests.houses import PASSWORD

OWN, CODE, SECURITY = "/accounts/two-step/", "/accounts/sign-in/code/", "/accounts/security/"


def app_code(key, steps_on=0, now=None):
    """RFC 6238, as a phone does it."""
    step = int(now or time.time()) // 30 + steps_on
    mac = hmac.digest(base64.b32decode(key.replace(" ", "")), step.to_bytes(8), "sha1")
    return f"{(int.from_bytes(mac[mac[-1] & 15 :][:4]) & 0x7FFFFFFF) % 10**6:06}"


def test_our_stand_in_for_a_phone_gives_the_standards_example():
    assert app_code(base64.b32encode(b"12345678901234567890").decode(), now=59) == "287082"


def enrol(person):
    key = person.client.get(OWN).context["key"]
    used = app_code(key)
    page = person.client.post(OWN, {"code": used, "password": PASSWORD})
    return SimpleNamespace(key=key, used=used, recovery=page.context["codes"])


def passes(person, code):
    client = Client()
    assert not signs_in(client, person.email, PASSWORD)
    client.post(CODE, {"code": code})
    return get_user(client).is_authenticated


def owes(person):
    return owes_enrolment(User.objects.get(pk=person.pk))


def test_signing_in_takes_the_password_and_then_a_code(cast, client):
    phone = enrol(cast.owner)
    credentials = {"username": cast.owner.email, "password": PASSWORD}
    assert client.post("/accounts/sign-in/?next=/accounts/me/", credentials).url == CODE
    assert client.get("/applications/").url.startswith("/accounts/sign-in/")
    typed = app_code(phone.key, 1).translate(str.maketrans("0123456789", "०१२३४५६७८९"))
    assert client.post(CODE, {"code": f"{typed[:3]} {typed[3:]}"}).url == "/accounts/me/"
    assert get_user(client) == cast.owner


def test_a_code_is_useless_without_the_password(cast, client):
    client.post(CODE, {"code": enrol(cast.owner).recovery[0]})
    assert not get_user(client).is_authenticated


@pytest.mark.parametrize("wrong", ["code", "password"])
def test_enrolling_needs_a_working_app_and_the_password(cast, wrong):
    key = cast.owner.client.get(OWN).context["key"]
    page = cast.owner.client.post(OWN, {"code": app_code(key), "password": PASSWORD, wrong: "x"})
    assert list(page.context["form"].errors) == [wrong]
    assert page.context["key"] == key
    assert not TOTPDevice.objects.exists()


def test_enrolling_ends_the_other_sessions(cast, client):
    assert signs_in(client, cast.owner.email, PASSWORD)
    enrol(cast.owner)
    assert not get_user(client).is_authenticated
    assert get_user(cast.owner.client).is_authenticated


def test_each_code_works_once(cast):
    phone = enrol(cast.owner)
    for code in (app_code(phone.key, 1), phone.recovery[0].upper()):
        assert passes(cast.owner, code)
        assert not passes(cast.owner, code)
    assert "7 recovery codes left" in cast.owner.client.get("/accounts/me/").text


def test_the_code_that_enrolled_cannot_sign_in(cast):
    assert not passes(cast.owner, enrol(cast.owner).used)


def test_wrong_codes_pause_even_the_right_one_ever_longer(cast, client):
    phone = enrol(cast.owner)
    for _try in range(10):
        TOTPDevice.objects.update(throttling_failure_timestamp=timezone.now() - timedelta(hours=1))
        assert not passes(cast.owner, "wrong")
    signs_in(client, cast.owner.email, PASSWORD)
    page = client.post(CODE, {"code": app_code(phone.key, 1)}).text
    assert 400 < int(re.search(r"in (\d+) seconds", page)[1]) <= 2**9
    assert not get_user(client).is_authenticated


@pytest.mark.parametrize("change", [{"password": "!"}, {"is_active": False}, None])
def test_a_half_done_sign_in_lapses(cast, client, monkeypatch, change):
    phone = enrol(cast.owner)
    signs_in(client, cast.owner.email, PASSWORD)
    if change:
        User.objects.filter(pk=cast.owner.pk).update(**change)
    else:
        later = SimpleNamespace(time=lambda: time.time() + 601)
        monkeypatch.setattr("apps.accounts.sign_in_views.time", later)
    assert client.post(CODE, {"code": phone.recovery[0]}).url == "/accounts/sign-in/"


def test_a_password_reset_does_not_skip_the_code(cast, client):
    enrol(cast.owner)
    client.post("/accounts/reset/", {"email": cast.owner.email})
    form = client.get(re.search(r"http\S+", Message.objects.get().body)[0]).url
    assert client.post(form, {"new_password1": PASSWORD, "new_password2": PASSWORD}).url
    assert not signs_in(client, cast.owner.email, PASSWORD)


def test_turning_it_off_needs_the_password_and_a_code(cast, client):
    right = {"turn_off": "", "password": PASSWORD, "code": enrol(cast.owner).recovery[0]}
    for wrong in ("password", "code"):
        assert cast.owner.client.post(OWN, {**right, wrong: "x"}).context["form"].has_error(wrong)
    assert cast.owner.client.post(OWN, right).url == "/accounts/me/"
    assert signs_in(client, cast.owner.email, PASSWORD)


def test_once_required_an_official_can_do_nothing_until_enrolled(cast):
    assert not owes(cast.engineer)
    cast.administrator.client.post(SECURITY, {"action": "require"})
    for official in (cast.engineer, cast.officer, cast.administrator):
        assert owes(official)
        assert official.client.post("/accounts/password/").url.startswith(OWN)
        assert official.client.get("/api/v1/editions/").json()["errors"]
    assert not owes(cast.owner)
    assert cast.officer.client.post("/accounts/sign-out/").url == "/"
    enrol(cast.engineer)
    assert not owes(cast.engineer)
    assert cast.engineer.client.get("/queue/").status_code == 200


def test_an_administrator_resets_anothers_but_not_their_own(cast, client):
    enrol(cast.engineer)
    enrol(cast.administrator)
    for person in (cast.engineer, cast.administrator):
        cast.administrator.client.post(SECURITY, {"action": "reset", "email": person.email})
    assert User.objects.get(has_second_factor=True) == cast.administrator
    assert not get_user(cast.engineer.client).is_authenticated
    assert signs_in(client, cast.engineer.email, PASSWORD)
    assert Message.objects.get().to == cast.engineer.email
    assert AuditEntry.objects.get(action="second_factor_removed").actor == cast.administrator


def test_the_shell_rescues_a_locked_out_administrator(cast, client):
    enrol(cast.administrator)
    for _try in range(10):
        signs_in(client, cast.administrator.email, "wrong")
    call_command("rescue", cast.administrator.email.upper())
    assert signs_in(client, cast.administrator.email, PASSWORD)
    with pytest.raises(CommandError, match="No enabled account"):
        call_command("rescue", "nobody@test.example")
