"""The office's checklist of documents, and the files that meet it."""

from collections.abc import Iterable
from datetime import datetime
from typing import Any
from uuid import UUID

from django.http import FileResponse
from django.shortcuts import get_object_or_404
from django.urls import reverse
from django.utils.translation import gettext as _

from apps.api.endpoint import By, Endpoint, operation
from apps.api.errors import cleaned
from apps.api.shapes import Shape
from apps.core.reading import DocumentError
from apps.submissions import checklist, workflow
from apps.submissions.forms.attaching import DocumentForm
from apps.submissions.models import Attachment
from apps.submissions.views.attaching import send


class StoredFile(Shape):
    """A document, or a photo of an inspection."""

    id: UUID
    kind: str
    label: str
    """The kind in words, or a photo's caption."""
    name: str
    content_type: str
    size: int
    """In bytes."""
    sha256: str
    uploaded_at: datetime
    url: str
    """The path to download it from."""


class DocumentSlot(Shape):
    """One kind of document."""

    kind: str
    label: str
    is_required: bool
    is_missing: bool
    files: list[StoredFile]


class DocumentChecklist(Shape):
    """The documents that the application needs, and those that it has."""

    results: list[DocumentSlot]
    replaced: list[StoredFile]
    """Files that were replaced or removed, and are kept on the record."""


def stored(files: Iterable[Attachment]) -> list[StoredFile]:
    return [
        StoredFile.of(file, url=reverse("api_file", args=[file.application_id, file.pk]))
        for file in files
    ]


def upload_schema(what: str, *required: str, **others: dict[str, Any]) -> dict[str, Any]:
    description = f"{what} It is judged by its content. The whole request may be 10 MB."
    file = {"type": "string", "format": "binary", "description": description}
    return {
        "type": "object",
        "additionalProperties": False,
        "properties": {"file": file, **others},
        "required": ["file", *required],
    }


_DOCUMENT = upload_schema(
    "A PDF, JPEG, PNG, WebP or HEIC.",
    "kind",
    kind={"type": "string", "description": "From the checklist.", "examples": ["ownership"]},
    replaces={"type": "string", "description": "The `id` of a file of the same kind, if any."},
)


class Documents(Endpoint):
    @operation("list_documents")
    def get(self) -> DocumentChecklist:
        """Read the checklist.

        The office sees the files of the latest revision, and none added since.
        """
        slots, replaced = checklist.shown_to(self.file, self.user)
        return DocumentChecklist(
            results=[DocumentSlot.of(slot, files=stored(slot.files)) for slot in slots],
            replaced=stored(replaced),
        )

    @operation("upload_document", By.APPLICANT, status=201, upload=_DOCUMENT)
    def post(self) -> StoredFile:
        """Add a document, or replace one.

        The same file sent twice under one kind is stored once.
        """
        typed = self.request.POST
        slot = checklist.draft_slot(self.file, typed.get("kind"))
        if slot is None:
            raise DocumentError.at("kind", _("The office does not ask for this kind of document."))
        data = cleaned(DocumentForm(slot.files, typed, self.request.FILES))
        added = workflow.attach(self.file, self.user, slot.kind, data["file"], data["replaces"])
        return stored([added])[0]


class OneDocument(Endpoint):
    @operation("remove_document", By.APPLICANT)
    def delete(self, file_id: UUID) -> None:
        """Remove a document.

        One that the office has had stays on the record.
        """
        document = get_object_or_404(self.file.attachments.documents(), pk=file_id)
        workflow.set_aside(document, self.user)


class Download(Endpoint):
    @operation("download_file", files=("application/pdf", "image/jpeg", "image/png", "image/webp"))
    def get(self, file_id: UUID) -> FileResponse:
        """Download a document, or a photo of an inspection."""
        return send(get_object_or_404(self.file.attachments.shown_to(self.user), pk=file_id))
