"""Every route, as every kind of person."""

import pytest
from django.urls import get_resolver, reverse

from apps.sheets.services import make_sheet
from apps.submissions.models import Application
from tests import houses
from tests.access import (
    accounts,
    analysis,
    api,
    language,
    operations,
    reports,
    studies,
    submissions,
)
from tests.access.rules import ADMINISTRATOR, ALL, IN, OWNER, OWNER_AND_OFFICE, PEOPLE, SIGNED_IN

REGISTRY_PAGES = (
    *("editions", "compare_editions", "export_edition", "correct_unit", "upload_edition"),
    *("draft", "draft_review", "draft_delete"),
)

# Route: the state of the application that it is opened on, and what each of PEOPLE gets.
ACCESS = {
    "home": (None, ALL),
    "check": (None, ALL),
    "check_result": (None, (302,) * 6),
    "units": (None, ALL),
    "unit_suggestions": (None, ALL),
    "api_assessments": (None, (405,) * 6),
    "api_schema": (None, ALL),
    "unit": (None, ALL),
    "map": (None, ALL),
    "api_units": (None, ALL),
    "api_unit": (None, ALL),
    "api_editions": (None, ALL),
    **dict.fromkeys(REGISTRY_PAGES, (None, ADMINISTRATOR)),
    "seen_edition": ("draft", (405, 405, 405, 405, 405, IN)),
    "healthz": (None, ALL),
    "font": (None, ALL),
    "sign_in": (None, ALL),
    "sign_up": (None, (302, 302, 302, 302, 302, 200)),
    "sign_out": (None, (405,) * 6),
    "set_password": (None, ALL),
    "password_saved": (None, ALL),
    "change_password": (None, SIGNED_IN),
    "start": (None, (302, 302, 302, 302, 302, IN)),
    "offices": (None, ADMINISTRATOR),
    "office": (None, ADMINISTRATOR),
    "new_engineer": (None, ADMINISTRATOR),
    "engineer_account": (None, ADMINISTRATOR),
    "applications": (None, SIGNED_IN),
    "new_application": (None, SIGNED_IN),
    "step": ("draft", OWNER),
    "check_answers": ("draft", OWNER),
    "discard": ("draft", OWNER),
    "application": ("submitted", (200, 302, 404, 404, 404, IN)),
    "revision": ("submitted", OWNER_AND_OFFICE),
    "sheet_status": ("approved", OWNER_AND_OFFICE),
    "sheet": ("approved", OWNER_AND_OFFICE),
    "drawings": ("submitted", OWNER_AND_OFFICE),
    "export": ("submitted", OWNER_AND_OFFICE),
    "preview": ("submitted", OWNER),
    "preview_pdf": ("submitted", (302, 404, 404, 404, 404, IN)),
    "verify": ("approved", ALL),
    "revoke": ("approved", (404, 200, 404, 404, 404, IN)),
    "figure_bars": (None, (403, 200, 200, 403, 403, IN)),
    "queue": (None, (403, 200, 200, 403, 403, IN)),
    "review": ("submitted", (404, 200, 404, 404, 404, IN)),
}
RULES = {
    name: rule
    for app in (accounts, analysis, api, language, operations, reports, studies, submissions)
    for name, rule in app.RULES.items()
}
ACCESS |= {name: (None, rule.expected) for name, rule in RULES.items()}


pytestmark = pytest.mark.usefixtures("quick_pdf")


def url_of(name, cast, state):
    if name in RULES:
        return reverse(name, args=RULES[name].arguments(cast))
    application = None
    if state == "approved":
        application = houses.approved(cast)
        make_sheet(application.decision.sheet_id)
    elif state:
        application = {"draft": houses.draft, "submitted": houses.submitted}[state](cast.owner)
    own = [application.pk] if application else []
    arguments = {
        "step": [*own, "layout"],
        "revision": [*own, 1],
        "export": [*own, "xlsx"],
        "verify": [application.sheet.token] if state == "approved" else [],
        "seen_edition": [*own, 1],
        **{route: ["30608"] for route in ("unit", "api_unit", "correct_unit")},
        **{
            route: [1]
            for route in ("map", "export_edition", "draft", "draft_review", "draft_delete")
        },
        "font": ["latin", "regular"],
        "set_password": ["x", "y"],
        "office": [cast.office.pk],
        "new_engineer": [cast.office.pk],
        "engineer_account": [cast.engineer.pk],
    }
    return reverse(name, args=arguments.get(name, own))


def outcome(response):
    if response.streaming:
        b"".join(response.streaming_content)
    if response.status_code == 302 and response.url.startswith(reverse("sign_in")):
        return IN
    return response.status_code


def test_every_route_has_a_stated_rule():
    assert {name for name in get_resolver().reverse_dict if isinstance(name, str)} == set(ACCESS)


@pytest.mark.parametrize("name", ACCESS)
def test_who_may_open(cast, name):
    state, expected = ACCESS[name]
    url = url_of(name, cast, state)
    got = {person: outcome(getattr(cast, person).client.get(url)) for person in PEOPLE}
    assert got == dict(zip(PEOPLE, expected, strict=True))


@pytest.mark.parametrize("name", [n for n, (_s, got) in ACCESS.items() if {403, 404} & set(got)])
def test_whoever_may_not_open_may_not_post(cast, name):
    state, expected = ACCESS[name]
    url = url_of(name, cast, state)
    before = list(Application.objects.values())
    data = {
        "revision": 1,
        "kind": "reject",
        "comments": "No",
        "reason": "No",
        "bay_x_1": "9",
        "action": "link",
    }
    for person, refusal in zip(PEOPLE, expected, strict=True):
        if refusal in (403, 404, IN):
            assert outcome(getattr(cast, person).client.post(url, data)) in (refusal, 405)
    assert list(Application.objects.values()) == before


def test_no_engineer_sees_a_draft(cast):
    application = houses.draft(cast.owner)
    for name in ("application", "review"):
        assert cast.engineer.client.get(reverse(name, args=[application.pk])).status_code == 404


def test_lists_hold_only_ones_own(cast):
    reference = houses.submitted(cast.owner).reference
    assert reference in cast.engineer.client.get("/queue/").text
    assert reference in cast.owner.client.get("/applications/").text
    assert reference not in cast.other_engineer.client.get("/queue/").text
    assert reference not in cast.stranger.client.get("/applications/").text
