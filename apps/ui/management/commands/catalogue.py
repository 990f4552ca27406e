from typing import Any

from django.core.management import BaseCommand, CommandError

from apps.ui import catalogue


class Command(BaseCommand):
    help = "Bring the Nepali catalogue up to date with the code, and list what it lacks."
    requires_system_checks = []

    def handle(self, *args: Any, **options: Any) -> None:
        if not catalogue.PATH.exists():
            raise CommandError("Run this in a checkout of Naksa.", returncode=2)
        wanted = catalogue.marked()
        catalogue.PATH.write_bytes(catalogue.merged(wanted, catalogue.stored()))
        faults = list(catalogue.faults(wanted, catalogue.stored()))
        for fault in faults:
            self.stdout.write(fault)
        if faults:
            raise CommandError(f"{len(faults)} to mend in {catalogue.PATH}")
        self.stdout.write(f"All {len(wanted)} strings are translated.")
