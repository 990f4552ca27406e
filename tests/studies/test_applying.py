"""Both studies as steps of an application, frozen with its revision."""

from django.urls import reverse

from apps.studies import examples
from tests import houses
from tests.studies.samples import BEAMS, COLUMNS, FOOTINGS, LOG, PLINTH
from tests.studies.test_tools import file


def test_an_uploaded_log_is_shown_then_frozen_and_reviewed(cast):
    application = houses.draft(cast.owner)
    step = reverse("step", args=[application.pk, "borehole"])
    assert 'value="2, 3, 4"' in cast.owner.client.post(step, {"borehole_file": file(LOG)}).text
    assert (
        "Row 2, Soil"
        in cast.owner.client.post(
            step, {"borehole_file": file("Depth,Soil\n1,?\n"), "borehole_name": "Kept"}
        ).text
    )
    cast.owner.client.post(step, {"borehole_file": file(LOG)})
    revision = houses.submit(application).revision
    assert revision.outcome == "engineered_foundation"
    assert revision.report.assessment.soil.liquefiable_m
    assert (
        "Does not hold" in cast.engineer.client.get(reverse("review", args=[application.pk])).text
    )


def test_a_frame_that_falls_short_is_reviewed_as_an_engineered_design(cast):
    application = houses.submitted(cast.owner, **examples.EXISTING)
    assert application.revision.outcome == "engineered_design"
    page = cast.engineer.client.get(reverse("review", args=[application.pk])).text
    assert "Side: has 300 mm, needs 350 mm" in page and "approves nothing" in page
    step = reverse("step", args=[houses.draft(cast.owner, **examples.EXISTING).pk, "existing"])
    assert 'value="4-16+4-12"' in cast.owner.client.get(step).text


def test_an_approved_sheet_builds_only_the_added_storeys(cast):
    def typed(*groups):
        return [{key: str(value) for key, value in group.items()} for group in groups]

    fitting = {
        "existing_starter_bars_mm": "1500",
        "existing_columns": typed(COLUMNS),
        "existing_beams": typed(BEAMS, PLINTH),
        "existing_footings": typed({**FOOTINGS, "size_m": 2.25}),
    }
    application = houses.approved(cast, **{**examples.EXISTING, **fitting})
    assert application.revision.outcome == "rud"
    html = houses.sheet_html(application.sheet.content)
    assert "Build only the added storeys" in html and "Ground floor: corner" not in html
