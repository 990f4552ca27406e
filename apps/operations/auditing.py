"""Checking the audit trail, and the sheets against it. Safe while Naksa is running."""

import hashlib
from collections.abc import Iterator

from django.core.exceptions import ValidationError
from django.core.files.storage import default_storage
from django.db.models import Max
from django.utils.translation import gettext as _

from apps.accounts import seals
from apps.accounts.models import AuditEntry, AuditHead, AuditSeal
from apps.sheets.models import Sheet, Standing


def trail_faults() -> Iterator[str]:
    head = AuditHead.objects.first()
    if head is None:
        if AuditEntry.objects.exists():
            yield _("The head of the trail is missing, so its newest entries may be too.")
    elif not head.is_signed:
        yield _(
            "The head of the trail was changed, or the secret key is not the one that signed it."
        )
    elif head.position and not holds(head.receipt):
        yield _("The trail does not end at its head: entries were removed or rewritten.")
    yield from _entry_faults()
    yield from _chain_faults()


def holds(receipt: str) -> bool:
    """Whether the chain still passes through an earlier head."""
    position, _colon, digest = receipt.partition(":")
    return AuditSeal.objects.filter(position=int(position), digest=digest).exists()


def _entry_faults() -> Iterator[str]:
    for entry in AuditEntry.objects.select_related("seal").iterator():
        named = {"id": entry.pk, "entry": entry}
        if not hasattr(entry, "seal"):
            yield _("Entry %(id)d (%(entry)s) has no seal: Naksa did not write it.") % named
        elif entry.seal.signature != seals.entry_signature(seals.content_of(entry)):
            yield _("Entry %(id)d (%(entry)s) does not match its signature.") % named


def _chain_faults() -> Iterator[str]:
    links = AuditSeal.objects.exclude(position=None)
    position, digest = 0, ""
    for seal in links.select_related("entry").order_by("position").iterator():
        named = {"id": seal.pk, "entry": seal.entry}
        if seal.position != position + 1:
            yield _("Something was removed before entry %(id)d (%(entry)s).") % named
        elif seal.digest != seals.chained(digest, seals.content_of(seal.entry)):
            yield _("The chain breaks at entry %(id)d (%(entry)s).") % named
        position, digest = seal.position or 0, seal.digest
    # Seals are counted apart, because the join above leaves out one whose entry is gone.
    orphans = links.exclude(entry__in=AuditEntry.objects.all())
    for pk in orphans.values_list("pk", flat=True):
        yield _("Entry %(id)d was removed.") % {"id": pk}
    if position > (AuditHead.objects.aggregate(most=Max("position"))["most"] or position):
        yield _("The head of the trail was moved back.")


def sheet_faults() -> Iterator[str]:
    entered = AuditEntry.objects.filter(subject__startswith="sheet:")
    ids = {subject.removeprefix("sheet:") for subject in entered.values_list("subject", flat=True)}
    ids |= {str(pk) for pk in Sheet.objects.values_list("pk", flat=True)}
    for sheet_id in sorted(ids):
        # Twice, in case a worker stored the sheet between our two reads.
        if _sheet_fault(sheet_id) and (fault := _sheet_fault(sheet_id)):
            yield fault % {"id": sheet_id}


def _sheet_fault(sheet_id: str) -> str:
    """A message with a place for the id, or nothing."""
    entered: dict[str, str] = {}
    for entry in AuditEntry.objects.filter(subject=f"sheet:{sheet_id}"):
        # A second PDF must not vouch for itself, so the first word on it stands.
        if isinstance(entry.detail, dict) and not ("pdf" in entry.detail and "pdf" in entered):
            entered |= entry.detail
    try:
        sheet = Sheet.objects.get(pk=sheet_id)
    except (Sheet.DoesNotExist, ValidationError):
        return _("Sheet %(id)s was removed.") if entered else ""
    if sheet.token or entered:
        if "record" not in entered:
            return _("Sheet %(id)s is not in the trail.")
        if entered["record"] != seals.sheet_digest(sheet):
            return _("The frozen record of sheet %(id)s was changed.")
        if entered.get("standing", Standing.VALID) != sheet.standing:
            return _("The standing of sheet %(id)s was changed.")
        if entered.get("pdf", "") != sheet.sha256:
            return _("The PDF of sheet %(id)s was changed.")
    return _file_fault(sheet) if sheet.sha256 else ""


def _file_fault(sheet: Sheet) -> str:
    if not (sheet.file and default_storage.exists(str(sheet.file))):
        return _("The PDF of sheet %(id)s is missing.")
    with sheet.file.open("rb") as pdf:
        is_same = hashlib.sha256(pdf.read()).hexdigest() == sheet.sha256
    return "" if is_same else _("The PDF of sheet %(id)s was changed.")
