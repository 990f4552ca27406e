import re

from playwright.sync_api import expect
from pypdf import PdfReader

from tests.houses import OWNER, PASSWORD
from tests.system.pages import PHONE, fill, press


def test_from_sign_up_to_the_downloaded_pdf(serve, browser):
    server, errors = serve("--demo", "--no-samples"), []
    owner = browser.new_page(base_url=server.url, viewport=PHONE)
    owner.on("pageerror", lambda error: errors.append(error))
    owner.goto("/accounts/sign-up/")
    fill(owner, name="Test owner", email="owner@test.example", password=PASSWORD)
    press(owner, "Create account")
    owner.get_by_role("link", name="Start an application").click()
    press(owner, "Start now")

    fill(owner, **OWNER, ward="३", local_unit="katmandu")
    owner.get_by_text("Kathmandu Metropolitan City").click()
    expect(owner.locator("[name=local_unit]")).to_have_value(re.compile("City, Kathmandu"))
    press(owner, "Save and continue")

    owner.get_by_label("None of these").check()
    fill(owner, pit_1_depth="1.5", pit_1_drop_1="14", pit_1_drop_2="15", pit_1_drop_3="16")
    fill(owner, pit_2_depth="1,5", pit_2_drop_1="12", pit_2_drop_2="13", pit_2_drop_3="14")
    press(owner, "Save and continue")

    fill(owner, bay_x_1="2.7", bay_x_2="15'6\"", bay_x_3="३", bay_y_1="3,6", bay_y_2="2.7")
    fill(owner, bay_y_3="2.7", storey_1="3", storey_2="2.9", storey_3="2.9")
    owner.select_option("[name=stair_x]", label="A-B")
    owner.select_option("[name=stair_y]", label="1-2")
    expect(owner.locator("#id_bay_x_2_reading")).to_contain_text("4.724 m")
    expect(owner.locator("#preview-bar")).to_contain_text("Shorten bay B-C to 4.50 m or less")
    expect(owner.locator("#preview [data-layer=fault]")).to_have_count(1)
    owner.get_by_text("Cantilevers (balconies").click()
    fill(owner, bay_x_2="3.6", stair_cover_height_m="2.4", cantilever_south="0.9")
    expect(owner.locator("#preview-bar")).to_contain_text("NBC 205 covers this house")
    owner.context.set_offline(True)
    fill(owner, storey_1="3.0")
    expect(owner.locator("#offline")).to_be_visible()
    owner.context.set_offline(False)
    press(owner, "Save and continue")

    owner.get_by_label("Residential").check()
    owner.get_by_label("None of these").check()
    press(owner, "Save and continue")
    answers_page = owner.url
    owner.get_by_role("link", name="See drawings").click()
    press(owner, "Prepare a PDF")
    expect(owner.get_by_role("link", name="Download the set, not approved")).to_be_visible()
    owner.goto(answers_page)
    owner.get_by_label("These answers are true").check()
    press(owner, "Submit application")
    expect(owner.locator(".status")).to_contain_text("Under review")

    # The engineer works without JavaScript.
    engineer = browser.new_page(base_url=server.url, java_script_enabled=False)
    engineer.goto("/queue/")
    fill(engineer, username="engineer@demo.example", password=server.password("engineer"))
    press(engineer, "Sign in")
    engineer.get_by_role("link", name="DEMO-30608").click()
    engineer.get_by_label("Design basis").check()
    engineer.get_by_label("Seismic zone").check()
    engineer.get_by_label("Approve, and issue").check()
    workers = server.workers()
    for worker in workers:
        worker.suspend()
    press(engineer, "Record decision")

    owner.reload()
    expect(owner.get_by_text("being prepared")).to_be_visible()
    for worker in workers:
        worker.resume()
    with owner.expect_download(timeout=120_000) as download:
        owner.get_by_role("link", name="Download the approval sheet").click(timeout=120_000)
    text = " ".join(page.extract_text() for page in PdfReader(download.value.path()).pages)
    assert "DEMO-30608" in text and "Table 9-8" in text and "2250" in text

    visitor = browser.new_page()
    visitor.goto(re.search(r"http://\S+/verify/\w+/", text)[0])
    visitor.set_input_files("[name=pdf]", download.value.path())
    press(visitor, "Compare")
    expect(visitor.get_by_text("Yes: it is the file")).to_be_visible()
    assert errors == []
