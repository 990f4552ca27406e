from typing import Any

from django.core.management import BaseCommand
from django.utils.translation import gettext as _

from apps.registry.setup import ensure_ready
from apps.submissions import tallies


class Command(BaseCommand):
    help = _("Count every application again, and correct the totals of the queue and dashboard.")

    def handle(self, *args: Any, **options: Any) -> None:
        ensure_ready()
        self.stdout.write(_("Totals corrected: %(count)d.") % {"count": tallies.rebuild()})
