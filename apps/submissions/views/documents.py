"""An application's sheet, drawings and quantities."""

import io
from uuid import UUID

from django.http import FileResponse, Http404, HttpResponse
from django.shortcuts import redirect, render
from django.utils.safestring import mark_safe
from django.views.decorators.http import require_safe

from apps.accounts.access import SignedInRequest, signed_in
from apps.drawings.pages import drawing_pages
from apps.drawings.svg import to_svg
from apps.sheets.exports import EXPORTS
from apps.sheets.models import Sheet, Standing
from apps.sheets.record import SheetRecord
from apps.submissions import papers, workflow
from apps.submissions.models import Application
from apps.submissions.views.common import attempt, owned, visible


def _sheet_of(application: Application) -> Sheet:
    if application.sheet is None:
        raise Http404
    return application.sheet


def issued_or_404(application: Application, sheet_id: UUID) -> Sheet:
    issued = next((each for each in papers.issued(application) if each.pk == sheet_id), None)
    if issued is None:
        raise Http404
    return issued


def _record_for(request: SignedInRequest, application: Application) -> SheetRecord:
    """The office never sees changes that the applicant has not submitted."""
    if application.applicant_id != request.user.pk:
        return papers.submitted_record(application)
    if record := papers.current_record(application):
        return record
    raise Http404


def _status(application: Application, record: SheetRecord) -> str:
    sheet = application.sheet
    ended = sheet is not None and sheet.standing != Standing.VALID
    return sheet.get_standing_display().upper() if sheet and ended else record.status


def _file_name(record: SheetRecord, ending: str) -> str:
    kind = record.paper.kind if record.paper else "" if record.approval else "not-approved"
    parts = ("naksa", record.reference, kind)
    return f"{'-'.join(filter(None, parts))}.{ending}"


def download(sheet: Sheet) -> FileResponse:
    name = _file_name(sheet.content, "pdf")
    return FileResponse(sheet.file.open("rb"), as_attachment=True, filename=name)


@signed_in()
@require_safe
def sheet_status(request: SignedInRequest, pk: UUID) -> HttpResponse:
    shown = visible(request, pk)
    context = {"application": shown, "sheet": _sheet_of(shown)}
    return render(request, "submissions/parts/sheet.html", context)


@signed_in()
@require_safe
def sheet(request: SignedInRequest, pk: UUID) -> FileResponse | HttpResponse:
    shown = visible(request, pk)
    issued = _sheet_of(shown)
    return download(issued) if issued.ready_at else redirect(shown)


@signed_in()
@require_safe
def paper(request: SignedInRequest, pk: UUID, sheet_id: UUID) -> FileResponse | HttpResponse:
    shown = visible(request, pk)
    issued = issued_or_404(shown, sheet_id)
    if issued.ready_at:
        return download(issued)
    return render(request, "submissions/preparing.html", {"application": shown, "sheet": issued})


@signed_in()
@require_safe
def drawings(request: SignedInRequest, pk: UUID) -> HttpResponse:
    shown = visible(request, pk)
    record = _record_for(request, shown)
    status = _status(shown, record)
    pages = drawing_pages(record.report.takeoff, record.title_block(status))
    context = {
        "application": shown,
        "record": record,
        "report": record.report,
        "status": status,
        "pages": [(page.title, mark_safe(to_svg(page))) for page in pages],
        "is_own": shown.applicant_id == request.user.pk,
        "preview": papers.current_preview(shown, record),
    }
    return render(request, "submissions/drawings.html", context)


@signed_in()
@require_safe
def export(request: SignedInRequest, pk: UUID, ending: str) -> FileResponse:
    shown = visible(request, pk)
    record = _record_for(request, shown)
    # Added storeys have no drawings or quantities.
    if ending not in EXPORTS or record.assessment.existing:
        raise Http404
    content = io.BytesIO(EXPORTS[ending](record, _status(shown, record)))
    return FileResponse(content, as_attachment=True, filename=_file_name(record, ending))


def _own_preview(request: SignedInRequest, pk: UUID) -> tuple[Application, Sheet | None]:
    application = owned(request, pk)
    return application, papers.current_preview(application, _record_for(request, application))


@signed_in()
def preview(request: SignedInRequest, pk: UUID) -> HttpResponse:
    application, ordered = _own_preview(request, pk)
    if request.method != "POST":
        context = {"application": application, "preview": ordered}
        return render(request, "submissions/parts/preview.html", context)
    attempt(request, lambda: workflow.request_preview(application, request.user))
    return redirect("drawings", pk)


@signed_in()
@require_safe
def preview_pdf(request: SignedInRequest, pk: UUID) -> FileResponse | HttpResponse:
    _application, ordered = _own_preview(request, pk)
    return download(ordered) if ordered and ordered.ready_at else redirect("drawings", pk)
