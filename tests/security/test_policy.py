import pytest
from django.http import HttpResponse

from apps.ui.middleware import content_security_policy
from tests.security.test_second_factor import app_code

HEADER = "Content-Security-Policy"


@pytest.mark.parametrize(
    "path", ["/", "/no-such-page/", "/accounts/me/", "/static/mark.svg", "/api/v1/editions/"]
)
def test_every_kind_of_response_has_the_policy(client, db, path):
    policy = client.get(path)[HEADER]
    assert "default-src 'none'" in policy
    assert "frame-ancestors 'none'" in policy
    assert "unsafe" not in policy


def test_a_views_own_policy_stands(rf):
    middleware = content_security_policy(lambda request: HttpResponse(headers={HEADER: "sandbox"}))
    assert middleware(rf.get("/"))[HEADER] == "sandbox"


def test_pages_work_under_the_policy_and_an_inline_script_does_not(serve, browser):
    server, page, refused = serve("--demo"), browser.new_page(), []
    page.on("console", lambda line: "Content Security" in line.text and refused.append(line.text))
    page.goto(f"{server.url}/local-units/")
    assert page.frames[1].locator("path").count() >= 753
    page.goto(f"{server.url}/local-units/30608/")
    page.goto(f"{server.url}/check/")
    page.fill("#id_local_unit", "Pokhara")
    page.wait_for_selector("[name=local_unit_pick]")
    with page.expect_response(lambda response: response.request.method == "POST"):
        page.fill("[name=bay_x_1]", "3")

    page.goto(f"{server.url}/accounts/two-step/")
    password = server.password("engineer")
    page.fill("[name=username]", "engineer@demo.example")
    page.fill("[name=password]", password)
    page.click("main button")
    page.fill("[name=code]", app_code(page.inner_text("#key")))
    page.fill("[name=password]", password)
    page.click("main button")
    assert len(page.inner_text("#codes").split()) == 8
    assert refused == []

    with page.expect_console_message(lambda line: "Content Security" in line.text):
        page.evaluate(
            "document.body.append(Object.assign(document.createElement('script'), "
            "{text: 'document.title = `ran`'}))"
        )
    assert page.title() != "ran"
