"""Houses and applications for tests to start from."""

import json
import uuid
from decimal import Decimal
from pathlib import Path

from apps.assessments.example import EXAMPLE
from apps.core.reading import build_document
from apps.drawings.pages import TitleBlock, drawing_pages
from apps.rud.completion import with_office_figures
from apps.rud.engine import select
from apps.rud.figure_bars import OfficeFigures
from apps.rud.takeoff.whole import take_off
from apps.sheets.models import FigureEntry
from apps.sheets.rendering import compose
from apps.submissions import workflow
from apps.submissions.steps import Draft

CASES = Path(__file__).parent / "cases"
DATA = Path(__file__).parent / "data"
CASE_NAMES = sorted(path.name.split(".")[0] for path in CASES.glob("*.expected.json"))
PASSWORD = "a long test phrase"

OWNER = {
    "owner_name": "नमुना श्रेष्ठ",
    "owner_phone": "9841000000",
    "plot_number": "1234",
    "area_sq_ft": "4 aana 2 paisa",
}
# In ward 1 both standards give type D, so the only advice is on the design basis.
ANSWERS = {**EXAMPLE, **OWNER, "ward": "1"}
# Made up for the tests. These are not the printed code's values.
FIGURES = OfficeFigures(
    entered_by="Test engineer",
    entered_on="2026-01-01",
    plinth_2={"diameter_mm": 12, "top": 2, "bottom": 3},
    plinth_3={"diameter_mm": 16, "top": 3, "bottom": 3},
    strap_2={"top": 4, "bottom": 3, "stirrup_mm": 8, "stirrup_legs": 2, "stirrup_spacing_mm": 100},
    strap_3={"top": 5, "bottom": 4, "stirrup_mm": 10, "stirrup_legs": 4, "stirrup_spacing_mm": 100},
    slab={"option": "I", "bottom_spacing_mm": 150, "top_spacing_mm": 200, "top_reach_percent": 30},
    stair={"main_spacing_mm": 150, "distribution_spacing_mm": 200},
    inner_ties={"shape": "closed"},
)


def case(name):
    return json.loads((CASES / f"{name}.json").read_text())


def pit(*impressions, depth=1.5, **more):
    return {"depth_m": depth, "impressions_mm": list(impressions), **more}


def house(site=None, **building):
    """Two storeys on good ground that pass every rule without advice."""
    return {
        "site": {
            "local_unit": "30608",
            "hazards": [],
            "test_pits": [pit(10, 10, 10), pit(10, 10, 10)],
            **(site or {}),
        },
        "building": {
            "occupancy": "residential",
            "bays_x_m": [3, 3, 3],
            "bays_y_m": [3, 3, 3],
            "storey_heights_m": [3, 3],
            "staircase": {"bay_x": 1, "bay_y": 1},
            "departures": [],
            **building,
        },
    }


def on_soil(kpa):
    return {"test_pits": [], "bearing_capacity_kpa": kpa}


def selected(document, z="0.35", site_type="D"):
    return select(build_document(document), Decimal(z), site_type)


def taken_off(document, z="0.35", site_type="D", figures=None):
    building = build_document(document).building
    return take_off(
        building, with_office_figures(selected(document, z, site_type), building, figures)
    )


def pages_of(*arguments):
    block = TitleBlock("नमुना श्रेष्ठ " * 12, "Plot 1234, " * 20, "TEST-1", "NOT APPROVED", "A date")
    return drawing_pages(taken_off(*arguments), block)


def sheet_html(record):
    return compose(record)[0]


def finding(selection, rule):
    (found,) = (each for each in selection.findings if each.rule == rule)
    return found


def rules(selection, status):
    return {each.rule for each in selection.findings if each.status == status}


def draft(user, **answers):
    return workflow.start(user, uuid.uuid4(), {**ANSWERS, **answers})


def submit(application):
    application.refresh_from_db()
    workflow.submit(application, application.applicant, Draft(application.answers).fingerprint)
    application.refresh_from_db()
    return application


def submitted(user, **answers):
    return submit(draft(user, **answers))


def decide(application, engineer, kind, comments="Test comment"):
    entry = FigureEntry.in_force(application.office)
    review = workflow.Review(
        revision=application.revision.number,
        site_url="https://naksa.example/",
        figure_entry=entry and entry.pk,
        acknowledged=[finding.rule for finding in application.revision.to_acknowledge],
    )
    workflow.decide(application, engineer, kind, comments, review)
    application.refresh_from_db()
    return application


def approved(cast, **answers):
    return decide(submitted(cast.owner, **answers), cast.engineer, "approve")
