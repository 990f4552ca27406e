from unittest.mock import Mock

import pytest
from django.db import OperationalError
from django.test import Client
from django.urls import reverse
from django.utils import translation

from apps.accounts import second_factor
from apps.accounts.models import User
from apps.accounts.sign_in_views import BACKEND
from apps.mail.models import Message
from apps.registry.lookup import Gazetteer
from tests import houses

NEPALI = {"Accept-Language": "ne-NP,ne;q=0.9,en;q=0.5"}
pytestmark = pytest.mark.django_db


def language_of(response):
    assert f'<html lang="{response["Content-Language"]}">' in response.text
    return response["Content-Language"]


@pytest.mark.parametrize(
    ("asked", "given"),
    [("", "en"), ("ne-NP", "ne"), ("hi, ne;q=0.8, en;q=0.5", "ne"), ("en, ne;q=0.9", "en")]
    + [(odd, "en") for odd in ("ne;q=0", "fr", "*", ";;=")],
)
def test_a_page_follows_the_browser(client, asked, given):
    response = client.get("/", headers={"Accept-Language": asked})
    assert language_of(response) == given
    assert {"Accept-Language", "Cookie"} <= set(response["Vary"].split(", "))


def test_the_switch_keeps_the_page_and_outranks_the_browser(client):
    page = client.get("/local-units/?q=Pokhara", headers=NEPALI)
    action = "/language/en/?next=%2Flocal-units%2F%3Fq%3DPokhara"
    assert f'action="{action}"' in page.text and "पोखरा महानगरपालिका" in page.text
    assert client.post(action).url == "/local-units/?q=Pokhara"
    assert language_of(client.get("/", headers=NEPALI)) == "en"


def test_the_switch_leads_only_to_this_site(client):
    away = "https://elsewhere.example/"
    assert client.post(f"/language/ne/?next={away}", headers={"Referer": away}).url == "/"
    here = "http://testserver/check/"
    assert client.post("/language/ne/", headers={"Referer": here}).url == here
    assert client.post("/language/fr/").status_code == 404


def test_a_form_posted_through_the_switch_keeps_what_was_typed(client):
    typed = {"update": "", "bay_x_1": "३.१४"}
    page = client.post("/language/ne/?next=/check/", typed, follow=True)
    assert language_of(page) == "ne" and 'value="३.१४"' in page.text


def test_an_account_remembers_its_language_in_another_browser(cast):
    cast.owner.client.post("/language/ne/")
    elsewhere = Client()
    elsewhere.force_login(User.objects.get(pk=cast.owner.pk), BACKEND)
    assert language_of(elsewhere.get("/applications/")) == "ne"
    assert language_of(cast.stranger.client.get("/applications/")) == "en"


def test_someone_who_works_in_nepali_gets_mail_in_nepali(cast):
    cast.owner.client.get("/applications/", headers=NEPALI)
    application = houses.submitted(User.objects.get(pk=cast.owner.pk))
    houses.decide(application, cast.engineer, "reject")
    told = {message.to: message.subject for message in Message.objects.order_by("created_at")}
    assert told[cast.owner.email] == f"अस्वीकृत: {application.reference}"
    assert told[cast.engineer.email].isascii()


def test_an_official_who_must_enrol_can_still_switch(cast):
    second_factor.set_required(cast.administrator, required=True)
    assert cast.engineer.client.post("/language/ne/").url == "/"
    assert language_of(cast.engineer.client.get("/queue/", follow=True)) == "ne"


def test_error_pages_are_translated_and_have_the_switch(monkeypatch):
    client = Client(raise_request_exception=False, enforce_csrf_checks=True, headers=NEPALI)
    pages = [client.get("/nowhere/"), client.post("/check/")]
    for error in (OperationalError, RuntimeError):
        monkeypatch.setattr("apps.registry.editions.in_force", Mock(side_effect=error))
        pages.append(client.get("/local-units/"))
    assert [page.status_code for page in pages] == [404, 403, 503, 500]
    assert all(language_of(page) == "ne" and 'action="/language/en/' in page.text for page in pages)
    assert client.post("/language/en/").status_code == 302


def test_the_api_is_english_until_a_program_asks(client):
    def refusal(**headers):
        response = client.post("/api/v1/assessments/", {}, "application/json", headers=headers)
        return response.json()["errors"][0]["message"]

    client.post("/language/ne/")
    assert refusal(**NEPALI) == "This is required."
    assert refusal(**{"Naksa-Language": "ne"}) == "यो अनिवार्य छ।"


def test_the_shared_map_takes_its_language_from_its_address_alone(client):
    address = reverse("map", args=[1]) + "?province=Gandaki"
    english, nepali = client.get(address, headers=NEPALI), client.get(f"{address}&language=ne")
    assert "Pokhara" in english.text and "पोखरा महानगरपालिका, कास्की" in nepali.text
    assert "Cookie" not in nepali.get("Vary", "")
    assert "?language=ne" in client.get("/local-units/", headers=NEPALI).text


def test_every_unit_is_found_by_the_nepali_name_that_the_form_offers():
    gazetteer = Gazetteer()
    with translation.override("ne"):
        assert [u for u in gazetteer.by_code.values() if gazetteer.match(str(u.place)) != u] == []
