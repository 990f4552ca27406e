"""The papers that the office has issued, each with a public page that verifies it."""

from datetime import datetime
from typing import Annotated, Literal
from uuid import UUID

from django.http import FileResponse
from django.urls import reverse
from django.utils.translation import gettext as _

from apps.api.endpoint import Endpoint, operation
from apps.api.shapes import Shape, one_of
from apps.sheets.models import Sheet, Standing
from apps.sheets.papers import PaperKind
from apps.submissions import papers, workflow
from apps.submissions.views.documents import download, issued_or_404


class IssuedSheet(Shape):
    """An approval, notice, inquiry report, permit or certificate."""

    id: UUID
    kind: Literal["approval", PaperKind]
    """The last three are the papers of those inspections."""
    title: str
    standing: Annotated[str, one_of(Standing)]
    """The PDF never changes, so look here before you build from it."""
    created_at: datetime
    ended_at: datetime | None
    is_ready: bool
    """A worker makes the PDF after the decision."""
    sha256: str | None
    """Of the PDF, once it is ready."""
    url: str
    """The path to download it from."""
    verify_url: str
    """Its public page."""


class SheetList(Shape):
    """The sheets, oldest first."""

    results: list[IssuedSheet]


class Sheets(Endpoint):
    def _issued(self, sheet: Sheet) -> IssuedSheet:
        record = sheet.content
        assert record.issuer is not None
        return IssuedSheet.of(
            sheet,
            kind=record.paper.kind if record.paper else "approval",
            title=record.title,
            is_ready=sheet.ready_at is not None,
            sha256=sheet.sha256 or None,
            url=reverse("api_sheet", args=[self.file.pk, sheet.pk]),
            verify_url=record.issuer.verify_url,
        )

    @operation("list_sheets")
    def get(self) -> SheetList:
        """List the sheets."""
        return SheetList(results=[self._issued(sheet) for sheet in papers.issued(self.file)])


class OneSheet(Endpoint):
    @operation("download_sheet", files=("application/pdf",), conflicts=True)
    def get(self, sheet_id: UUID) -> FileResponse:
        """Download a sheet.

        Everyone gets the same bytes, here and on the pages. Until it is ready the answer is 409.
        """
        sheet = issued_or_404(self.file, sheet_id)
        if sheet.ready_at is None:
            raise workflow.RefusedError(_("The sheet is being prepared. Ask again in a moment."))
        return download(sheet)
