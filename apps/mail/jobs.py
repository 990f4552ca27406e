"""Work that outlives a dead worker or broker. The row is the job: a message is only a nudge."""

import logging
import threading
from dataclasses import dataclass
from datetime import datetime, timedelta
from typing import Any, Generic, TypeVar
from uuid import UUID

from celery import current_app
from django.db import models, transaction
from django.utils import timezone

log = logging.getLogger(__name__)

Row = TypeVar("Row", bound=models.Model)


@dataclass(frozen=True)
class Jobs(Generic[Row]):
    """The `pending` rows, which have `attempts` and `retry_at`, and the task that does one."""

    pending: models.QuerySet[Row]
    task: str
    first_retry: timedelta
    longest_retry: timedelta

    def nudge_on_commit(self, pk: UUID) -> None:
        # In a thread, because publishing can hang when the broker is down.
        nudge = threading.Thread(target=self.enqueue, args=[pk], daemon=True)
        transaction.on_commit(nudge.start, robust=True)

    def enqueue(self, pk: UUID) -> None:
        try:
            current_app.send_task(self.task, [str(pk)], retry=False)
        except Exception as error:
            log.warning(
                "%s %s waits for the sweep, as the broker refused it: %s", self.task, pk, error
            )

    def to_sweep(self) -> list[UUID]:
        """Whatever failed, or a dead worker or broker dropped."""
        due = self._due(timezone.now()).order_by("retry_at")
        return list(due.values_list("pk", flat=True)[:100])

    @transaction.atomic
    def claim(self, pk: UUID | str) -> Row | None:
        """Take the row until its next retry, so that repeated messages do no repeated work."""
        now = timezone.now()
        row: Any = self._due(now).select_for_update().filter(pk=pk).first()
        if row:
            wait = self.first_retry * 2 ** min(row.attempts, 10)
            row.retry_at = now + min(wait, self.longest_retry)
            row.attempts += 1
            row.save(update_fields=["retry_at", "attempts"])
        claimed: Row | None = row
        return claimed

    def _due(self, now: datetime) -> models.QuerySet[Row]:
        return self.pending.filter(retry_at__lte=now)
