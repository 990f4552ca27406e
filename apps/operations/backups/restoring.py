"""Loading a backup. Whatever can be refused is refused first, and the rest is one transaction."""

import json
import os
from dataclasses import dataclass
from pathlib import Path

from django.conf import settings
from django.core.files.base import ContentFile
from django.core.files.storage import default_storage
from django.core.management import CommandError
from django.db import connection, transaction
from django.utils.translation import gettext as _

from apps.operations.backups import archive, rows, schema
from config.disk import whole_file
from config.paths import SECRET_FILE


@dataclass(frozen=True)
class Backup:
    path: Path
    made_at: str
    migrations: set[schema.Migration]
    key: str


def verified(path: Path) -> Backup:
    kept = {
        name: data for name, data in archive.read(path) if name in (archive.HEADER, archive.KEY)
    }
    try:
        header = json.loads(kept[archive.HEADER])
        is_newer = header["format"] > archive.FORMAT
        if not is_newer:
            migrations = {(label, name) for label, name in header["migrations"]}
            backup = Backup(path, header["made_at"], migrations, kept[archive.KEY].decode())
    except (KeyError, TypeError, ValueError) as error:
        raise archive.damaged(path) from error
    if is_newer or schema.unknown(backup.migrations):
        raise CommandError(_("This backup is from a newer Naksa. Install that release first."))
    return backup


def _check_target(backup: Backup, replace: bool) -> None:
    if os.environ.get("NAKSA_SECRET_KEY", "") not in ("", backup.key):
        raise CommandError(
            _(
                "NAKSA_SECRET_KEY is not the key that signed this backup. Restore without it, "
                "then set it from the secret-key file in the data folder."
            )
        )
    if replace:
        return
    if schema.existing():
        raise CommandError(_("The database is not empty. To erase what it holds, add --replace."))
    for member, content in archive.read(backup.path):
        name = member.removeprefix(archive.FILES)
        if name != member and _stored(name) not in (None, content):
            message = _("The store has another file named %(name)s. To erase it, add --replace.")
            raise CommandError(message % {"name": name})


def _stored(name: str) -> bytes | None:
    try:
        with default_storage.open(name) as file:
            return bytes(file.read())
    except FileNotFoundError:
        return None


def _put(name: str, content: bytes) -> None:
    if _stored(name) != content:
        default_storage.delete(name)
        default_storage.save(name, ContentFile(content))


def restore(backup: Backup, *, replace: bool) -> None:
    """Leaves the database as old as the backup is, for the caller to migrate."""
    _check_target(backup, replace)
    # The key takes its place only after the commit, but is written first, while failing is safe.
    with whole_file(settings.DATA_DIR / SECRET_FILE) as file:
        file.write(backup.key.encode())
        file.flush()
        _load(backup)
    # A migration may sign the trail.
    settings.SECRET_KEY = backup.key


def _load(backup: Backup) -> None:
    # SQLite alters tables inside a transaction only while it does not check foreign keys.
    with connection.constraint_checks_disabled(), transaction.atomic():
        tables = schema.rebuild(backup.migrations)
        for name, content in archive.read(backup.path):
            if name.startswith(archive.FILES):
                _put(name.removeprefix(archive.FILES), content)
            elif name.startswith(archive.TABLES):
                rows.load(tables[name.split("/")[1]], content)
            elif name == archive.SEQUENCES:
                schema.set_sequences(tables, json.loads(content))
        connection.check_constraints()
