"""Bring the database to a usable state before a command needs it."""

import fcntl
from collections.abc import Iterator
from contextlib import contextmanager

from django.conf import settings
from django.core.management import CommandError, call_command
from django.db import OperationalError, connection
from django.db.migrations.executor import MigrationExecutor
from django.utils.translation import gettext as _

from apps.registry.editions import load_first_edition

_SETUP_LOCK = 205_2024


@contextmanager
def _one_at_a_time() -> Iterator[None]:
    if connection.vendor != "postgresql":
        with (settings.DATA_DIR / "setup.lock").open("w") as lock:
            fcntl.flock(lock, fcntl.LOCK_EX)
            yield
        return
    # Servers that share the database need not share a folder.
    with connection.cursor() as cursor:
        cursor.execute("SELECT pg_advisory_lock(%s)", [_SETUP_LOCK])
        try:
            yield
        finally:
            cursor.execute("SELECT pg_advisory_unlock(%s)", [_SETUP_LOCK])


def ensure_ready(*, migrate_any_database: bool = False) -> None:
    """A shared database is only migrated when asked: other servers may be running on it."""
    try:
        with _one_at_a_time():
            executor = MigrationExecutor(connection)
            if executor.migration_plan(executor.loader.graph.leaf_nodes()):
                if connection.vendor != "sqlite" and not migrate_any_database:
                    raise CommandError(_("The database is not up to date. Run: naksa setup"))
                call_command("migrate", verbosity=0, interactive=False)
            load_first_edition()
    except OperationalError as error:
        message = _("The database cannot be reached or written: %(error)s") % {"error": error}
        raise CommandError(message) from error
