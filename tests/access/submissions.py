from apps.sheets.services import make_sheet
from apps.submissions import clock, workflow
from tests import houses, process
from tests.access.rules import IN, OWNER, OWNER_AND_OFFICE, Rule

OFFICE = (404, 200, 404, 404, 404, IN)
ENGINEER = (403, 200, 404, 403, 403, IN)
POST_ONLY = (405, 405, 405, 405, 405, IN)


def submitted(cast):
    process.set_terms(cast, **process.EVERY_STEP)
    return [houses.submitted(cast.owner).pk]


def approved(cast):
    process.set_terms(cast, inspections=["plinth"])
    return [houses.approved(cast).pk]


def document(cast):
    application = houses.draft(cast.owner)
    attachment = process.attach(application)
    return [houses.submit(application).pk, attachment.pk]


def correction(cast):
    application = houses.submitted(cast.owner)
    return [application.pk, workflow.draft_correction(application, cast.engineer, "site", "x").pk]


def objection(cast):
    process.set_terms(cast, notice=True)
    file = houses.submitted(cast.owner)
    return [file.pk, workflow.record_objection(file, cast.engineer, "A", "B", clock.today()).pk]


def payment(cast):
    process.set_terms(cast, fee=True)
    application = process.pay(cast, houses.submitted(cast.owner))
    return [application.pk, application.payments.get().pk]


def open_inspection(cast):
    process.set_terms(cast, inspections=["completion"])
    inspection = process.ask(houses.approved(cast))
    return [inspection.application_id, inspection.pk]


def notice(cast):
    process.set_terms(cast, notice=True)
    application = process.in_order(cast, houses.submitted(cast.owner))
    sheet = application.neighbour_notices.get().sheet
    make_sheet(sheet.pk)
    return [application.pk, sheet.pk]


RULES = {
    "assign": Rule(POST_ONLY, submitted),
    "withdraw": Rule(OWNER, submitted),
    "amend": Rule(OWNER, approved),
    "paper": Rule(OWNER_AND_OFFICE, notice),
    "documents": Rule(OWNER_AND_OFFICE, submitted),
    "document_kind": Rule(OWNER, lambda cast: [houses.draft(cast.owner).pk, "ownership"]),
    "attachment": Rule(OWNER_AND_OFFICE, document),
    "remove_attachment": Rule(POST_ONLY, document),
    "corrections": Rule(OWNER_AND_OFFICE, submitted),
    "correction": Rule(ENGINEER, correction),
    "formalities": Rule(OWNER_AND_OFFICE, submitted),
    "new_objection": Rule(OFFICE, submitted),
    "settle_objection": Rule(OFFICE, objection),
    "inquiry": Rule(ENGINEER, submitted),
    "receipt": Rule(OFFICE, submitted),
    "cancel_receipt": Rule(OFFICE, payment),
    "extend": Rule(OFFICE, approved),
    "inspections": Rule(OWNER_AND_OFFICE, approved),
    "inspection": Rule((302, 200, 404, 404, 404, IN), open_inspection),
    "inspection_item": Rule(ENGINEER, lambda cast: [*open_inspection(cast), "defects"]),
    "inspection_photos": Rule(ENGINEER, open_inspection),
    "procedure": Rule((403, 403, 403, 403, 200, IN), lambda cast: [cast.office.pk]),
}
