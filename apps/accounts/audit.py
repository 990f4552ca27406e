"""Writing the audit trail: an entry is signed in its transaction, and chained just after it.

The chain's lock is thus never held together with a caller's locks, so it cannot deadlock.
"""

import logging
from typing import Any

from django.db import models, transaction

from apps.accounts import seals
from apps.accounts.models import AuditEntry, AuditHead, AuditSeal, User

log = logging.getLogger(__name__)

RESEALED = "trail_resealed"


def subject_of(thing: models.Model) -> str:
    return f"{thing._meta.model_name}:{thing.pk}"


@transaction.atomic(savepoint=False)
def record(actor: User | None, action: str, thing: models.Model, **detail: Any) -> None:
    """Call this inside the transaction that makes the change."""
    # Only the first entry may make the head, or removing the head would restart the chain unseen.
    if not AuditEntry.objects.exists():
        AuditHead.objects.get_or_create(pk=1, defaults={"signature": seals.head_signature(0, "")})
    entry = AuditEntry.objects.create(
        actor=actor, action=action, subject=subject_of(thing), detail=detail
    )
    AuditSeal.objects.create(entry=entry, signature=seals.entry_signature(seals.content_of(entry)))
    transaction.on_commit(extend_chain, robust=True)


def extend_chain() -> None:
    """Chain every committed entry that waits, whichever process wrote it."""
    waiting = AuditSeal.objects.filter(position=None)
    if not waiting.exists():
        return
    with transaction.atomic():
        head = AuditHead.objects.select_for_update().first()
        if head is None or not head.is_signed:
            log.error("The audit trail's head is missing or not ours. Run: naksa audit verify")
            return
        for seal in waiting.select_related("entry").order_by("pk"):
            head.position = seal.position = head.position + 1
            head.digest = seal.digest = seals.chained(head.digest, seals.content_of(seal.entry))
            seal.save(update_fields=["position", "digest"])
        head.signature = seals.head_signature(head.position, head.digest)
        head.save()


@transaction.atomic
def reseal() -> None:
    """Accept the trail as it stands, under today's secret key, and record that this was done."""
    AuditHead.objects.select_for_update().first()
    in_order = AuditEntry.objects.order_by(models.F("seal__position").asc(nulls_last=True), "pk")
    entries = list(in_order)
    AuditSeal.objects.all().delete()
    seals.seal_in_order(entries, AuditSeal, AuditHead)
    record(None, RESEALED, AuditHead(pk=1))
