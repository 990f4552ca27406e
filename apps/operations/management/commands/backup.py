from pathlib import Path
from typing import Any

from django.core.management import BaseCommand, CommandError, CommandParser
from django.db import Error
from django.utils.translation import gettext as _

from apps.accounts.models import AuditHead
from apps.operations import health
from apps.operations.backups import schema
from apps.operations.backups.saving import back_up


class Command(BaseCommand):
    help = _("Save the database, the files and the secret key in one file. Safe while Naksa runs.")
    requires_system_checks = []

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument("file", type=Path, help=_("a new file, such as naksa.tar.gz"))

    def handle(self, *args: Any, **options: Any) -> None:
        named = {"file": options["file"]}
        try:
            if options["file"].exists():
                raise CommandError(_("%(file)s is there already. Choose a new name.") % named)
            lost = back_up(options["file"])
        except (OSError, Error) as error:
            raise CommandError(_("No backup was made: %(error)s") % {"error": error}) from error
        self.stdout.write(_("Saved %(file)s. It holds personal data and the secret key.") % named)
        # A shell without the server's NAKSA_SECRET_KEY would save the wrong key unnoticed.
        if AuditHead._meta.db_table in schema.existing() and (fault := health.key_fault()):
            raise CommandError(fault)
        if lost:
            self.stdout.write("\n".join(lost))
            raise CommandError(_("The store has lost the files above, so the backup lacks them."))
