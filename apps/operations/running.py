"""The lock that keeps a restore and a server out of one data folder at the same time."""

import fcntl
from collections.abc import Iterator
from contextlib import contextmanager

from django.conf import settings
from django.core.management import CommandError
from django.utils.translation import gettext as _


@contextmanager
def data_folder(*, alone: bool) -> Iterator[None]:
    with (settings.DATA_DIR / "serve.lock").open("w") as lock:
        try:
            fcntl.flock(lock, (fcntl.LOCK_EX if alone else fcntl.LOCK_SH) | fcntl.LOCK_NB)
        except BlockingIOError:
            message = _("A server or a restore is using %(folder)s. Stop it, or let it finish.")
            raise CommandError(message % {"folder": settings.DATA_DIR}) from None
        yield
