import hashlib

from apps.sheets.services import make_sheet
from apps.submissions import clock, workflow
from tests import houses, process
from tests.api.calls import HOUSE, Program, fields


def approve(engineer, file):
    review = engineer.get(file, "review/")
    rules = [finding["rule"] for finding in review["to_acknowledge"]]
    seen = {key: review[key] for key in ("revision", "figure_entry")}
    return engineer.post(file, "decisions/", {**seen, "kind": "approve", "acknowledged": rules})


def inspect(owner, engineer, file, **found):
    visit = owner.get(file, "inspections/")["next_visit"]
    asked = owner.post(file, "inspections/", {"visit": visit}, status=201)
    at = f"inspections/{asked['id']}/"
    for group in engineer.get(file, at)["findings"]["groups"]:
        item = group["items"][0]
        values = {
            each["key"]: found.get(each["key"], each["approved"]) for each in item["measures"]
        }
        engineer.call("put", file, f"{at}items/{item['key']}/", {"values": values})
    conclusion = {"outcome": "failed" if found else "passed", "inspected_on": clock.today()}
    return engineer.post(file, f"{at}conclude/", conclusion)


def test_a_house_goes_from_creation_to_its_completion_certificate(cast, owner, engineer):
    process.set_terms(cast, **process.EVERY_STEP, documents={"ownership": "required"})
    officer = Program(cast.officer)
    with clock.days_ago(30):
        file = owner.create()
        assert "lalpurja" in file["draft"]["obstacle"]
        first = owner.upload(file["id"], "documents/", kind="ownership", file=process.picture())
        assert owner.submit(file)["reference"].endswith("-0001")
        asked = {"target": "documents:ownership", "text": "Unreadable"}
        at = f"corrections/{engineer.post(file, 'corrections/', asked, status=201)['id']}/"
        engineer.post(file, "decisions/", {"revision": 1, "kind": "return"})
    with clock.days_ago(25):
        clearer = {"file": process.picture(colour="red"), "replaces": first["id"]}
        owner.upload(file["id"], "documents/", kind="ownership", **clearer)
        taller = houses.house({"ward": 1}, storey_heights_m=[3, 3, 3])
        owner.call("patch", file, body={"document": taller})
        owner.submit(file, status=409)
        owner.call("put", file, f"{at}answer/", {"text": "Scanned again"})
        assert owner.submit(file)["revision"] == 2
        changes = engineer.get(file, "revisions/2/changes/")["results"]
        assert {"Answers", "Documents", "Members"} <= {change["section"] for change in changes}
        engineer.post(file, "in-order/", {"revision": 2}, status=409)
        resolved = engineer.call("put", file, f"{at}resolution/", {"resolved": True})
        assert resolved["replies"] == [{"revision": 2, "text": "Scanned again"}]
        assert engineer.post(file, "in-order/", {"revision": 2})["holder"] == "neighbours"
        said = {"objector": "Test neighbour", "grounds": "Too near", "received_on": clock.today()}
        objection = officer.post(file, "objections/", said, status=201)
    workflow.close_lapsed_notices()

    engineer.post(file, f"objections/{objection['id']}/settle/", {"settlement": "Withdrawn"})
    report = {"present": "Test witness", "findings": "In order", "is_favourable": True}
    engineer.post(file, "inquiry/", {**report, "held_on": clock.today()}, status=201)
    # Three floors of 9 m by 9 m are 243 m², or 2,615.63 sq ft, at Rs 10.
    assert owner.get(file, "formalities/")["fee"]["balance"] == "26156.30"
    receipt = {"receipt_number": "R-1", "amount": "26156.30", "paid_on": clock.today()}
    slip = engineer.post(file, "payments/", {**receipt, "amount": "1"}, status=201)
    assert engineer.post(file, f"payments/{slip['id']}/cancel/")["cancelled_at"]
    engineer.post(file, "payments/", receipt, status=201)
    assert approve(engineer, file)["state"] == "endorsed"
    [read] = officer.get(file, "review/")["recommendations"]
    granted = officer.post(file, "sign/", {"recommendation": read["id"], "kind": "approve"})
    # The notice held it from 25 days ago to the end of its 15th day.
    assert granted["days_held"] == {"applicant": 5, "neighbours": 16, "office": 9}

    assert inspect(owner, engineer, file, side=200)["outcome"] == "failed"
    assert owner.get(file)["stage"] == "mending"
    again = engineer.post(file, "inspections/", {"visit": "plinth"}, status=201)["findings"]
    items = [item for group in again["groups"] for item in group["items"]]
    assert {each["earlier"] for item in items for each in item["measures"]} == {None, 200}
    for visit in ("plinth", "superstructure", "completion"):
        assert inspect(owner, engineer, file)["visit"] == visit
    assert owner.get(file)["stage"] == "completed"
    decisions = owner.get(file, "decisions/")["results"]
    assert [(each["revision"], each["kind"]) for each in decisions] == [
        (1, "return"),
        (2, "approve"),
    ]

    sheets = owner.get(file, "sheets/")["results"]
    kinds = "notice inquiry approval plinth superstructure completion"
    assert " ".join(sheet["kind"] for sheet in sheets) == kinds
    pk = sheets[-1]["id"]
    assert not sheets[-1]["is_ready"] and owner.get(file, f"sheets/{pk}/", status=409)
    make_sheet(pk)
    certificate = owner.get(file, "sheets/")["results"][-1]
    pdf = owner.client.get(certificate["url"], headers={"Accept": "application/pdf"}).getvalue()
    assert hashlib.sha256(pdf).hexdigest() == certificate["sha256"]
    assert pdf == cast.engineer.client.get(f"/applications/{file['id']}/papers/{pk}.pdf").getvalue()
    assert "Completion certificate" in cast.visitor.client.get(certificate["verify_url"]).text


