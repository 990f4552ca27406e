"""Every page that each role can reach, on a phone: axe, width, keyboard and text equivalents."""

import os
from urllib.parse import urlsplit

import pytest
from axe_playwright_python.sync_playwright import Axe
from django.urls import Resolver404, resolve
from playwright.sync_api import expect

from tests.system.pages import PHONE, signed_in
from tests.test_access import RULES

pytestmark = pytest.mark.skipif(
    bool(os.environ.get("DATABASE_URL")), reason="pages are the same on either database"
)
WCAG = {
    "runOnly": ["wcag2a", "wcag2aa", "wcag21a", "wcag21aa", "wcag22aa", "best-practice"],
    "resultTypes": ["violations"],
}
NO_PAGES = {
    *("font", "map", "health", "healthz", "unit_suggestions", "sheet_status", "preview"),
    *("sheet", "preview_pdf", "export", "attachment", "study_sample", "export_edition"),
    *("register", "office_register", "start", "sign_out", "language", "seen_edition"),
    *("assign", "remove_attachment"),
    *(name for name in RULES if name.startswith("api_") and name not in ("api_docs", "api_tokens")),
}
QUERIES = ("?example", "?stage=all")
# Where each role starts, and pages that no link leads to.
ENTRANCES = {
    None: [
        *("/", "/check/?example", "/check/result/", "/no-such-page/", "/accounts/password/x/y/"),
        *("/accounts/password/saved/", "/accounts/reset/sent/", "/local-units/30608/"),
    ],
    "applicant": ["/applications/", "/offices/"],
    "engineer": ["/queue/", "/queue/?stage=all"],
    "officer": ["/queue/"],
    "administrator": ["/offices/", "/registry/compare/", "/registry/units/30608/"],
}
FAULTS = """() => {
  document.querySelectorAll("details").forEach((each) => (each.open = true));
  const found = [], page = document.documentElement;
  if (page.scrollWidth > innerWidth) found.push(`scrolls sideways to ${page.scrollWidth}`);
  const spokenFor = (each) => each.closest("[aria-hidden=true], [role=img]");
  for (const svg of document.querySelectorAll("svg"))
    if (!spokenFor(svg)) found.push(`a drawing without words: ${svg.outerHTML.slice(0, 80)}`);
  for (const each of document.querySelectorAll("a, button, input, select, textarea, summary")) {
    if (!each.checkVisibility() || each.disabled || spokenFor(each)) continue;
    each.focus({ preventScroll: true });
    if (each.tabIndex !== 0 || document.activeElement !== each)
      found.push(`out of the keyboard's reach: ${each.outerHTML.slice(0, 80)}`);
  }
  document.activeElement.blur();
  return found;
}"""


def route(url):
    try:
        match = resolve(urlsplit(url).path)
    except Resolver404:
        return None, url
    variety = match.kwargs.get("slug") or match.kwargs.get("key", "").split("-")[0]
    return match.url_name, (variety, urlsplit(url).query if url.endswith(QUERIES) else "")


def faults(page):
    found = page.evaluate(FAULTS)
    for violation in Axe().run(page, options=WCAG).response["violations"]:
        found += [f"{violation['id']}: {node['html'][:100]}" for node in violation["nodes"][:3]]
    return found


def walk(page, server, entrances, examined, problems):
    """Each application is opened, but a page is examined only once for each of its looks."""
    waiting, opened = [server.url + path for path in entrances], set()
    while waiting:
        url = waiting.pop(0)
        name, variety = route(url)
        per_file = name in ("application", "review", "formalities", "inspections", "corrections")
        key = urlsplit(url).path if per_file or name == "inspection" else (name, variety)
        if name in NO_PAGES or key in opened:
            continue
        opened.add(key)
        page.goto(url)
        if name == "check" and variety[1]:
            with page.expect_navigation():
                page.get_by_role("button", name="See what to build").click()
        links = page.eval_on_selector_all("a[href]", "all => all.map((a) => a.href)")
        waiting += [link.split("#")[0] for link in links if str(link).startswith(server.url)]
        look = page.locator(".status h2, .verdict h2, .card > h2").all_inner_texts()
        if (seen := (*route(page.url), *dict.fromkeys(look))) not in examined:
            examined.add(seen)
            problems += [f"{urlsplit(page.url).path}: {fault}" for fault in faults(page)]


def test_every_page_passes_wcag_2_2_aa_on_a_phone(serve, browser):
    server, examined, problems = serve("--demo", "--only", "web"), set(), []
    for role, entrances in ENTRANCES.items():
        if role:
            page = signed_in(browser, server, role, viewport=PHONE)
        else:
            page = browser.new_page(viewport=PHONE)
        walk(page, server, entrances, examined, problems)
    assert not problems, "\n".join(problems)
    # That page needs an account with a second factor, and is one plain form.
    assert set(RULES) - NO_PAGES - {seen[0] for seen in examined} == {"sign_in_code"}


def test_a_house_is_checked_and_its_errors_are_reached_by_keyboard_alone(serve, browser):
    page = browser.new_page(base_url=serve("--only", "web").url, viewport=PHONE)
    page.goto("/check/")

    def tab_to(selector):
        for _press in range(40):
            page.keyboard.press("Tab")
            assert page.evaluate("getComputedStyle(document.activeElement).outlineStyle") != "none"
            if page.evaluate("(wanted) => document.activeElement.matches(wanted)", selector):
                return
        pytest.fail(f"Tab does not reach {selector}")

    tab_to("[name=local_unit]")
    page.keyboard.type("pokara")
    page.wait_for_selector("[name=local_unit_pick]")
    tab_to("[name=local_unit_pick]")
    page.keyboard.press("Enter")
    expect(page.locator("[name=local_unit]")).to_have_value("Pokhara Metropolitan City, Kaski")
    tab_to("[name=bay_x_1]")
    page.keyboard.type("3")
    page.keyboard.press("Enter")
    expect(page.locator(".error-summary")).to_be_focused()
    tab_to(".error-summary a")
    page.keyboard.press("Enter")
    page.wait_for_url("**/#field-*")
    page.keyboard.press("Tab")
    expect(page.locator(".invalid :focus")).to_have_count(1)
    assert faults(page) == []


@pytest.mark.parametrize("language", ["en", "ne"])
def test_a_first_visit_to_the_form_is_under_150_kb(serve, browser, language):
    page, sent = browser.new_page(viewport=PHONE, locale=language), []
    page.on("requestfinished", lambda request: sent.append(request))
    page.goto(f"{serve('--only', 'web').url}/check/", wait_until="networkidle")
    sizes = [request.sizes() for request in sent]
    assert page.locator("html").get_attribute("lang") == language
    assert sum(size["responseBodySize"] + size["responseHeadersSize"] for size in sizes) < 150_000
