from pathlib import Path
from typing import Any

from django.core.management import BaseCommand, CommandError, CommandParser
from django.db import Error
from django.utils.translation import gettext as _

from apps.operations import running
from apps.operations.backups import restoring
from apps.registry.setup import ensure_ready


class Command(BaseCommand):
    help = _("Load a backup into SQLite or PostgreSQL, and bring it up to this release.")
    requires_system_checks = []

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument("file", type=Path)
        choice = parser.add_mutually_exclusive_group()
        choice.add_argument("--replace", action="store_true", help=_("erase what is there now"))
        choice.add_argument("--check", action="store_true", help=_("only verify the file"))

    def handle(self, *args: Any, **options: Any) -> None:
        try:
            backup = restoring.verified(options["file"])
            made = {"time": backup.made_at}
            if options["check"]:
                self.stdout.write(_("The backup of %(time)s is whole.") % made)
                return
            with running.data_folder(alone=True):
                restoring.restore(backup, replace=options["replace"])
        except (OSError, Error) as error:
            message = _("The restore failed, and the database is as it was: %(error)s")
            raise CommandError(message % {"error": error}) from error
        ensure_ready(migrate_any_database=True)
        self.stdout.write(_("Restored the backup of %(time)s. Next: naksa audit verify") % made)
