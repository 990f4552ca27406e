import re

import pytest
from django.contrib.auth import get_user
from django.core.management import CommandError, call_command

from apps.accounts.models import AuditEntry, Office, User
from apps.operations import demo
from tests.houses import PASSWORD

pytestmark = pytest.mark.django_db
NEWCOMER = {"name": "Test newcomer", "email": "New@Test.example", "password": PASSWORD}


def signs_in(client, email, password):
    client.post("/accounts/sign-in/", {"username": email, "password": password})
    return get_user(client).is_authenticated


def test_signing_up_makes_an_applicant_whatever_is_posted(client):
    response = client.post(
        "/accounts/sign-up/?next=//elsewhere.example", {**NEWCOMER, "role": "administrator"}
    )
    assert response.url == "/accounts/"
    assert (get_user(client).role, get_user(client).email) == ("applicant", "new@test.example")


@pytest.mark.parametrize("slip", [{"email": "OWNER@test.example"}, {"password": "12345678"}])
def test_a_refused_sign_up_keeps_the_name(cast, client, slip):
    response = client.post("/accounts/sign-up/", {**NEWCOMER, **slip})
    assert list(response.context["form"].errors) == list(slip)
    assert 'value="Test newcomer"' in response.text


def test_ten_wrong_passwords_pause_signing_in(cast, client):
    for _try in range(10):
        assert not signs_in(client, "owner@test.example", "wrong")
    assert not signs_in(client, "OWNER@test.example", PASSWORD)
    assert signs_in(client, "Stranger@test.example", PASSWORD)


def test_an_administrator_opens_an_office_and_its_engineer_sets_a_password(cast, client):
    admin = cast.administrator.client
    office_url = admin.post("/offices/", {"local_unit": "Biratnagar"}).url
    person = {"name": "Test new", "email": "new@test.example", "council_number": "T-3"}
    link = admin.post(f"{office_url}engineers/new/", person).context["link"]
    form_url = client.get(link).url
    client.post(form_url, {"new_password1": PASSWORD, "new_password2": PASSWORD})
    assert signs_in(client, "new@test.example", PASSWORD)
    assert get_user(client).office.local_unit_id == "11214"
    assert "no longer works" in cast.visitor.client.get(link).text
    actions = list(AuditEntry.objects.values_list("action", flat=True))
    assert actions == ["office_created", "engineer_created", "password_link_issued"]


def test_a_unit_has_one_office(cast):
    assert (
        "already has an office"
        in cast.administrator.client.post("/offices/", {"local_unit": "30608"}).text
    )


def test_a_disabled_engineer_is_signed_out(cast):
    cast.administrator.client.post(f"/engineers/{cast.engineer.pk}/", {"action": "disable"})
    assert cast.engineer.client.get("/queue/").url.startswith("/accounts/sign-in/")


def test_the_first_administrator_is_one_command(client, capsys):
    call_command("createadmin", "first@test.example")
    password = re.search(r"password (\S+)", capsys.readouterr().out)[1]
    assert signs_in(client, "first@test.example", password)
    assert get_user(client).is_administrator
    with pytest.raises(CommandError, match="email: There is already"):
        call_command("createadmin", "first@test.example")


def test_demo_accounts_stop_working_without_the_demo(client):
    accounts = demo.open_demo()
    roles = {user.role for user, _password in accounts}
    assert roles == {"applicant", "engineer", "officer", "administrator"}
    demo.close_demo()
    assert not any(signs_in(client, user.email, password) for user, password in accounts)
    assert Office.serving("30608") is None


def test_the_demo_never_joins_a_real_office(cast):
    with pytest.raises(CommandError, match="real Kathmandu office"):
        demo.open_demo()
    assert not User.objects.filter(is_demo=True).exists()


def test_an_engineers_details_can_be_corrected(cast):
    details = {"name": "Test renamed", "email": cast.engineer.email, "council_number": "T-9"}
    cast.administrator.client.post(f"/engineers/{cast.engineer.pk}/", details)
    assert User.objects.filter(**details).get() == cast.engineer
