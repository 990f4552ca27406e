import hashlib
import html
import io

import pytest
from django.core.files.base import ContentFile
from django.core.files.storage import default_storage
from django.urls import reverse
from django.utils import timezone
from pypdf import PdfReader

from apps.core.dates import bs_text
from apps.sheets import services
from apps.sheets.models import Sheet
from apps.sheets.pdf import RenderError, html_to_pdf
from apps.sheets.record import SheetRecord
from tests import houses
from tests.houses import sheet_html


def download(person, application):
    response = person.client.get(reverse("sheet", args=[application.pk]))
    return b"".join(response.streaming_content)


def html_of(application):
    return sheet_html(SheetRecord.model_validate(application.decision.sheet.record))


def test_there_is_no_sheet_before_a_decision_or_after_a_rejection(cast):
    application = houses.submitted(cast.owner)
    url = reverse("sheet", args=[application.pk])
    assert cast.owner.client.get(url).status_code == 404
    houses.decide(application, cast.engineer, "reject")
    assert cast.owner.client.get(url).status_code == 404


def test_the_page_waits_and_then_both_sides_get_the_same_pdf(cast):
    application = houses.approved(cast)
    assert "being prepared" in cast.owner.client.get(application.get_absolute_url()).text
    services.make_sheet(application.decision.sheet_id)
    assert "Download the approval" in cast.owner.client.get(application.get_absolute_url()).text
    pdf = download(cast.owner, application)
    assert pdf == download(cast.engineer, application)
    assert hashlib.sha256(pdf).hexdigest() == Sheet.objects.get().sha256
    pages = PdfReader(io.BytesIO(pdf)).pages
    for number, page in enumerate(pages, 1):
        text = " ".join(page.extract_text().split())
        assert application.reference in text and f"Page {number} of {len(pages)}" in text
    fonts = {font["/BaseFont"] for page in pages for font in page["/Resources"]["/Font"].values()}
    assert all("Mukta" in font for font in fonts)


def test_the_sheet_says_all_that_it_must(cast):
    application = houses.approved(cast)
    page = html.unescape(html_of(application))
    for words in (
        *("Test office, Kathmandu", "नमुना श्रेष्ठ", "1234", "150 kN/m²", "T-1", "Test comment"),
        *(bs_text(application.decision.decided_at), "Prepared by", "Checked by", "Approved by"),
        *(
            "<svg",
            "Members in brief",
            "12 m bars",
            "Space between footings",
            "2250 × 2250",
            "8-20Ø",
            "3-12Ø through",
            "1150",
        ),
        *("1.50 m deep", "adjoins a window", "never on columns", "1 inch gap", "Figure 9-1"),
        *("sill and lintel", "4.75 mm links", "M20 (assumed)"),
    ):
        assert words in page


def test_provisional_columns_are_flagged_on_the_first_page_and_in_the_schedule(cast):
    application = houses.submitted(cast.owner, local_unit="Pokhara")
    page = html_of(houses.decide(application, cast.other_engineer, "approve"))
    assert page.index("against the printed code") < page.index("Prepared by")
    assert "4-20Ø + 8-16Ø (provisional)" in page


def test_users_text_stays_text_even_where_no_font_has_it(cast):
    application = houses.approved(
        cast, owner_name='<img src="a.png"> 家 \U000f0000', street="w" * 120
    )
    assert "&lt;img" in html_of(application) and "<img" not in html_of(application)
    services.make_sheet(application.decision.sheet_id)
    assert download(cast.owner, application).startswith(b"%PDF")


def test_later_edits_do_not_reach_a_pending_sheet(cast):
    application = houses.approved(cast)
    cast.office.name = "Renamed"
    cast.office.save()
    assert "Renamed" not in html_of(application)


def test_only_bundled_assets_can_be_opened(tmp_path):
    (tmp_path / "outside.css").write_text("p { color: red }")
    with pytest.raises(RenderError, match=r"outside\.css"):
        html_to_pdf(f'<link rel="stylesheet" href="{(tmp_path / "outside.css").as_uri()}">')


def test_repeated_messages_make_one_sheet(cast, quick_pdf):
    sheet_id = houses.approved(cast).decision.sheet_id
    for _message in range(3):
        services.make_sheet(sheet_id)
    assert len(quick_pdf) == 1


def test_a_file_left_by_a_killed_worker_is_replaced(cast, quick_pdf):
    application = houses.approved(cast)
    name = default_storage.save(f"sheets/{application.decision.sheet_id}.pdf", ContentFile(b"%PD"))
    services.make_sheet(application.decision.sheet_id)
    assert (Sheet.objects.get().file.name, download(cast.owner, application)) == (
        name,
        b"%PDF-test",
    )


def test_a_slow_worker_does_not_replace_the_sheet_that_another_stored(cast, monkeypatch):
    application = houses.approved(cast)

    def overtaken(record):
        monkeypatch.setattr(services, "sheet_pdf", lambda record: b"first")
        Sheet.objects.update(retry_at=timezone.now())
        services.make_sheet(application.decision.sheet_id)
        return b"second"

    monkeypatch.setattr(services, "sheet_pdf", overtaken)
    services.make_sheet(application.decision.sheet_id)
    assert download(cast.owner, application) == b"first"


def test_a_failed_render_is_shown_and_swept_again_when_due(cast, monkeypatch):
    application, queued = houses.approved(cast), []
    monkeypatch.setattr(services, "enqueue", queued.append)
    monkeypatch.setattr(services, "sheet_pdf", lambda record: 1 / 0)
    with pytest.raises(ZeroDivisionError):
        services.make_sheet(application.decision.sheet_id)
    assert "will be tried again" in cast.owner.client.get(application.get_absolute_url()).text
    services.sweep()
    assert queued == []
    Sheet.objects.update(retry_at=timezone.now())
    services.sweep()
    assert queued == [application.decision.sheet_id]


def test_the_first_page_stands_alone_however_much_was_typed(cast):
    long = {"owner_name": "Name " * 24, "street": "Street " * 17, "citizenship_number": "1" * 40}
    long |= {f"neighbour_{side}": "Neighbour " * 8 for side in ("west", "east", "south", "north")}
    application = houses.submitted(cast.owner, local_unit="Pokhara", map_sheet="9" * 40, **long)
    houses.decide(application, cast.other_engineer, "approve", "A long condition. " * 200)
    first, second = PdfReader(io.BytesIO(services.sheet_pdf(application.sheet.content))).pages[:2]
    for words in (
        "Approved under",
        "Provisional",
        "Members in brief",
        "Chief Administrative",
        "next page",
    ):
        assert words in first.extract_text()
    assert "A long condition." in second.extract_text()


def test_a_stored_pdf_is_never_made_again(cast, quick_pdf, monkeypatch):
    application = houses.approved(cast)
    services.make_sheet(application.sheet.pk)
    monkeypatch.setattr(services, "sheet_pdf", lambda record: b"from a newer template")
    Sheet.objects.update(retry_at=timezone.now())
    services.make_sheet(application.sheet.pk)
    assert download(cast.owner, application) == b"%PDF-test"


def test_a_machine_without_harfbuzz_subset_still_makes_sheets(monkeypatch):
    monkeypatch.setattr("weasyprint.pdf.fonts.harfbuzz_subset", None)
    pdf = html_to_pdf('<link rel="stylesheet" href="naksa://assets/sheet.css"><p>Some words')
    assert "Some words" in PdfReader(io.BytesIO(pdf)).pages[0].extract_text()
