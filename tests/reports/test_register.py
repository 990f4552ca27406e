import csv
import io
from datetime import date, datetime

import pytest
from django.urls import reverse
from openpyxl import load_workbook

from apps.accounts.models import AuditEntry, Office
from apps.core.dates import NEPAL
from apps.reports import spreadsheets
from apps.submissions import workflow
from tests import houses


def content(person, url):
    response = person.client.get(url)
    assert response["Content-Disposition"].startswith("attachment")
    return b"".join(response.streaming_content)


def csv_rows(person, url="/register.csv"):
    raw = content(person, url)
    assert raw.startswith(b"\xef\xbb\xbf")
    return list(csv.DictReader(io.StringIO(raw.decode("utf-8-sig"))))


def xlsx_rows(person):
    headings, *rows = load_workbook(io.BytesIO(content(person, "/register.xlsx"))).active.rows
    return [{h.value: cell for h, cell in zip(headings, row, strict=True)} for row in rows]


def test_the_register_keeps_numbers_dates_and_text_as_what_they_are(cast, monkeypatch):
    # Ten past midnight on 1 Shrawan 2082, when it is still 16 July in UTC.
    moment = datetime(2025, 7, 17, 0, 10, tzinfo=NEPAL)
    with monkeypatch.context() as patch:
        patch.setattr("apps.submissions.clock.now", lambda: moment)
        houses.approved(cast, plot_number="0012")
    expected = {
        **{"Reference": "30608-2082-83-0001", "Fiscal year": "2082/83", "Serial": 1, "Ward": 1},
        **{"Owner": "नमुना श्रेष्ठ", "Phone": "984-1000000", "Plot (kitta) number": "0012"},
        # Four and a half sixteenths of 5,476.
        "Plot area (sq ft)": 1540.12,
        **{"Status": "Approved", "Submitted (BS)": "2082-04-01 BS", "Office's days": 0},
    }
    (cells,), (texts,) = xlsx_rows(cast.engineer), csv_rows(cast.engineer)
    assert {name: cells[name].value for name in expected} == expected
    assert {name: texts[name] for name in expected} == {n: str(v) for n, v in expected.items()}
    assert cells["Decided (AD)"].value.date() == date(2025, 7, 17)
    assert (texts["Decided (AD)"], texts["Due (BS)"]) == ("2025-07-17", "")


@pytest.mark.parametrize("text", ["=1+1", "+1", "-1", "@SUM(A1)", "#N/A"])
def test_what_a_user_typed_is_never_a_formula(cast, text):
    houses.submitted(cast.owner, owner_name=text)
    cell = xlsx_rows(cast.engineer)[0]["Owner"]
    assert (cell.value, cell.data_type) == (text, "s")
    assert csv_rows(cast.engineer)[0]["Owner"] == (text if text == "#N/A" else f"'{text}")


def test_a_character_that_xml_forbids_does_not_spoil_the_workbook(cast):
    houses.submitted(cast.owner, owner_name="Test\uffff owner")
    assert xlsx_rows(cast.engineer)[0]["Owner"].value == "Test owner"


def test_the_register_is_the_offices_own_filtered_as_the_queue_and_audited(cast, monkeypatch):
    monkeypatch.setattr(spreadsheets, "_CHUNK", 10)
    approved, returned = houses.approved(cast), houses.submitted(cast.owner, ward="2")
    houses.decide(returned, cast.engineer, "return")
    workflow.save_answers(returned, cast.owner, {"owner_name": "Unsent"})
    houses.submitted(cast.owner, local_unit="Pokhara")
    houses.draft(cast.owner)
    assert [(row["Reference"], row["Owner"]) for row in csv_rows(cast.officer)] == [
        (file.reference, "नमुना श्रेष्ठ") for file in (approved, returned)
    ]
    assert "/register.csv?ward=2&amp;stage=waiting" in (
        cast.engineer.client.get("/queue/?ward=2&stage=waiting&page=1").text
    )
    (row,) = csv_rows(cast.engineer, "/register.csv?ward=2&q=shrestha")
    assert row["Reference"] == returned.reference
    entry = AuditEntry.objects.last()
    assert (entry.actor, entry.action) == (cast.engineer, "register_exported")
    assert entry.detail.items() >= {"format": "csv", "rows": 1, "ward": 2}.items()


def test_an_administrator_gets_real_offices_and_can_neither_read_nor_ask_about_people(cast):
    Office.objects.filter(pk=cast.office.pk).update(is_demo=True)
    demo, real = houses.approved(cast), houses.submitted(cast.owner, local_unit="Pokhara")
    one = reverse("office_register", args=[cast.office.pk, "csv"])
    for url, file in (("/register.csv", real), (one, demo)):
        (row,) = csv_rows(cast.administrator, f"{url}?q=nobody&assignee=mine")
        assert row["Reference"] == file.reference
        assert not {"Owner", "Phone", "Plot (kitta) number", "Assigned to"} & set(row)


def test_a_bad_filter_or_too_many_rows_is_refused_and_nothing_is_exported(cast, monkeypatch):
    monkeypatch.setattr(spreadsheets, "MOST_XLSX_ROWS", 0)
    houses.submitted(cast.owner)
    for url, words in (("/register.csv?ward=99", "Ward: "), ("/register.xlsx", "take the CSV")):
        response = cast.engineer.client.get(url)
        assert (response.status_code, words in response.text) == (400, True)
    assert cast.engineer.client.get("/register.pdf").status_code == 404
    assert not AuditEntry.objects.filter(action="register_exported")


def test_more_rows_need_no_more_queries(cast, django_assert_num_queries):
    for _round in range(2):
        workflow.assign(houses.submitted(cast.owner), cast.engineer, cast.engineer)
        response = cast.engineer.client.get("/register.csv")
        with django_assert_num_queries(1):
            b"".join(response.streaming_content)
