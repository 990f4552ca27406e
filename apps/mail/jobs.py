"""Work that outlives a dead worker or broker. The row is the job: a message is only a nudge."""

import logging
import threading
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from datetime import datetime, timedelta
from typing import Any, Generic, TypeVar
from uuid import UUID

from celery import current_app
from django.db import Error, connection, models, transaction
from django.utils import timezone

Row = TypeVar("Row", bound=models.Model)
SWEPT_AT_ONCE = 100


def queue_length(queue: str) -> int:
    """Raises at once if the broker is down."""
    with current_app.connection_for_write() as broker:
        broker.ensure_connection(max_retries=0)
        channel: Any = broker.default_channel
        return int(channel.queue_declare(queue, durable=True, auto_delete=False).message_count)


@dataclass(frozen=True)
class Jobs(Generic[Row]):
    """The `pending` rows, which have `attempts` and `retry_at`, and the task that does one."""

    pending: models.QuerySet[Row]
    task: str
    first_retry: timedelta
    longest_retry: timedelta
    log: logging.Logger

    def nudge_on_commit(self, pk: UUID) -> None:
        # In a thread, because publishing can hang when the broker is down.
        nudge = threading.Thread(target=self.enqueue, args=[pk], daemon=True)
        transaction.on_commit(nudge.start, robust=True)

    def enqueue(self, pk: UUID) -> None:
        try:
            current_app.send_task(self.task, [str(pk)], retry=False)
        except Exception as error:
            self.log.warning(
                "%s %s waits for the sweep, as the broker refused it: %s", self.task, pk, error
            )

    def to_sweep(self, most: int = SWEPT_AT_ONCE) -> list[UUID]:
        """Whatever failed, or a dead worker or broker dropped."""
        due = self._due(timezone.now()).order_by("retry_at")
        return list(due.values_list("pk", flat=True)[:most])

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

    @contextmanager
    def holding(self, row: Row) -> Iterator[None]:
        """Put a claimed row's retry off for as long as this process lives and works on it."""
        done = threading.Event()
        keeper = threading.Thread(target=self._renew, args=[row.pk, done], daemon=True)
        keeper.start()
        try:
            yield
        finally:
            done.set()
            keeper.join()

    def _renew(self, pk: UUID, done: threading.Event) -> None:
        while not done.wait(self.first_retry.total_seconds() / 4):
            until = timezone.now() + self.first_retry
            try:
                self.pending.filter(pk=pk, retry_at__lt=until).update(retry_at=until)
            except Error as error:
                self.log.warning("%s %s may be taken again: %s", self.task, pk, error)
            finally:
                connection.close()

    def _due(self, now: datetime) -> models.QuerySet[Row]:
        return self.pending.filter(retry_at__lte=now)
