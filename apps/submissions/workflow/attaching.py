"""Storing documents and photos. A file is on the disk before its row, and goes if the row fails."""

import logging
import uuid
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from typing import Any

from django.core.files.base import ContentFile
from django.core.files.storage import default_storage
from django.db import transaction
from django.db.models import QuerySet, Sum
from django.utils.translation import gettext as _

from apps.accounts import audit
from apps.accounts.models import User
from apps.submissions import checklist, clock
from apps.submissions.models import Application, Attachment, Inspection
from apps.submissions.uploads import Upload
from apps.submissions.workflow.guards import RefusedError, locked_for_editing
from apps.submissions.workflow.inspecting import locked_open

log = logging.getLogger(__name__)

MOST_DOCUMENTS, MOST_PHOTOS, MOST_UNSENT_MB = 80, 40, 300


def _remove_if_unused(uploader_id: int, name: str, small: str) -> None:
    """An amendment's rows share files, and their uploader. Names alone have no index."""
    if not Attachment.objects.filter(uploaded_by=uploader_id, file=name).exists():
        for stored in filter(None, (name, small)):
            with suppress(OSError):
                default_storage.delete(stored)


def delete_attachments(attachments: QuerySet[Attachment]) -> None:
    files = list(attachments.values_list("uploaded_by", "file", "thumbnail"))
    attachments.delete()

    def remove_files() -> None:
        for file in files:
            _remove_if_unused(*file)

    transaction.on_commit(remove_files, robust=True)


@contextmanager
def _stored(upload: Upload, user: User) -> Iterator[dict[str, Any]]:
    """Yields the row's fields, inside its transaction. The name on disk is never the user's."""
    name = f"documents/{uuid.uuid4().hex}"
    small = f"{name}.small" if upload.thumbnail else ""
    try:
        try:
            default_storage.save(name, ContentFile(upload.content))
            if small:
                default_storage.save(small, ContentFile(upload.thumbnail))
        except OSError as error:
            log.error("An upload could not be stored: %s", error)
            text = _(
                "The file could not be stored: the server may be out of space. Tell the office."
            )
            raise RefusedError(text, "file") from error
        with transaction.atomic():
            yield {
                "name": upload.name,
                "file": name,
                "thumbnail": small,
                "content_type": upload.content_type,
                "size": len(upload.content),
                "sha256": upload.sha256,
                "uploaded_by": user,
            }
    finally:
        _remove_if_unused(user.pk, name, small)


def _check_room(application: Application, upload: Upload) -> None:
    if application.attachments.documents().count() >= MOST_DOCUMENTS:
        text = _("An application holds %(most)d files at most, counting those replaced.")
        raise RefusedError(text % {"most": MOST_DOCUMENTS}, "file")
    unsent = Attachment.objects.documents().filter(
        uploaded_by=application.applicant_id, revisions=None
    )
    if (unsent.aggregate(all=Sum("size"))["all"] or 0) + len(upload.content) > MOST_UNSENT_MB << 20:
        text = _("Your drafts hold %(most)d MB of files at most. Submit or delete one first.")
        raise RefusedError(text % {"most": MOST_UNSENT_MB}, "file")


def attach(
    application: Application,
    user: User,
    kind: str,
    upload: Upload,
    replaces: Attachment | None = None,
) -> Attachment:
    """The same file twice under one kind is one document. A replaced one is kept."""
    with _stored(upload, user) as stored:
        application = locked_for_editing(application, user)
        terms, current = checklist.terms_for(application), application.attachments.current()
        if kind not in checklist.kinds(terms) and not current.filter(kind=kind).exists():
            raise RefusedError(_("The office does not ask for this kind of document."), "kind")
        attachment = current.filter(kind=kind, sha256=stored["sha256"]).first()
        if attachment is None:
            _check_room(application, upload)
            caption = terms.own_kinds.get(kind, replaces.caption if replaces else "")
            attachment = application.attachments.create(kind=kind, caption=caption, **stored)
            audit.record(user, "document_added", attachment, sha256=attachment.sha256)
        if replaces and replaces != attachment:
            current.filter(pk=replaces.pk, kind=kind).update(set_aside_at=clock.now())
        return attachment


@transaction.atomic
def set_aside(attachment: Attachment, user: User) -> None:
    """One that the office has had stays on the record. One never sent is deleted."""
    application = locked_for_editing(attachment.application, user)
    row = application.attachments.current().filter(pk=attachment.pk)
    if row.filter(revisions__isnull=False).exists():
        row.update(set_aside_at=clock.now())
    else:
        delete_attachments(row)
    audit.record(user, "document_removed", attachment)


def add_photo(inspection: Inspection, engineer: User, upload: Upload, caption: str) -> Attachment:
    if not upload.thumbnail:
        raise RefusedError(_("Choose a photo, not a PDF."), "file")
    with _stored(upload, engineer) as stored:
        inspection = locked_open(inspection, engineer)
        if same := inspection.photos.filter(sha256=stored["sha256"]).first():
            return same
        if inspection.photos.count() >= MOST_PHOTOS:
            text = _("An inspection holds %(most)d photos at most.")
            raise RefusedError(text % {"most": MOST_PHOTOS}, "file")
        return inspection.photos.create(
            application_id=inspection.application_id, kind="photo", caption=caption, **stored
        )


@transaction.atomic
def remove_photo(photo: Attachment, engineer: User) -> None:
    assert photo.inspection is not None
    delete_attachments(locked_open(photo.inspection, engineer).photos.filter(pk=photo.pk))
