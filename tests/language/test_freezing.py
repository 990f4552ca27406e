"""What is stored never depends on the language, and translating it changes no figure."""

import json
import re
from dataclasses import asdict

import pytest
from django.core.management import call_command
from django.urls import reverse
from django.utils import translation
from openpyxl import load_workbook

from apps.assessments.report import Report
from apps.core.reading import build_document
from apps.sheets.models import FigureEntry
from apps.sheets.record import SheetRecord
from apps.submissions import papers
from apps.submissions.forms.procedure import TermsForm
from apps.submissions.steps import Draft
from apps.submissions.terms import Terms
from tests import houses, process

pytestmark = pytest.mark.usefixtures("db", "quick_pdf")


def nepali():
    return translation.override("ne")


def figures(value):
    """Each text as its numbers, whose order a language may change."""
    if isinstance(value, str):
        return sorted(re.findall(r"\d+(?:\.\d+)?", value))
    if isinstance(value, dict):
        return {name: figures(each) for name, each in value.items()}
    return [figures(each) for each in value] if isinstance(value, list | tuple) else value


@pytest.mark.parametrize("name", houses.CASE_NAMES)
def test_a_frozen_assessment_reads_as_a_fresh_nepali_one_with_the_same_figures(name):
    document = build_document(houses.case(name))
    frozen = Report.of(document).completed(houses.FIGURES)
    with nepali():
        shown = frozen.translated().assessment
        assert shown == Report.of(document).completed(houses.FIGURES).assessment
    assert not any(finding.title.isascii() for finding in shown.findings)
    assert figures(shown.model_dump()) == figures(frozen.assessment.model_dump())
    assert frozen.translated().assessment == frozen.assessment


def test_the_bars_to_cut_are_the_same_in_both_languages():
    def bars():
        takeoff = houses.taken_off(houses.house(), figures=houses.FIGURES)
        return figures([asdict(bar) for bar in takeoff.bars]), takeoff.steel_kg

    english = bars()
    with nepali():
        assert bars() == english


def test_a_text_that_todays_engine_would_not_write_stays_as_frozen():
    report = Report.of(build_document(houses.house()))
    first, *rest = report.assessment.notes
    older = first.model_copy(update={"text": first.text.replace("20", "25")})
    assert older != first
    frozen = Report(report.document, report.assessment.model_copy(update={"notes": (older, *rest)}))
    with nepali():
        shown = frozen.translated().assessment.notes
    assert shown[0].text == older.text and not shown[1].text.isascii()


def test_revision_fingerprint_and_sheet_are_the_same_from_a_nepali_office(cast):
    values = houses.FIGURES.model_dump(mode="json")
    FigureEntry.objects.create(office=cast.office, engineer=cast.engineer, values=values)

    def stored():
        submitted = process.designed(cast.owner, bearing_capacity_kpa="40")
        fingerprint = Draft(submitted.answers).fingerprint
        house = houses.decide(submitted, cast.engineer, "approve")
        revision, record = house.revision, house.sheet.record
        assert record["approval"]["design_files"] and record["assessment"]["figure_bars"]
        sheet = record["assessment"], record["approval"]["design_files"], record["language"]
        return fingerprint, revision.document, revision.assessment, sheet

    english = stored()
    with nepali():
        assert stored() == english


@pytest.mark.parametrize(("office", "reader"), [("en", "ne"), ("ne", "en")])
def test_issued_papers_are_in_the_offices_language_whoever_decides(cast, office, reader):
    process.set_terms(cast, sheet_language=office, inspections=["completion"])
    with translation.override(reader):
        house = houses.approved(cast)
        certificate = process.inspect(cast, house).sheet
        pages = [houses.sheet_html(sheet.content) for sheet in (house.sheet, certificate)]
    assert all(f'<html lang="{office}">' in page and house.reference in page for page in pages)
    assert ("नक्सा स्वीकृति पत्र" in pages[0]) == ("निर्माण सम्पन्न" in pages[1]) == (office == "ne")


def test_an_office_sets_the_language_and_an_older_form_leaves_it(cast):
    address = reverse("procedure", args=[cast.office.pk])
    form = TermsForm(Terms())
    posted = {field.name: field.value() for field in form if field.value()}
    for data in ({**posted, "sheet_language": "ne"}, {**posted, "sheet_language": ""}):
        assert cast.officer.client.post(address, data).status_code == 302
        assert houses.submitted(cast.owner).terms.sheet_language == "ne"


def test_a_record_from_before_there_was_nepali_prints_in_english(cast):
    record = houses.approved(cast).sheet.record
    del record["language"]
    with nepali():
        assert "Building approval sheet" in houses.sheet_html(SheetRecord.model_validate(record))


def test_an_unapproved_set_follows_whoever_asks(cast):
    draft = houses.draft(cast.owner)
    with nepali():
        record = papers.current_record(draft)
    assert "स्वीकृत नभएको: यसअनुसार नबनाउनुहोस्" in houses.sheet_html(record)


def test_the_sheet_command_takes_a_language(tmp_path, capsys):
    (tmp_path / "house.json").write_text(json.dumps(houses.house()))
    call_command("sheet", tmp_path / "house.json", output=tmp_path / "a.xlsx", language="ne")
    assert "स्टिल" in load_workbook(tmp_path / "a.xlsx").sheetnames
    assert "NOT APPROVED" in capsys.readouterr().out
