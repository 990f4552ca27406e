import re

from playwright.sync_api import expect
from pypdf import PdfReader

from tests import process
from tests.houses import OWNER
from tests.system.pages import PHONE, fill, follow, press, signed_in
from tests.system.processes import wait_for


def choose(page, kind="JPEG", colour="navy"):
    content = process.picture(kind, colour).read()
    page.set_input_files("[name=file]", {"name": "लालपुर्जा", "mimeType": "", "buffer": content})


def stands(page, address, words):
    page.goto(address)
    expect(page.locator(".status h2")).to_have_text(words)


def submit(owner):
    follow(owner, "Check your answers and submit")
    owner.get_by_label("These answers are true").check()
    press(owner, "Submit application")


def ask(engineer, about, text):
    engineer.get_by_label("What is it about?").select_option(label=about)
    fill(engineer, text=text)
    press(engineer, "Add to the list")


def decide(page, choice):
    page.get_by_label(choice).check()
    press(page, "Record decision")


def measure_as_approved(engineer, **otherwise):
    """Copies the approved figure that is printed over each box, item after item."""
    engineer.locator(".slot a").first.click()
    while "/items/" in engineer.url:
        for box in engineer.locator(".measures input[type=text]").all():
            name = box.get_attribute("name")
            approved = engineer.locator(f"#id_{name}_helptext").inner_text()
            box.fill(otherwise.pop(name, re.sub(" or (more|less)", "", approved)))
        for none in engineer.get_by_label("None", exact=True).all():
            none.check()
        press(engineer, "Save and continue")
        expect(engineer.locator(".error-summary")).to_have_count(0)
        if engineer.get_by_text("Saved, and it falls short").count():
            follow(engineer, "Plinth inspection")


def inspect(owner, engineer, address, result="Passed: issue", **otherwise):
    owner.goto(f"{address}inspections/")
    press(owner, re.compile("Ask for this inspection|ask again"))
    engineer.goto(f"{address}inspections/")
    follow(engineer, "Open the checklist")
    measure_as_approved(engineer, **otherwise)
    follow(engineer, "Photos")
    choose(engineer)
    press(engineer, "Upload")
    follow(engineer, "Back to the checklist")
    engineer.get_by_label(result).check()
    press(engineer, "Record result")


def test_two_rounds_of_corrections_and_on_to_the_completion_certificate(serve, browser):
    server = serve("--demo", "--no-samples")
    owner, engineer = (
        signed_in(browser, server, role, viewport=PHONE) for role in ("applicant", "engineer")
    )
    officer = signed_in(browser, server, "officer")
    follow(officer, "Procedure")
    for step in ("A site inquiry", "A fee", "second signature", "inspection"):
        for box in officer.get_by_role("checkbox", name=step).all():
            box.check()
    officer.get_by_label("Land ownership").select_option("required")
    fill(officer, rate_other="20")
    press(officer, "Save procedure")

    owner.goto("/check/?example")
    fill(owner, storey_2="", storey_3="", stair_cover_height_m="")
    press(owner, "See what to build")
    follow(owner, "Apply with this house")
    press(owner, "Start now")
    address = re.search(r"/applications/[\w-]+/", owner.url)[0]
    fill(owner, **OWNER)
    for _step in range(4):
        press(owner, "Save and continue")
    follow(owner, "Add a file")
    choose(owner)
    press(owner, "Upload")
    follow(owner, "Overview")
    submit(owner)

    engineer.get_by_text("Menu").click()
    follow(engineer, "Review queue")
    follow(engineer, "DEMO-30608")
    follow(engineer, "Corrections")
    ask(engineer, "Layout", "Bay B-C is 3 m on the drawings.")
    ask(engineer, "Land ownership certificate (lalpurja)", "The photo is blurred.")
    press(engineer, "Return the file with 2 corrections")

    stands(owner, address, "Returned for changes")
    follow(owner, "Layout")
    expect(owner.get_by_text("Bay B-C is 3 m on the drawings.")).to_be_visible()
    fill(owner, bay_x_2="3")
    owner.get_by_label("Your answer").fill("Changed to 3 m.")
    press(owner, "Save and continue")
    follow(owner, "See the corrections")
    follow(owner, "Make this change : Land")
    owner.get_by_label("Your answer").fill("Here is another photo.")
    choose(owner, colour="grey")
    press(owner, "Save")
    follow(owner, "Overview")
    submit(owner)

    stands(engineer, address, "Under review")
    expect(engineer.locator("#changes")).to_contain_text("B-C: 3.00 m")
    expect(engineer.locator("#changes")).to_contain_text("लालपुर्जा.jpg")
    follow(engineer, "Corrections")
    press(engineer, "Mark as resolved")
    press(engineer, "Return the file with 1 correction")

    owner.goto(f"{address}documents/ownership/")
    owner.get_by_label("Your answer").fill("This one is a scan.")
    choose(owner, "PDF")
    press(owner, "Save")
    follow(owner, "Overview")
    submit(owner)

    engineer.goto(f"{address}corrections/")
    press(engineer, "Mark as resolved")
    follow(engineer, "Overview")
    decide(engineer, "The file is in order")
    follow(engineer, "Go to this step")
    follow(engineer, "Report the site inquiry")
    fill(engineer, present="The owner", findings="The boundaries agree with the map.")
    engineer.get_by_label("Yes").check()
    press(engineer, "Record report")
    follow(engineer, "Record a receipt")
    fill(engineer, receipt_number="४२")
    press(engineer, "Record receipt")
    follow(engineer, "Overview")
    for advice in engineer.locator("[name=acknowledged]").all():
        advice.check()
    decide(engineer, "Recommend approval")
    stands(officer, address, "Awaiting signature")
    decide(officer, "Grant the permit")

    inspect(owner, engineer, address, "Not passed", tie_diameter="6")
    stands(owner, address, "Inspection not passed")
    for _visit in range(3):
        inspect(owner, engineer, address)
    stands(owner, address, "Completed")

    link = owner.get_by_role("link", name="Completion certificate (PDF)").first
    wait_for(lambda: owner.request.get(link.get_attribute("href")).body().startswith(b"%PDF"))
    with owner.expect_download() as download:
        link.click()
    text = " ".join(page.extract_text() for page in PdfReader(download.value.path()).pages)
    assert "revision 3" in text and "complete as approved" in text
    visitor = browser.new_page()
    visitor.goto(re.search(r"http://\S+/verify/\w+/", text)[0])
    expect(visitor.locator("main")).to_contain_text("Completion certificate")
    expect(visitor.locator(".status h2")).to_have_text("Valid")
    wait_for(lambda: any("Completed: DEMO" in f.read_text() for f in server.data.glob("mail/*")))
