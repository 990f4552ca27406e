from typing import Any

from django.core.management import BaseCommand, CommandError
from django.utils.translation import gettext as _

from apps.operations import health


class Command(BaseCommand):
    help = _("Check the database, the broker, the files, and the sheets and mail that wait.")
    requires_system_checks = []

    def handle(self, *args: Any, **options: Any) -> None:
        checks = health.report()
        for name, check in checks.items():
            words = [_("Fault: %(fault)s") % {"fault": check.fault} if check.fault else _("Well.")]
            if age := check.oldest_seconds:
                words.append(_("The oldest has waited %(seconds)d s.") % {"seconds": age})
            self.stdout.write(f"{name:<9} {' '.join(words)}")
        if count := sum(bool(check.fault) for check in checks.values()):
            raise CommandError(_("Faults found: %(count)d.") % {"count": count})
