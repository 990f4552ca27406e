"""Neither side sees what the other has not sent, and nobody else sees anything."""

import re
from uuid import uuid4

from apps.submissions import clock, workflow
from tests import houses, process
from tests.api.calls import ROOT, Program

ELSEWHERE = ("other_engineer", "stranger", "administrator")


def operations(schema, file):
    for path, methods in schema["paths"].items():
        if "{application_id}" in path:
            path = path.replace("{application_id}", str(file.pk))
            path = re.sub(r"{(file|inspection|sheet)_id}", str(uuid4()), path)
            for method, operation in methods.items():
                yield method, re.sub(r"{\w+}", "1", path), operation["description"]


def test_every_operation_refuses_those_whom_it_is_not_for(cast, schema):
    file, draft = houses.submitted(cast.owner), houses.draft(cast.owner)
    people = {
        name: Program(getattr(cast, name)).client
        for name in (*ELSEWHERE, "owner", "engineer", "officer")
    }
    refused = {
        "For the applicant and the office.": (),
        "For the applicant.": ("engineer", "officer"),
        "For the office's engineers and its officer.": ("owner",),
        "For the office's engineers.": ("owner", "officer"),
        "For the Chief Administrative Officer.": ("owner", "engineer"),
    }
    for method, path, description in operations(schema, file):
        [roles] = (names for words, names in refused.items() if description.endswith(words))
        expected = dict.fromkeys(ELSEWHERE, 404) | dict.fromkeys(roles, 403)
        got = {name: people[name].generic(method, path).status_code for name in expected}
        assert got == expected, (method, path)
        assert cast.owner.client.generic(method, path).status_code == 401
    for method, path, _description in operations(schema, draft):
        assert people["engineer"].generic(method, path).status_code == 404
    assert {name: people[name].get(ROOT).json()["count"] for name in people} == {
        **dict.fromkeys(ELSEWHERE, 0),
        **{"owner": 2, "engineer": 1, "officer": 1},
    }


def everything(program, file):
    ends = ("", "revisions/", "revisions/1/", "revisions/1/changes/", "documents/", "corrections/")
    ends += ("decisions/", "formalities/", "inspections/", "sheets/")
    return [program.get(), *(program.get(file, end) for end in ends)]


def test_the_office_sees_nothing_that_the_applicant_has_not_sent(cast, owner, engineer):
    draft = houses.draft(cast.owner)
    sent = process.attach(draft)
    file = houses.submit(draft)
    correction = workflow.draft_correction(file, cast.engineer, "site", "Dig deeper")
    houses.decide(file, cast.engineer, "return")
    before = everything(engineer, file), engineer.get(file, "review/")
    owner.call("patch", file, body={"answers": {"owner_name": "Unsent", "local_unit": "40504"}})
    owner.call("put", file, f"corrections/{correction.pk}/answer/", {"text": "Unsent"})
    owner.call("delete", file, f"documents/{sent.pk}/", status=204)
    added = owner.upload(file.pk, "documents/", kind="other", file=process.picture("PDF"))
    assert (everything(engineer, file), engineer.get(file, "review/")) == before
    assert engineer.get(q="Unsent")["count"] == 0
    assert engineer.client.get(added["url"]).status_code == 404
    assert owner.client.get(added["url"]).getvalue().startswith(b"%PDF")
    assert [each["id"] for each in owner.get(file, "documents/")["replaced"]] == [str(sent.pk)]


def test_the_applicant_sees_no_draft_or_recommendation_even_as_an_engineer_of_the_office(cast):
    process.set_terms(cast, second_signature=True)
    cast.owner.role, cast.owner.office = "engineer", cast.office
    cast.owner.save()
    owner, file = Program(cast.owner), houses.submitted(cast.owner)
    before = everything(owner, file)
    correction = workflow.draft_correction(file, cast.engineer, "site", "Unsent")
    assert everything(owner, file) == before
    owner.call("put", file, f"corrections/{correction.pk}/answer/", {"text": "x"}, status=404)
    owner.post(file, "decisions/", {"revision": 1, "kind": "reject", "comments": "x"}, status=409)
    houses.decide(file, cast.engineer, "reject", "Unsent")
    assert "Unsent" not in str([everything(owner, file), owner.get(file, "review/", status=409)])


def test_the_applicant_sees_an_inspections_findings_only_once_it_is_concluded(
    cast, owner, engineer
):
    process.set_terms(cast, inspections=["plinth"])
    inspection = process.measure(cast, process.ask(houses.approved(cast)), side=200)
    file, at = inspection.application, f"inspections/{inspection.pk}/"
    engineer.upload(file.pk, f"{at}photos/", 409, file=process.picture("PDF"))
    wrong = engineer.upload(file.pk, f"{at}photos/", file=process.picture(colour="red"))
    engineer.call("delete", file, f"{at}photos/{wrong['id']}/", status=204)
    photo = engineer.upload(file.pk, f"{at}photos/", file=process.picture(), caption="B2")
    assert owner.get(file, at)["findings"] is None
    assert owner.post(file, "inspections/", {"visit": "plinth"}, status=201)["findings"] is None
    assert owner.client.get(photo["url"]).status_code == 404
    engineer.post(file, f"{at}conclude/", {"outcome": "failed", "inspected_on": clock.today()})
    assert owner.get(file, at)["findings"]["photos"] == [photo]
    assert owner.client.get(photo["url"]).getvalue() == process.picture().read()
