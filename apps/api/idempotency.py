"""Doing a request once, however often it is sent."""

import hashlib
import json
import re
from collections.abc import Callable
from datetime import timedelta

from django.db import transaction
from django.http import HttpResponse
from django.utils import timezone
from django.utils.translation import gettext as _

from apps.accounts.models import User
from apps.api.models import Answered
from apps.core.reading import DocumentError
from apps.submissions.workflow import RefusedError

HEADER, REPLAYED = "Idempotency-Key", "Idempotent-Replayed"
KEY_PATTERN = r"^[!-~]{1,200}$"
KEPT = timedelta(hours=24)


def once(user: User, key: str, request: object, act: Callable[[], HttpResponse]) -> HttpResponse:
    """`request` is whatever tells one request from another. A refusal leaves the key unused."""
    if not re.fullmatch(KEY_PATTERN, key):
        raise DocumentError.at(HEADER, _("Use 1 to 200 ASCII characters, without spaces."))
    digest = hashlib.sha256(json.dumps(request, sort_keys=True).encode()).hexdigest()
    Answered.objects.filter(created_at__lt=timezone.now() - KEPT).delete()
    with transaction.atomic():
        # A simultaneous twin waits here, on the unique key, until this transaction ends.
        row, is_new = Answered.objects.get_or_create(
            user=user, key=key, defaults={"digest": digest}
        )
        if is_new:
            response = act()
            row.status, row.content = response.status_code, response.content.decode()
            row.save()
            return response
    if row.digest != digest:
        raise RefusedError(_("This key has been used for another request."), HEADER)
    return HttpResponse(row.content, "application/json", row.status, headers={REPLAYED: "true"})
