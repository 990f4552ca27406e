from apps.sheets.services import make_sheet
from apps.submissions import clock, workflow
from tests import houses, process
from tests.access.rules import ALL, IN, OWNER, OWNER_AND_OFFICE, SIGNED_IN, Rule

OFFICE = (404, 200, 404, 404, 404, IN)
ENGINEER = (403, 200, 404, 403, 403, IN)
POST_ONLY = (405, 405, 405, 405, 405, IN)


def draft(cast):
    return [houses.draft(cast.owner).pk]


def submitted(cast):
    process.set_terms(cast, **process.EVERY_STEP)
    return [houses.submitted(cast.owner).pk]


def approved(cast):
    process.set_terms(cast, inspections=["plinth"])
    application = houses.approved(cast)
    make_sheet(application.sheet.pk)
    return [application.pk]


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
    **dict.fromkeys(("applications", "new_application"), Rule(SIGNED_IN)),
    "step": Rule(OWNER, lambda cast: [*draft(cast), "layout"]),
    **dict.fromkeys(("check_answers", "discard"), Rule(OWNER, draft)),
    "seen_edition": Rule(POST_ONLY, lambda cast: [*draft(cast), 1]),
    "application": Rule((200, 302, 404, 404, 404, IN), submitted),
    "revision": Rule(OWNER_AND_OFFICE, lambda cast: [*submitted(cast), 1]),
    **dict.fromkeys(("sheet", "sheet_status"), Rule(OWNER_AND_OFFICE, approved)),
    "drawings": Rule(OWNER_AND_OFFICE, submitted),
    "export": Rule(OWNER_AND_OFFICE, lambda cast: [*submitted(cast), "xlsx"]),
    "preview": Rule(OWNER, submitted),
    "preview_pdf": Rule((302, 404, 404, 404, 404, IN), submitted),
    "verify": Rule(ALL, lambda cast: [houses.approved(cast).sheet.token]),
    "figure_bars": Rule((403, 200, 200, 403, 403, IN), officer=403),
    "queue": Rule((403, 200, 200, 403, 403, IN)),
    "review": Rule(OFFICE, submitted),
    "revoke": Rule(OFFICE, approved),
    "assign": Rule(POST_ONLY, submitted),
    "withdraw": Rule(OWNER, submitted),
    "amend": Rule(OWNER, approved),
    "paper": Rule(OWNER_AND_OFFICE, notice),
    "documents": Rule(OWNER_AND_OFFICE, submitted),
    "document_kind": Rule(OWNER, lambda cast: [*draft(cast), "ownership"]),
    "attachment": Rule(OWNER_AND_OFFICE, document),
    "remove_attachment": Rule(POST_ONLY, document),
    "corrections": Rule(OWNER_AND_OFFICE, submitted),
    "correction": Rule(ENGINEER, correction, officer=403),
    "formalities": Rule(OWNER_AND_OFFICE, submitted),
    "new_objection": Rule(OFFICE, submitted),
    "settle_objection": Rule(OFFICE, objection),
    "inquiry": Rule(ENGINEER, submitted, officer=403),
    "receipt": Rule(OFFICE, submitted),
    "cancel_receipt": Rule(OFFICE, payment),
    "extend": Rule(OFFICE, approved),
    "inspections": Rule(OWNER_AND_OFFICE, approved),
    "inspection": Rule((302, 200, 404, 404, 404, IN), open_inspection),
    "inspection_item": Rule(
        ENGINEER, lambda cast: [*open_inspection(cast), "defects"], officer=403
    ),
    "inspection_photos": Rule(ENGINEER, open_inspection, officer=403),
    "procedure": Rule((403, 403, 403, 403, 200, IN), lambda cast: [cast.office.pk], officer=200),
}
