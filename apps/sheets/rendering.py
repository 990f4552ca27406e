"""A record as the printed set: pages of HTML, with the drawings laid over empty ones."""

import segno
from django.template.loader import render_to_string
from django.utils import translation
from django.utils.safestring import mark_safe

from apps.drawings.pages import drawing_pages
from apps.drawings.pdf import Overlay
from apps.sheets.pdf import html_to_pdf
from apps.sheets.record import SheetRecord

# Where a drawing's frame starts on its page, in millimetres.
_DRAWING_AT = (10, 10)
# More than this would push the signatures off the first page.
_CONDITION_LINES = 5


def _qr_code(url: str) -> str:
    return mark_safe(segno.make(url, error="m").svg_inline(omitsize=True, border=0))


def compose(record: SheetRecord) -> tuple[str, Overlay]:
    """All of our own work before WeasyPrint, in the record's language."""
    with translation.override(record.language):
        return _composed(record)


def _composed(record: SheetRecord) -> tuple[str, Overlay]:
    takeoff = None if record.paper else record.report.takeoff
    pages, overlay = drawing_pages(takeoff, record.title_block()), Overlay()
    for number, page in enumerate(pages, 1):
        overlay.add(f"drawing-{number}", page, _DRAWING_AT)
    conditions = record.approval.conditions.splitlines() if record.approval else []
    context = {
        "record": record,
        "approval": record.approval,
        "report": record.report,
        "site": record.assessment.site,
        "long_conditions": sum(len(line) // 110 + 1 for line in conditions) > _CONDITION_LINES,
        "titles": [page.title for page in pages],
        "qr_code": _qr_code(record.issuer.verify_url) if record.issuer else "",
    }
    template = "sheets/paper.html" if record.paper else "sheets/sheet.html"
    return render_to_string(template, context), overlay


def sheet_pdf(record: SheetRecord) -> bytes:
    return html_to_pdf(*compose(record))
