"""Rate limits, counted in the database so that every process and host shares them."""

import logging
import threading
import time
from collections import defaultdict
from collections.abc import Callable
from dataclasses import dataclass
from functools import wraps
from typing import Any

from django.conf import settings
from django.db import DatabaseError, transaction
from django.http import HttpRequest, HttpResponse, HttpResponseBase
from django.shortcuts import render
from django.utils.crypto import salted_hmac
from django.utils.translation import ngettext

from apps.accounts.addresses import client_address
from apps.accounts.models import RateCount
from apps.ui.refusals import api_refusal, is_api

log = logging.getLogger(__name__)


@dataclass
class _Tally:
    stored: int = 0
    unstored: int = 0


class Limit:
    """Counts in fixed windows. Its size is `settings.RATE_LIMITS[name]`, where 0 is no limit.

    With `writes`, a process stores a subject's count that many times on the way to the limit,
    and not at each request. Each process can then overshoot by one such batch.
    """

    def __init__(self, name: str, seconds: int, writes: int | None = None) -> None:
        self.name, self.seconds, self.writes = name, seconds, writes
        self._lock, self._ends = threading.Lock(), 0
        self._tallies: defaultdict[str, _Tally] = defaultdict(_Tally)

    @property
    def most(self) -> int:
        return int(settings.RATE_LIMITS[self.name])

    @property
    def seconds_left(self) -> int:
        return self.seconds - int(time.time()) % self.seconds

    def is_spent(self, subject: str) -> bool:
        """As far as this process knows."""
        with self._lock:
            tally = self._tally(subject)
            return 0 < self.most <= tally.stored + tally.unstored

    def allows(self, subject: str) -> bool:
        """Count one request."""
        if not self.most:
            return True
        if self.is_spent(subject):
            return False
        with self._lock:
            tally, ends = self._tally(subject), self._ends
            tally.unstored += 1
            if self.writes and tally.unstored < self.most // self.writes:
                return True
            batch, tally.unstored = tally.unstored, 0
            tally.stored += batch
        total = self._store(subject, ends, batch)
        with self._lock:
            tally.stored = max(tally.stored, total)
        return total <= self.most

    def _tally(self, subject: str) -> _Tally:
        ends = (int(time.time()) // self.seconds + 1) * self.seconds
        if ends != self._ends:
            self._ends = ends
            self._tallies.clear()
        return self._tallies[subject]

    def _store(self, subject: str, ends: int, batch: int) -> int:
        key = salted_hmac(f"limit {self.name} {ends}", subject, algorithm="sha256").hexdigest()
        try:
            with transaction.atomic():
                locked = RateCount.objects.select_for_update()
                row, _created = locked.get_or_create(key=key, defaults={"ends": ends})
                row.count += batch
                row.save(update_fields=["count"])
        except DatabaseError as error:
            # Pages that only read must outlive a full disk. This process still counts alone.
            log.warning("The %s count could not be stored: %s", self.name, error)
            return 0
        return row.count

    def refusal(self, request: HttpRequest) -> HttpResponse:
        seconds = self.seconds_left
        minutes = -(-seconds // 60)
        message = ngettext(
            "There have been too many requests. Try again in %(minutes)d minute.",
            "There have been too many requests. Try again in %(minutes)d minutes.",
            minutes,
        ) % {"minutes": minutes}
        response = (
            api_refusal(message, 429)
            if is_api(request)
            else render(request, "429.html", {"message": message}, status=429)
        )
        response["Retry-After"] = seconds
        return response

    def on_posts(self, view: Callable[..., HttpResponseBase]) -> Callable[..., HttpResponseBase]:
        """Limit what each account, or else each address, posts to a view."""

        @wraps(view)
        def limited(request: HttpRequest, *args: Any, **kwargs: Any) -> HttpResponseBase:
            if request.method not in ("GET", "HEAD"):
                subject = request.user.pk or client_address(request)
                if not self.allows(str(subject)):
                    return self.refusal(request)
            return view(request, *args, **kwargs)

        return limited


ANONYMOUS = Limit("anonymous", 60, writes=60)
SIGN_IN = Limit("sign_in", 15 * 60)
SIGN_UP = Limit("sign_up", 3600)
RESET = Limit("reset", 3600)
RESET_MAIL = Limit("reset_mail", 3600)
OWN_PASSWORD = Limit("own_password", 15 * 60)


def forget_old_counts() -> None:
    RateCount.objects.filter(ends__lt=time.time()).delete()
