"""Every route, as every kind of person."""

import pytest
from django.urls import get_resolver, reverse

from apps.submissions.models import Application
from tests import houses
from tests.access import accounts, api, general, reports, studies, submissions
from tests.access.rules import IN

RULES = {
    name: rule
    for part in (accounts, api, general, reports, studies, submissions)
    for name, rule in part.RULES.items()
}
pytestmark = pytest.mark.usefixtures("quick_pdf")


def outcome(response):
    if response.streaming:
        b"".join(response.streaming_content)
    if response.status_code == 302 and response.url.startswith(reverse("sign_in")):
        return IN
    return response.status_code


def routes(patterns):
    for pattern in patterns:
        if hasattr(pattern, "url_patterns"):
            yield from routes(pattern.url_patterns)
        else:
            yield pattern.name or str(pattern.pattern)


def test_every_route_has_a_stated_rule():
    assert sorted(routes(get_resolver().url_patterns)) == sorted(RULES)


@pytest.mark.parametrize("name", RULES)
def test_who_may_open_it_and_whoever_may_not_cannot_post_to_it(cast, name):
    url, expected = reverse(name, args=RULES[name].arguments(cast)), RULES[name].by_person
    got = {person: outcome(getattr(cast, person).client.get(url)) for person in expected}
    assert got == expected
    before = list(Application.objects.values())
    data = {
        "revision": 1,
        "kind": "reject",
        "comments": "No",
        "reason": "No",
        "bay_x_1": "9",
        "action": "link",
    }
    for person, refusal in expected.items():
        if refusal in (401, 403, 404, IN):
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
