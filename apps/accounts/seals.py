"""The arithmetic of the audit trail. Stored trails and a migration depend on it: never change it.

It reads values, not their stored form, so a trail verifies in either database.
"""

import hashlib
import json
from datetime import UTC
from decimal import Decimal
from typing import Any

from django.utils.crypto import salted_hmac


def _number(text: str) -> int | float:
    """PostgreSQL gives 1e22 back as a whole number, and -0.0 as 0.0."""
    exact = Decimal(text)
    return int(exact) if exact == exact.to_integral_value() else float(text)


def digest_of(value: Any) -> str:
    stored = json.loads(json.dumps(value), parse_float=_number)
    text = json.dumps(stored, sort_keys=True, separators=(",", ":"))
    return hashlib.sha256(text.encode()).hexdigest()


def content_of(entry: Any) -> str:
    # Django's serializers keep milliseconds only.
    at = entry.at.astimezone(UTC).isoformat(timespec="milliseconds")
    return digest_of([entry.pk, at, entry.actor_id, entry.action, entry.subject, entry.detail])


def chained(previous: str, content: str) -> str:
    return digest_of([previous, content])


def entry_signature(content: str) -> str:
    return salted_hmac("audit entry", content, algorithm="sha256").hexdigest()


def head_signature(position: int, digest: str) -> str:
    return salted_hmac("audit head", f"{position}:{digest}", algorithm="sha256").hexdigest()


def sheet_digest(sheet: Any) -> str:
    return digest_of([sheet.token, sheet.record])


def seal_in_order(entries: Any, seal_model: Any, head_model: Any) -> None:
    """Sign and chain a whole trail that has no seals."""
    position, digest, batch = 0, "", []
    for position, entry in enumerate(entries, 1):
        content = content_of(entry)
        digest, signature = chained(digest, content), entry_signature(content)
        batch.append(
            seal_model(entry_id=entry.pk, signature=signature, position=position, digest=digest)
        )
    seal_model.objects.bulk_create(batch, batch_size=1000)
    signature = head_signature(position, digest)
    head_model(pk=1, position=position, digest=digest, signature=signature).save()
