import itertools
from types import SimpleNamespace

import pytest
from django.contrib.auth.models import AnonymousUser
from django.db import OperationalError
from django.http import HttpResponse

from apps.accounts import limits, tasks
from apps.accounts.addresses import client_address
from apps.accounts.middleware import limit_anonymous
from apps.accounts.models import RateCount
from apps.mail.models import Message
from tests.houses import PASSWORD

pytestmark = pytest.mark.django_db
_hours = itertools.count(1)


@pytest.fixture(autouse=True)
def clock(monkeypatch):
    """Stopped, 15 seconds into an hour of this test's own."""
    clock = SimpleNamespace(now=next(_hours) * 3600 + 15, time=lambda: clock.now)
    monkeypatch.setattr(limits, "time", clock)
    return clock


@pytest.fixture
def allow(settings):
    def allow(**most):
        settings.RATE_LIMITS = {**settings.RATE_LIMITS, **most}

    return allow


def test_a_visitor_is_refused_on_any_route_until_the_next_minute(client, allow, clock):
    allow(anonymous=3)
    paths = ("/check/", "/no-such-page/", "/api/v1/editions/", "/check/")
    *served, page = (client.get(path) for path in paths)
    assert [response.status_code for response in served] == [200, 404, 200]
    assert (page.status_code, page["Retry-After"]) == (429, "45")
    assert "Try again in 1 minute." in page.text
    api = client.post("/api/v1/assessments/")
    assert (api.status_code, api["Retry-After"]) == (429, "45")
    assert [set(error) for error in api.json()["errors"]] == [{"field", "message"}]
    clock.now += 45
    assert client.get("/check/").status_code == 200


def test_health_files_other_addresses_and_the_signed_in_are_spared(cast, client, allow):
    allow(anonymous=1)
    assert [client.get("/check/").status_code for _ in range(2)] == [200, 429]
    for path in ("/healthz", "/static/naksa.css", "/fonts/mukta-latin-regular.woff2"):
        assert client.get(path).status_code == 200
    assert client.get("/check/", REMOTE_ADDR="192.0.2.2").status_code == 200
    assert cast.owner.client.get("/check/").status_code == 200


def test_a_made_up_session_or_header_buys_no_pages(client, allow):
    allow(anonymous=1)
    client.get("/check/")
    client.cookies["sessionid"] = "a" * 32
    headers = {"Authorization": "Bearer x", "X-Forwarded-For": "192.0.2.9"}
    assert client.get("/check/", headers=headers).status_code == 429


def test_only_tokens_that_sign_nobody_in_are_counted(cast, rf, allow):
    def view(request):
        if request.headers["Authorization"] == "good":
            request.user = cast.owner
        return HttpResponse()

    def status(token):
        request = rf.get("/api/v1/anything/", headers={"Authorization": token})
        request.user = AnonymousUser()
        return limit_anonymous(view)(request).status_code

    allow(anonymous=2)
    assert [status("good") for _ in range(5)] == [200] * 5
    assert [status("bad") for _ in range(3)] == [200, 200, 429]


@pytest.mark.parametrize(
    ("name", "path"),
    [
        ("sign_in", "/accounts/sign-in/"),
        ("sign_in", "/accounts/sign-in/code/"),
        ("sign_up", "/accounts/sign-up/"),
        ("reset", "/accounts/reset/"),
    ],
)
def test_account_forms_have_tighter_limits_on_posts_alone(client, allow, name, path):
    allow(**{name: 2})
    assert [client.post(path).status_code == 429 for _ in range(3)] == [False, False, True]
    assert client.get(path).status_code != 429


@pytest.mark.parametrize("path", ["/accounts/password/", "/accounts/two-step/"])
def test_a_signed_in_browser_cannot_go_on_guessing_its_password(cast, allow, path):
    allow(own_password=1)
    assert [cast.owner.client.post(path).status_code for _ in range(2)] == [200, 429]
    assert cast.stranger.client.post(path).status_code == 200


def test_one_mailbox_is_not_flooded_and_the_page_does_not_say_so(cast, client, allow):
    allow(reset_mail=3)
    for n in range(5):
        sent = client.post(
            "/accounts/reset/", {"email": "owner@test.example"}, REMOTE_ADDR=f"192.0.2.{n}"
        )
        assert sent.url == "/accounts/reset/sent/"
    assert Message.objects.count() == 3


def test_processes_share_a_count_that_they_seldom_write(allow, django_assert_num_queries):
    allow(anonymous=600)
    processes = [limits.Limit("anonymous", 60, writes=60) for _ in range(4)]
    with django_assert_num_queries(0):
        assert all(processes[0].allows("another") for _ in range(9))
    allowed = sum(process.allows("one") for _ in range(400) for process in processes)
    assert 600 <= allowed <= 600 + 4 * 10
    with django_assert_num_queries(0):
        assert not any(process.allows("one") for process in processes)


def test_a_process_counts_alone_when_the_database_cannot_be_written(allow, monkeypatch):
    def full(*args, **kwargs):
        raise OperationalError("database or disk is full")

    allow(sign_in=2)
    monkeypatch.setattr(RateCount, "save", full)
    assert [limits.SIGN_IN.allows("one") for _ in range(3)] == [True, True, False]


def test_counts_are_forgotten_once_their_window_ends(allow, clock):
    allow(sign_in=5, sign_up=5)
    limits.SIGN_IN.allows("one")
    limits.SIGN_UP.allows("one")
    clock.now += 15 * 60
    tasks.tidy()
    assert RateCount.objects.count() == 1


@pytest.mark.parametrize(
    ("proxies", "forwarded", "address"),
    [
        (0, "192.0.2.1", "127.0.0.1"),
        (1, "198.51.100.9, 192.0.2.1", "192.0.2.1"),
        (2, "198.51.100.9, 192.0.2.1, 203.0.113.5", "192.0.2.1"),
        (2, "192.0.2.1", "127.0.0.1"),
        (1, "", "127.0.0.1"),
        (1, "nonsense", "127.0.0.1"),
        (1, "192.0.2.1:4711", "192.0.2.1"),
        (1, "::ffff:192.0.2.1", "192.0.2.1"),
        (1, "[2001:db8:1:2:3:4:5:6]:4711", "2001:db8:1:2::"),
    ],
)
def test_the_address_is_the_one_the_outermost_proxy_saw(rf, settings, proxies, forwarded, address):
    settings.TRUSTED_PROXIES = proxies
    assert client_address(rf.get("/", headers={"X-Forwarded-For": forwarded})) == address


def test_the_pause_after_wrong_passwords_uses_the_same_address(cast, client, settings):
    def sign_in(password, forwarded):
        credentials = {"username": cast.owner.email, "password": password}
        return client.post("/accounts/sign-in/", credentials, HTTP_X_FORWARDED_FOR=forwarded)

    settings.TRUSTED_PROXIES = 1
    for n in range(10):
        sign_in("wrong", f"198.51.100.{n}, 192.0.2.1")
    paused = sign_in(PASSWORD, "198.51.100.99, 192.0.2.1")
    assert (paused.status_code, paused["Retry-After"]) == (429, "900")
    assert sign_in(PASSWORD, "192.0.2.2").status_code == 302
