"""Run in `naksa shell`: a file on which each operation can succeed, and a token for each role."""

import json
from pathlib import Path
from types import SimpleNamespace
from unittest.mock import patch

from apps.accounts.models import Office, Role, User
from apps.sheets.models import Sheet
from apps.sheets.services import make_sheet
from apps.submissions import clock, workflow
from tests import houses, process
from tests.api.calls import bearer


def _cast():
    office = Office.objects.create(local_unit_id="30608", name="Test office")

    def person(name, **fields):
        return User.objects.create_user(f"{name}@test.example", name=f"Test {name}", **fields)

    return SimpleNamespace(
        office=office,
        owner=person("owner"),
        engineer=person("engineer", role=Role.ENGINEER, office=office, council_number="T-1"),
        officer=person("officer", role=Role.OFFICER, office=office),
        administrator=person("administrator", role=Role.ADMINISTRATOR),
    )


def _addresses(cast):
    """Operations, and the values of their addresses. Each that ends a file has its own."""

    def on(file, *operations, **more):
        return {name: {"application_id": file.pk, **more} for name in operations}

    def corrected():
        file = houses.submitted(cast.owner)
        correction = workflow.draft_correction(file, cast.engineer, "site", "Test")
        return houses.decide(file, cast.engineer, "return"), correction.pk

    process.set_terms(cast, inspections=["plinth", "completion"])
    draft, built = houses.draft(cast.owner), houses.approved(cast)
    process.inspect(cast, built)
    inspection = process.ask(houses.approved(cast))
    photo = workflow.add_photo(inspection, cast.engineer, process.upload(), "Test")
    (returned, open_item), (again, answered) = corrected(), corrected()
    workflow.answer_corrections(again, cast.owner, {answered: "Test"})
    workflow.save_answers(again, cast.owner, {"bay_x_1": "3"})
    document = process.attach(again).pk
    unsent = workflow.draft_correction(houses.submit(again), cast.engineer, "owner", "Test").pk
    found = {
        **on(
            draft,
            "change_draft",
            "upload_document",
            "remove_document",
            file_id=process.attach(draft).pk,
        ),
        **on(houses.draft(cast.owner), "delete_draft"),
        **on(houses.draft(cast.owner), "assess_draft", "submit_application"),
        **on(houses.submitted(cast.owner), "withdraw_application"),
        **on(houses.submitted(cast.owner), "decide"),
        **on(houses.approved(cast), "revoke"),
        **on(built, "amend_application", "extend", "request_inspection", "list_inspections"),
        **on(built, "list_sheets", "download_sheet", "list_decisions", sheet_id=built.sheet.pk),
        **on(returned, "get_application", "answer_correction", correction_id=open_item),
        **on(again, "list_revisions", "get_revision", "list_changes", "assign", number=2),
        **on(again, "list_documents", "download_file", "list_corrections", file_id=document),
        **on(again, "resolve_correction", "draft_correction", correction_id=answered),
        **on(again, "change_correction", "delete_correction", correction_id=unsent),
        **on(
            inspection.application,
            *("get_inspection", "record_found", "add_photo", "remove_photo"),
            inspection_id=inspection.pk,
            item_key="column-1-b2",
            file_id=photo.pk,
        ),
    }
    ending = process.ask(houses.approved(cast))
    found |= on(ending.application, "conclude_inspection", inspection_id=ending.pk)
    process.set_terms(cast, second_signature=True)
    found |= on(houses.approved(cast), "sign", "get_review")
    process.set_terms(cast, notice=True, inquiry=True, fee=True)
    heard = process.inquire(cast, process.after_the_notice(cast))
    process.pay(cast, heard, amount=1)
    objection = workflow.record_objection(heard, cast.engineer, "Test", "Test", clock.today())
    return found | on(
        heard,
        *("get_formalities", "record_objection", "settle_objection", "record_inquiry"),
        *("record_payment", "cancel_payment", "find_in_order"),
        objection_id=objection.pk,
        payment_id=heard.payments.get().pk,
    )


def run(path):
    cast = _cast()
    addresses = _addresses(cast) | {"get_local_unit": {"code": "30608"}}
    # Drawing the real sheets would take the processor from the server.
    with patch("apps.sheets.services.sheet_pdf", lambda record: b"%PDF-test"):
        for sheet in Sheet.objects.all():
            make_sheet(sheet.pk)
    tokens = {role: bearer(getattr(cast, role)) for role in ("owner", "engineer", "officer")}
    Path(path).write_text(json.dumps({"tokens": tokens, "addresses": addresses}, default=str))
