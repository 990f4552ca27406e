import os

import pytest
from playwright.sync_api import expect

from tests.system.conftest import browser, environment, serve  # noqa: F401

pytestmark = pytest.mark.skipif(bool(os.environ.get("DATABASE_URL")), reason="needs one run only")


def first_visit(page, address):
    """Bytes on the wire, by address."""
    requests = []
    page.on("requestfinished", lambda request: requests.append(request))
    page.goto(address, wait_until="networkidle")
    return {request.url: request.sizes()["responseBodySize"] for request in requests}


def test_nepali_is_light_and_the_switch_keeps_what_is_typed(serve, browser):  # noqa: F811
    site = serve("--demo", "--no-samples").url.rstrip("/")
    english, nepali = (browser.new_page(locale=code) for code in ("en-GB", "ne-NP"))
    assert not any("devanagari" in url for url in first_visit(english, f"{site}/check/"))
    fetched = first_visit(nepali, f"{site}/check/")
    assert any("devanagari" in url for url in fetched) and sum(fetched.values()) < 150_000

    english.goto(f"{site}/accounts/sign-up/")
    english.get_by_label("Full name").fill("नमुना श्रेष्ठ")
    english.get_by_label("Password").fill("not to be kept")
    english.get_by_role("button", name="नेपाली").click()
    expect(english.get_by_label("पूरा नाम")).to_have_value("नमुना श्रेष्ठ")
    expect(english.get_by_label("पासवर्ड")).to_have_value("")

    plain = browser.new_page(java_script_enabled=False)
    plain.goto(f"{site}/check/?example")
    plain.locator("[name=bay_x_1]").fill("2.95")
    plain.get_by_role("button", name="नेपाली").click()
    expect(plain.locator("h1")).to_have_text("घर जाँच्नुहोस्")
    expect(plain.locator("[name=bay_x_1]")).to_have_value("2.95")
    plain.locator("[name=bay_x_1]").press("Enter")
    expect(plain.locator("h1")).to_have_text("तपाईंको जाँचको नतिजा")
