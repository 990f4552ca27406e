"""Whether Naksa can do its work. Only the operator's command shows the reasons."""

import shutil
from collections.abc import Callable
from dataclasses import dataclass
from datetime import timedelta
from typing import Any

from django.conf import settings
from django.core.files.storage import default_storage
from django.db.models import Min, QuerySet
from django.utils import timezone
from django.utils.translation import gettext as _

from apps.accounts.models import AuditHead
from apps.mail import jobs, outbox
from apps.sheets.models import Sheet

LEAST_FREE_MB = 200
LONGEST_SHEET_WAIT, LONGEST_MAIL_WAIT = timedelta(minutes=10), timedelta(hours=1)


@dataclass(frozen=True)
class Check:
    fault: str = ""
    oldest_seconds: int | None = None

    @property
    def public(self) -> dict[str, Any]:
        age = {} if self.oldest_seconds is None else {"oldest_pending_seconds": self.oldest_seconds}
        return {"ok": not self.fault, **age}


def key_fault() -> str:
    head = AuditHead.objects.first()
    if head is None or head.is_signed:
        return ""
    return _(
        "The secret key did not sign this database's audit trail. Every server needs the same "
        "NAKSA_SECRET_KEY. If you changed the key on purpose, run: naksa audit reseal"
    )


def _broker() -> Check:
    jobs.queue_length("sheets")
    return Check()


def _files() -> Check:
    if reach := getattr(default_storage, "reach", None):
        reach()
    if (free := shutil.disk_usage(settings.DATA_DIR).free >> 20) < LEAST_FREE_MB:
        return Check(_("The data folder has only %(free)d MB free.") % {"free": free})
    return Check()


def _backlog(pending: QuerySet[Any], longest: timedelta) -> Check:
    now = timezone.now()
    waited = now - (pending.aggregate(oldest=Min("created_at"))["oldest"] or now)
    fault = ""
    if waited > longest:
        errors = pending.exclude(last_error="").order_by("created_at")
        fault = errors.values_list("last_error", flat=True).first() or _("No worker has done it.")
    return Check(fault, max(int(waited.total_seconds()), 0))


def _tried(check: Callable[[], Check]) -> Check:
    try:
        return check()
    except Exception as error:
        return Check(" ".join(f"{type(error).__name__}: {error}".split()))


def report() -> dict[str, Check]:
    checks = {
        "database": _tried(lambda: Check(key_fault())),
        "broker": _tried(_broker),
        "files": _tried(_files),
    }
    backlogs: dict[str, Callable[[], Check]] = {
        "sheets": lambda: _backlog(Sheet.objects.filter(ready_at=None), LONGEST_SHEET_WAIT),
        "mail": lambda: _backlog(outbox.jobs.pending, LONGEST_MAIL_WAIT),
    }
    # Asking a silent database again would only add to the wait.
    unknown = Check(_("Not known without the database.")) if checks["database"].fault else None
    return checks | {name: unknown or _tried(check) for name, check in backlogs.items()}
