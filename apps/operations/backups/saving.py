"""Making a backup of one moment, without holding up a running server."""

import json
import sqlite3
from collections.abc import Generator, Iterator
from contextlib import closing, contextmanager
from pathlib import Path
from typing import Any

from django.conf import settings
from django.core.files.storage import default_storage
from django.core.management import CommandError
from django.db import connection, transaction
from django.utils import timezone
from django.utils.translation import gettext as _

from apps.operations.backups import archive, rows, schema
from config.disk import whole_file


@contextmanager
def _snapshot() -> Iterator[None]:
    if connection.vendor != "sqlite":
        with transaction.atomic(), connection.cursor() as cursor:
            cursor.execute("SET TRANSACTION ISOLATION LEVEL REPEATABLE READ, READ ONLY")
            yield
        return
    sqlite: Any = connection
    # Our usual BEGIN IMMEDIATE would keep every writer waiting.
    usual, sqlite.transaction_mode = sqlite.transaction_mode, "DEFERRED"
    try:
        with transaction.atomic():
            yield
    finally:
        sqlite.transaction_mode = usual


def _new_files(
    tables: schema.Tables, tried: sqlite3.Connection, missing: set[str]
) -> Iterator[archive.Member]:
    for name in (name for model in tables.values() for name in rows.file_names(model)):
        if tried.execute("INSERT OR IGNORE INTO names VALUES (?)", [name]).rowcount:
            try:
                with default_storage.open(name) as file:
                    content = file.read()
            except FileNotFoundError:
                missing.add(name)
                tried.execute("DELETE FROM names WHERE name = ?", [name])
            else:
                yield archive.FILES + name, content


def _members(
    migrations: set[schema.Migration], lost: set[str]
) -> Generator[archive.Member, None, None]:
    """A file is deleted just after its row, so one may go while a snapshot still names it.

    A later snapshot is then taken, and only its new files are added. A file that is missing
    from two snapshots running is lost.
    """
    header = {
        "format": archive.FORMAT,
        "made_at": timezone.now().isoformat(),
        "migrations": sorted(migrations),
    }
    yield archive.HEADER, json.dumps(header).encode()
    yield archive.KEY, settings.SECRET_KEY.encode()
    tables = schema.tables(migrations)
    # A temporary database, because the names may be too many for memory.
    with closing(sqlite3.connect("")) as tried:
        tried.execute("CREATE TABLE names (name TEXT PRIMARY KEY)")
        while True:
            missing: set[str] = set()
            with _snapshot():
                yield from _new_files(tables, tried, missing)
                is_settled = missing <= lost
                lost.clear()
                lost |= missing
                if is_settled:
                    yield from _tables(tables)
                    return


def _tables(tables: schema.Tables) -> Iterator[archive.Member]:
    for name, model in tables.items():
        for number, part in enumerate(rows.parts(model), 1):
            yield f"{archive.TABLES}{name}/{number}.jsonl", part
    yield archive.SEQUENCES, json.dumps(schema.sequences(tables)).encode()


def back_up(path: Path) -> list[str]:
    """Returns the files that the database names and the store lacks. It never migrates."""
    migrations = schema.applied()
    if not migrations:
        raise CommandError(_("The database is empty. Check NAKSA_DATA_DIR and DATABASE_URL."))
    if newer := schema.unknown(migrations):
        message = _("The database is from a newer Naksa (%(change)s). Back it up with that one.")
        raise CommandError(message % {"change": newer[0]})
    lost: set[str] = set()
    with whole_file(path) as file, closing(_members(migrations, lost)) as members:
        archive.write(file, members)
    return sorted(lost)
