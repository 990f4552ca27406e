from datetime import timedelta

import pytest
from django.test import Client
from django.utils import timezone

from apps.accounts import second_factor, services
from apps.accounts.models import AuditEntry
from apps.api import tokens
from apps.api.models import Token
from tests import houses
from tests.api.calls import ROOT

PAGE = "/accounts/tokens/"


def status_with(secret):
    return Client().get(ROOT, headers={"Authorization": f"Bearer {secret}"}).status_code


def test_a_token_is_shown_once_stored_hashed_and_revoked_by_its_owner_alone(cast):
    browser, form = cast.owner.client, {"name": "<Test>", "days": 7}
    assert PAGE in browser.get("/accounts/me/").text
    made = browser.post(PAGE, form)
    secret = made.context["secret"]
    assert secret in made.text and "no-store" in made["Cache-Control"]
    assert status_with(secret) == 200
    again = browser.post(PAGE, form).text
    assert "already have a token" in again and secret not in again and "<Test>" not in again
    token = Token.objects.get()
    assert secret[6:-4] not in str([*Token.objects.values(), *AuditEntry.objects.values()])
    assert token.last_used_at and round((token.expires_at - token.created_at) / timedelta(1)) == 7
    cast.stranger.client.post(PAGE, {"revoke": token.pk})
    assert status_with(secret) == 200
    browser.post(PAGE, {"revoke": token.pk})
    assert status_with(secret) == 401
    entries = AuditEntry.objects.filter(subject=f"token:{token.pk}", actor=cast.owner)
    assert [entry.action for entry in entries] == ["token_made", "token_revoked"]


def expire(cast):
    Token.objects.update(expires_at=timezone.now())


def change_password(cast):
    cast.engineer.set_password("another long phrase")
    cast.engineer.save()


def disable_and_enable(cast):
    for active in (False, True):
        services.set_active(cast.administrator, cast.engineer, active=active)


def reset_second_factor(cast):
    second_factor.remove(cast.administrator, cast.engineer)


@pytest.mark.parametrize("end", [expire, change_password, disable_and_enable, reset_second_factor])
def test_a_token_dies(cast, end):
    secret = tokens.make(cast.engineer, "Test", 7)
    assert status_with(secret) == 200
    end(cast)
    assert status_with(secret) == 401
    assert not tokens.live(cast.engineer)


def test_an_official_who_owes_a_second_factor_is_refused(cast, owner, engineer):
    second_factor.set_required(cast.administrator, required=True)
    assert "two-step" in engineer.get(status=403)["errors"][0]["message"]
    assert owner.get()["count"] == 0


def test_an_account_holds_only_so_many_tokens(cast):
    for number in range(tokens.MOST_TOKENS + 1):
        page = cast.owner.client.post(PAGE, {"name": number, "days": 7})
    assert "Revoke one first" in page.text and Token.objects.count() == tokens.MOST_TOKENS


@pytest.mark.parametrize("header", ["Bearer wrong", "Bearer", "Basic eDp5", "Bearer é b"])
def test_a_stray_header_is_refused_here_and_ignored_by_the_public_routes(db, client, header):
    def public(**headers):
        calls = (
            client.get("/api/v1/local-units/30608/", headers=headers),
            client.get("/api/v1/editions/", headers=headers),
            client.post(
                "/api/v1/assessments/", houses.house(), "application/json", headers=headers
            ),
        )
        return [(response.status_code, response.content) for response in calls]

    assert public(Authorization=header) == public()
    refused = client.get(ROOT, headers={"Authorization": header})
    assert (refused.status_code, refused["WWW-Authenticate"]) == (401, "Bearer")


def test_good_tokens_do_not_spend_the_anonymous_allowance(settings, owner):
    settings.RATE_LIMITS = {**settings.RATE_LIMITS, "anonymous": 2}
    owner.client.defaults["REMOTE_ADDR"] = "192.0.2.81"
    assert [owner.get()["count"] for _call in range(4)] == [0] * 4
