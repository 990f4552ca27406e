"""Files at each step of the permit process, for tests to start from."""

import io
from datetime import timedelta
from decimal import Decimal

from PIL import Image

from apps.core.labels import OCCUPANCIES
from apps.rud.inspection.items import VISITS, Found
from apps.submissions import clock, workflow
from apps.submissions.construction import Construction
from apps.submissions.formalities import Formalities
from apps.submissions.terms import Terms
from apps.submissions.uploads import read_upload
from tests import houses

SITE = "https://naksa.example/"
RATES = dict.fromkeys(OCCUPANCIES, Decimal(20)) | {"residential": Decimal(10)}
EVERY_STEP = {
    **dict.fromkeys(("notice", "inquiry", "fee", "second_signature"), True),
    "inspections": VISITS,
}
DESIGNER = {"designer_name": "Test designer", "designer_council_number": "T-77"}


def set_terms(cast, **terms):
    workflow.set_terms(cast.office, cast.administrator, Terms(**{"rates": RATES, **terms}))


def picture(kind="JPEG", colour="navy", size=(40, 30), name=None):
    """Pillow writes PDFs too."""
    file = io.BytesIO()
    Image.new("RGB", size, colour).save(file, kind)
    file.seek(0)
    file.name = name or f"test.{kind.lower()}"
    return file


def upload(*arguments, **options):
    file = picture(*arguments, **options)
    return read_upload(file, file.name)


def attach(application, kind="ownership", replaces=None, **options):
    return workflow.attach(application, application.applicant, kind, upload(**options), replaces)


def designed(user, **answers):
    application = houses.draft(user, **DESIGNER, **answers)
    attach(application, "design_drawings", name="footings.jpg")
    attach(application, "calculations", colour="red", name="sums.jpg")
    return houses.submit(application)


def fresh(application):
    return type(application).objects.get(pk=application.pk)


def in_order(cast, application):
    workflow.find_in_order(application, cast.engineer, application.revision.number, SITE)
    return fresh(application)


def after_the_notice(cast, **answers):
    """Submitted 20 days ago, and noticed 18 days ago."""
    with clock.days_ago(20):
        application = houses.submitted(cast.owner, **answers)
    with clock.days_ago(18):
        in_order(cast, application)
    workflow.close_lapsed_notices()
    return fresh(application)


def inquire(cast, application, is_favourable=True, findings="Test findings"):
    report = {"present": "Test witness", "findings": findings, "is_favourable": is_favourable}
    workflow.record_inquiry(application, cast.engineer, SITE, held_on=clock.today(), **report)
    return fresh(application)


def pay(cast, application, number="R-1", amount=None):
    amount = Decimal(amount or Formalities(fresh(application)).bill.balance)
    workflow.record_payment(
        application, cast.engineer, workflow.Receipt(number, amount, clock.today())
    )
    return fresh(application)


def sign(cast, application, kind="approve", comments=""):
    read = application.revision.recommendations.latest("pk")
    workflow.sign(application, cast.officer, kind, comments, read.pk, SITE)
    return fresh(application)


def ask(application):
    visit = Construction(fresh(application)).next_visit
    return workflow.request_inspection(application, application.applicant, visit)


def measure(cast, inspection, skip_failed=False, **found):
    """One member of each group and any that failed before, as approved but for `found`."""
    checklist = inspection.checklist
    again = [entry.item for entry in checklist.entries if entry.earlier and not skip_failed]
    for item in (*(group.item for group in checklist.groups), *again):
        values = {each.key: found.get(each.key, each.approved) for each in item.measures}
        workflow.record_found(inspection, cast.engineer, item.key, Found(values=values))
    return fresh(inspection)


def inspect(cast, application, **found):
    inspection = measure(cast, ask(application), **found)
    return workflow.conclude(
        inspection, cast.engineer, SITE, passed=not found, inspected_on=clock.today()
    )


def in_days(days):
    return clock.today() + timedelta(days)


def amended(cast, house, **answers):
    amendment = workflow.amend(house, cast.owner)
    workflow.save_answers(amendment, cast.owner, answers)
    return houses.submit(amendment)
