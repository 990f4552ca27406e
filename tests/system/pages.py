"""Driving Naksa in Chromium."""

from playwright.sync_api import expect

expect.set_options(timeout=30_000)
PHONE = {"width": 360, "height": 740}


def _settled(page):
    page.wait_for_load_state()
    assert page.evaluate("document.documentElement.scrollWidth <= innerWidth"), page.url


def press(page, name):
    page.get_by_role("button", name=name).first.click()
    _settled(page)


def follow(page, name):
    page.get_by_role("link", name=name).first.click()
    _settled(page)


def fill(page, **answers):
    for name, text in answers.items():
        page.fill(f"[name={name}]", text)


def signed_in(browser, server, role, **options):
    page = browser.new_page(base_url=server.url, **options)
    page.goto("/accounts/sign-in/")
    fill(page, username=f"{role}@demo.example", password=server.password(role))
    press(page, "Sign in")
    return page
