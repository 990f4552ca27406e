import pytest
from django.urls import reverse

from apps.submissions import changes, workflow
from tests import houses, process


def page(person, route, application, *more):
    return person.client.get(reverse(route, args=[application.pk, *more])).text


def ask(cast, application, target, text):
    url = reverse("corrections", args=[application.pk])
    cast.engineer.client.post(url, {"target": target, "text": text})
    return application.corrections.get(text=text)


def act(cast, correction, **data):
    url = reverse("correction", args=[correction.application_id, correction.pk])
    return cast.engineer.client.post(url, data, follow=True)


def answered(cast, application, text="Test answer"):
    asked = application.corrections.sent().unresolved()
    workflow.answer_corrections(application, cast.owner, {each.pk: text for each in asked})
    return houses.submit(application)


def test_drafts_can_be_changed_until_they_are_sent_together(cast):
    application = houses.submitted(cast.owner)
    first, second, third = (ask(cast, application, "layout", text) for text in "abc")
    act(cast, first, target="site", text="Dig <deeper>")
    act(cast, second, action="delete")
    houses.decide(application, cast.engineer, "return", "")
    sent = application.corrections.sent()
    assert [(each.section, each.text) for each in sent] == [
        ("site", "Dig <deeper>"),
        ("layout", "c"),
    ]
    assert {each.sent_at for each in sent} == {application.decision.decided_at}
    answered(cast, application)
    assert "has been sent" in act(cast, third, action="delete").text
    assert "has been sent" in act(cast, third, target="site", text="Other words").text


def test_each_item_needs_an_answer_which_the_office_sees_only_on_resubmission(cast):
    application = houses.submitted(cast.owner)
    layout = ask(cast, application, "layout", "Shorten it")
    receipt = ask(cast, application, "documents:tax_receipt", "Send it")
    houses.decide(application, cast.engineer, "return", "")
    step = reverse("step", args=[application.pk, "layout"])
    cast.owner.client.post(step, {**houses.ANSWERS, f"reply_{layout.pk}": "It is 3 m now"})
    with pytest.raises(workflow.RefusedError, match="1 is left"):
        houses.submit(application)
    upload = reverse("document_kind", args=[application.pk, "tax_receipt"])
    cast.owner.client.post(upload, {f"reply_{receipt.pk}": "Here it is", "file": process.picture()})
    assert "It is 3 m now" not in page(cast.engineer, "corrections", application)
    houses.submit(application)
    seen = page(cast.engineer, "corrections", application)
    assert "It is 3 m now" in seen and "Here it is" in seen


def test_a_correction_can_ask_for_a_document_that_the_checklist_leaves_out(cast):
    application = houses.submitted(cast.owner)
    ask(cast, application, "documents:consent", "Your brother owns half")
    houses.decide(application, cast.engineer, "return", "")
    assert "Your brother owns half" in page(cast.owner, "document_kind", application, "consent")


def test_an_open_item_blocks_approval_and_goes_round_again(cast):
    application = houses.submitted(cast.owner)
    item = ask(cast, application, "layout", "Shorten it")
    for answer in ("First try", "Second try"):
        with pytest.raises(workflow.RefusedError, match="1 correction is still open"):
            houses.decide(application, cast.engineer, "approve")
        houses.decide(application, cast.engineer, "return", "")
        with pytest.raises(workflow.RefusedError, match="Answer the engineer's correction"):
            houses.submit(application)
        answered(cast, application, answer)
    assert [(r.revision.number, r.text) for r in item.replies.all()] == [
        (2, "First try"),
        (3, "Second try"),
    ]
    assert 'value="approve"' not in page(cast.engineer, "review", application)
    act(cast, item, action="resolve")
    assert houses.decide(application, cast.engineer, "approve").state == "approved"


def test_an_answer_that_is_too_long_is_named_and_the_step_is_still_saved(cast):
    application = houses.submitted(cast.owner)
    item = ask(cast, application, "layout", "Shorten it")
    houses.decide(application, cast.engineer, "return", "")
    typed = {**houses.ANSWERS, "bay_x_2": "3.1", f"reply_{item.pk}": "x" * 2001}
    response = cast.owner.client.post(reverse("step", args=[application.pk, "layout"]), typed)
    assert "at most 2000 characters" in response.text and "x" * 2001 in response.text
    assert process.fresh(application).answers["bay_x_2"] == "3.1"


def test_the_engineer_sees_what_changed_members_included(cast):
    application = houses.decide(houses.submitted(cast.owner), cast.engineer, "return")
    no_pits = {key: "" for key in houses.ANSWERS if key.startswith("pit_")}
    workflow.save_answers(application, cast.owner, {**no_pits, "bearing_capacity_kpa": "200"})
    process.attach(application, name="new.jpg")
    sections = dict(changes.since_the_last(houses.submit(application).revision).sections)
    assert ("Bearing capacity", "150 kN/m²", "200 kN/m²") in sections["Answers"]
    assert sections["Documents"][0].after.startswith("new.jpg")
    # The case's own result: the four footings round the stair are 2.25 m square at 150 kN/m².
    stair = next(row for row in sections["Members"] if row.label == "Footings: A1, A2, B1, B2")
    assert stair.before.startswith("2250 × 2250") and not stair.after.startswith("2250")
    assert all(row.label.startswith("Footings") for row in sections["Members"])
    assert "What changed since revision 1" in page(cast.engineer, "review", application)


def test_a_resubmission_without_a_change_says_so(cast):
    application = houses.decide(houses.submitted(cast.owner), cast.engineer, "return")
    assert "Nothing changed" in page(cast.engineer, "review", houses.submit(application))


def test_an_applicant_can_withdraw_until_the_decision(cast):
    application, approved = houses.submitted(cast.owner), houses.approved(cast)
    for each in (application, approved):
        cast.owner.client.post(reverse("withdraw", args=[each.pk]), {"reason": "Sold <it>"})
    assert [process.fresh(each).state for each in (application, approved)] == [
        "withdrawn",
        "approved",
    ]
    assert "Sold &lt;it&gt;" in page(cast.engineer, "review", application)
    with pytest.raises(workflow.RefusedError, match="has withdrawn"):
        houses.decide(application, cast.engineer, "approve")
