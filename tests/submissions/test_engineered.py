import re

import pytest
from django.urls import reverse

from apps.submissions import workflow
from tests import houses, process

OVERLAPPING, TOO_LONG = {"bay_x_1": "2.2"}, {"bay_x_2": "5.5"}


def approved_sheet(cast, answers):
    application = houses.decide(process.designed(cast.owner, **answers), cast.engineer, "approve")
    return application.sheet.content, houses.sheet_html(application.sheet.content)


def test_a_named_designer_must_send_drawings_and_calculations(cast):
    application = houses.draft(cast.owner, **TOO_LONG, **process.DESIGNER)
    process.attach(application, "design_drawings")
    with pytest.raises(workflow.RefusedError, match="submit: The designer's calculations"):
        houses.submit(application)


def test_a_designer_needs_a_council_number(cast):
    url = reverse("step", args=[houses.draft(cast.owner).pk, "designer"])
    response = cast.owner.client.post(url, {"designer_name": "Test designer"})
    assert list(response.context["form"].errors) == ["designer_council_number"]


def test_drawings_without_a_named_designer_are_no_basis(cast):
    application = houses.draft(cast.owner, **TOO_LONG)
    for kind in ("design_drawings", "calculations"):
        process.attach(application, kind)
    with pytest.raises(workflow.RefusedError, match="needs a named designer"):
        houses.decide(houses.submit(application), cast.engineer, "approve")


def test_the_engineer_ticks_each_failed_rule(cast):
    application = process.designed(cast.owner, **TOO_LONG)
    advice = [finding.rule for finding in application.revision.report.advice]
    data = {"revision": 1, "kind": "approve", "acknowledged": advice}
    response = cast.engineer.client.post(reverse("review", args=[application.pk]), data)
    assert "Tick each finding" in response.context["form"].errors["acknowledged"][0]
    assert process.fresh(application).state == "submitted"


def test_a_designed_foundation_prints_the_frame_and_no_footing(cast):
    record, html = approved_sheet(cast, OVERLAPPING)
    assert record.assessment.outcome == "engineered_foundation"
    for words in ("Footings, strap beams", "Test designer", "T-77", "footings.jpg", "Table 9-8"):
        assert words in html
    assert record.approval.design_files[0].sha256 in html
    assert "Bars each way" not in html and "Approved under NBC" not in html
    assert "Set the base of every footing" not in html


def test_a_designed_building_prints_no_member_of_the_code(cast, client):
    record, html = approved_sheet(cast, TOO_LONG)
    assert "Every structural member" in html and "No member." in html
    assert not re.search(r"\dØ|Table [89]-|drawing-1", html)
    assert "designer&#x27;s own design" in client.get(record.approval.verify_url[21:]).text


def test_a_house_within_the_code_is_approved_under_it_even_with_a_designer(cast):
    record, html = approved_sheet(cast, {})
    assert record.approval.design_files == () and "Approved under NBC 205:2024" in html


def test_a_declared_base_shear_that_is_too_low_is_flagged_to_the_engineer(cast):
    application = process.designed(cast.owner, **TOO_LONG)
    houses.decide(application, cast.engineer, "return")
    frame = {
        "frame_edition": "2020",
        **dict.fromkeys(("frame_column_x", "frame_column_y", "frame_beam_depth"), "450"),
        "frame_beam_width": "300",
        "frame_concrete_mpa": "25",
        "declared_base_shear_kn": "100",
    }
    url = reverse("step", args=[application.pk, "frame"])
    wrong = cast.owner.client.post(url, {**frame, "frame_level_weights_kn": "900; 900"})
    assert list(wrong.context["form"].errors) == ["frame_level_weights_kn"]
    cast.owner.client.post(url, frame)
    revision = houses.submit(application).revision
    assert revision.report.assessment.analysis is not None
    assert any("base shear" in finding.message for finding in revision.to_acknowledge)
    page = cast.engineer.client.get(reverse("review", args=[application.pk])).text
    assert "Understates the demand" in page


def test_nobody_approves_their_own_design(cast):
    cast.engineer.council_number = "t ७७"
    with pytest.raises(workflow.RefusedError, match="You are its designer"):
        houses.decide(process.designed(cast.owner, **TOO_LONG), cast.engineer, "approve")