def test_an_amendment_supersedes_the_approval_and_can_be_extended_and_revoked(
    cast, owner, engineer
):
    first = houses.approved(cast)
    amendment = owner.post(first, "amend/")
    assert owner.get(first)["open_amendment_id"] == amendment["id"]
    assert engineer.get(first)["open_amendment_id"] is None
    owner.call("patch", amendment, body=HOUSE)
    owner.submit(amendment)
    approved = approve(engineer, amendment)
    assert owner.get(first)["superseded_by"] == approved["reference"]
    assert owner.get(first, "sheets/")["results"][0]["standing"] == "superseded"
    assert engineer.post(amendment, "extend/")["build_by"] > approved["build_by"]
    assert fields(engineer.post(amendment, "revoke/", {"reason": " "}, status=409)) == ["reason"]
    engineer.post(amendment, "revoke/", {"reason": "Forged"})
    assert owner.get(amendment)["reason"] == "Forged"


def test_a_decision_needs_the_latest_revision_and_its_own_findings(cast, engineer):
    file = houses.submitted(cast.owner)
    for change, status, field in (
        ({"revision": 2}, 409, ""),
        ({"acknowledged": []}, 409, "acknowledged"),
        ({"acknowledged": ["design_basis", "made_up"]}, 400, "acknowledged"),
        ({"replaces": ["made-up"]}, 400, "replaces"),
    ):
        body = {"revision": 1, "kind": "approve", "acknowledged": ["design_basis"], **change}
        assert fields(engineer.post(file, "decisions/", body, status=status)) == [field]
    assert engineer.get(file, "decisions/") == {"results": []}


def test_a_file_is_assigned_and_withdrawn(cast, owner, engineer):
    file = houses.submitted(cast.owner)
    elsewhere = {"assignee": cast.other_engineer.pk}
    assert fields(engineer.call("put", file, "assignee/", elsewhere, status=400)) == ["assignee"]
    engineer.call("put", file, "assignee/", {"assignee": cast.engineer.pk})
    assert owner.get(file)["held_by"] == "Test engineer, Test office, Kathmandu"
    owner.call("delete", file, status=409)
    assert owner.post(file, "withdraw/", {"reason": "Sold"})["state"] == "withdrawn"
    owner.call("patch", file, body=HOUSE, status=409)


def test_a_drafted_correction_is_changed_and_deleted(cast, engineer):
    file = houses.submitted(cast.owner)
    made = engineer.post(file, "corrections/", {"target": "site", "text": "A"}, status=201)
    at = f"corrections/{made['id']}/"
    changed = engineer.call("put", file, at, {"target": "layout", "text": "B"})
    assert changed == {**made, "target": "layout", "text": "B"}
    engineer.call("delete", file, at, status=204)
    assert engineer.get(file, "corrections/")["results"] == []


def test_what_is_found_is_read_in_millimetres_and_checked_as_on_the_page(cast, engineer):
    process.set_terms(cast, inspections=["plinth"])
    inspection = process.ask(houses.approved(cast))

    def record(key, status=200, **values):
        at = f"inspections/{inspection.pk}/items/{key}/"
        return engineer.call("put", inspection.application, at, {"values": values}, status=status)

    bay = record("grid", bay_ab=3000, bay_bc="3.6 m")["measures"]
    assert [(each["found"], each["falls_short"]) for each in bay[:2]] == [
        (3000, True),
        (3600, False),
    ]
    for values in ({"bay_ab": 3}, {"bay_ab": "wide"}, {"bay_ab": 2.5}, {"bay_zz": 3000}):
        assert fields(record("grid", 400, **values)) == [f"values.{next(iter(values))}"]
    record("no-such-item", 404)
    assert process.fresh(inspection).found["grid"]["values"] == {"bay_ab": 3000, "bay_bc": 3600}
