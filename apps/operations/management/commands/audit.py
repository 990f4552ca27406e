import re
from argparse import ArgumentTypeError
from typing import Any

from django.core.management import BaseCommand, CommandError, CommandParser
from django.utils.translation import gettext as _

from apps.accounts import audit
from apps.accounts.models import AuditEntry, AuditHead
from apps.operations import auditing
from apps.registry.setup import ensure_ready
from apps.sheets.models import Sheet

_MOST_SHOWN = 100


def _receipt(text: str) -> str:
    if not re.fullmatch(r"[0-9]{1,18}:[0-9a-f]{64}", text):
        raise ArgumentTypeError(_("give the whole receipt that an earlier check printed"))
    return text


class Command(BaseCommand):
    help = _("Check that the audit trail and the issued sheets are as Naksa wrote them.")

    def add_arguments(self, parser: CommandParser) -> None:
        actions = parser.add_subparsers(dest="action", required=True)
        verify = actions.add_parser("verify", help=_("report what was changed or removed"))
        verify.add_argument(
            "--receipt", type=_receipt, help=_("also require the trail that an earlier check saw")
        )
        actions.add_parser(
            "reseal", help=_("accept the trail as it stands, after the secret key has changed")
        )

    def handle(self, *args: Any, **options: Any) -> None:
        ensure_ready()
        if options["action"] == "reseal":
            audit.reseal()
        self._verify(options.get("receipt"))

    def _verify(self, receipt: str | None) -> None:
        audit.extend_chain()
        head = AuditHead.objects.first()
        faults = [*auditing.trail_faults(), *auditing.sheet_faults()]
        if receipt and not auditing.holds(receipt):
            faults.insert(0, _("The trail is not the one that the receipt was printed for."))
        for entry in AuditEntry.objects.filter(action=audit.RESEALED):
            note = _("The trail was resealed at %(time)s. Only a receipt vouches for it before.")
            self.stdout.write(note % {"time": entry.at.isoformat(timespec="seconds")})
        if faults:
            self.stdout.write("\n".join(faults[:_MOST_SHOWN]))
            raise CommandError(_("Faults found: %(count)d.") % {"count": len(faults)})
        counts = {"entries": AuditEntry.objects.count(), "sheets": Sheet.objects.count()}
        self.stdout.write(_("No fault found. Entries: %(entries)d. Sheets: %(sheets)d.") % counts)
        if head and head.position:
            keep = _("Keep this receipt away from the server: %(receipt)s")
            self.stdout.write(keep % {"receipt": head.receipt})
