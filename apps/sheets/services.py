"""A sheet's way from pending to stored. Every step may be repeated or interrupted."""

import hashlib
import logging
from datetime import timedelta
from uuid import UUID

from django.core.files.base import ContentFile
from django.core.files.storage import default_storage
from django.db import transaction
from django.utils import timezone

from apps.accounts import audit, seals
from apps.mail.jobs import SWEPT_AT_ONCE, Jobs
from apps.sheets.models import Sheet, Standing
from apps.sheets.record import SheetRecord
from apps.sheets.rendering import sheet_pdf

log = logging.getLogger(__name__)

FIRST_RETRY, LONGEST_RETRY = timedelta(seconds=20), timedelta(minutes=10)

_jobs = Jobs(
    Sheet.objects.filter(ready_at=None),
    "apps.sheets.tasks.make_sheet",
    FIRST_RETRY,
    LONGEST_RETRY,
    log,
)


def order_sheet(record: SheetRecord, token: str = "") -> Sheet:
    """Call this inside the decision's transaction."""
    sheet = Sheet.objects.create(record=record.model_dump(mode="json"), token=token)
    _enter(sheet, "sheet_ordered", record=seals.sheet_digest(sheet))
    _jobs.nudge_on_commit(sheet.pk)
    return sheet


def _enter(sheet: Sheet, action: str, **facts: str) -> None:
    """What `naksa audit verify` holds an issued sheet to. Unapproved sets come and go."""
    if sheet.token:
        audit.record(None, action, sheet, **facts)


@transaction.atomic
def end(sheet: Sheet, standing: Standing) -> None:
    """Only the public page changes. The PDF stays as it was issued."""
    Sheet.objects.filter(pk=sheet.pk).update(standing=standing, ended_at=timezone.now())
    _enter(sheet, "sheet_ended", standing=standing)


def discard(sheet: Sheet) -> None:
    """For a set that is not approved. Call this inside a transaction."""
    locked = Sheet.objects.select_for_update().get(pk=sheet.pk, token="")
    name = _file_name(locked)
    locked.delete()
    transaction.on_commit(lambda: default_storage.delete(name), robust=True)


def _file_name(sheet: Sheet) -> str:
    return f"sheets/{sheet.pk}.pdf"


def enqueue(sheet_id: UUID) -> None:
    _jobs.enqueue(sheet_id)


def sweep(queued: int = 0) -> None:
    """Only tops the queue up, or it would grow at each sweep while the workers are behind."""
    for sheet_id in _jobs.to_sweep(max(SWEPT_AT_ONCE - queued, 0)):
        enqueue(sheet_id)


@transaction.atomic
def _store(sheet_id: UUID, pdf: bytes) -> None:
    sheet = Sheet.objects.select_for_update().filter(pk=sheet_id, ready_at=None).first()
    if sheet is None:
        return
    name = _file_name(sheet)
    # A worker killed between the file and the row leaves one behind.
    default_storage.delete(name)
    sheet.file = default_storage.save(name, ContentFile(pdf))
    sheet.sha256, sheet.ready_at = hashlib.sha256(pdf).hexdigest(), timezone.now()
    sheet.last_error = ""
    sheet.save()
    _enter(sheet, "sheet_stored", pdf=sheet.sha256)


def make_sheet(sheet_id: UUID | str) -> None:
    sheet = _jobs.claim(sheet_id)
    if sheet is None:
        return
    try:
        with _jobs.holding(sheet):
            pdf = sheet_pdf(sheet.content)
        _store(sheet.pk, pdf)
    except Exception as error:
        Sheet.objects.filter(pk=sheet.pk, ready_at=None).update(last_error=repr(error)[:2000])
        raise
