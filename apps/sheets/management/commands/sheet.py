from pathlib import Path
from typing import Any

from django.core.management import BaseCommand, CommandError, CommandParser
from django.utils import timezone, translation
from django.utils.translation import gettext as _

from apps.assessments.files import assess_file
from apps.core.reading import DocumentError
from apps.core.words import ENGLISH, LANGUAGES
from apps.registry.setup import ensure_ready
from apps.sheets.exports import EXPORTS
from apps.sheets.record import SheetRecord
from apps.sheets.rendering import sheet_pdf


class Command(BaseCommand):
    help = _("Write a building's drawing set, marked as not approved.")
    requires_system_checks = []

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument("file", metavar="FILE")
        parser.add_argument(
            "-o", "--output", type=Path, required=True, help=_("a .pdf, .dxf or .xlsx file")
        )
        parser.add_argument("--language", choices=LANGUAGES, default=ENGLISH)

    def handle(self, *args: Any, **options: Any) -> None:
        name, output = options["file"], Path(options["output"])
        ending = output.suffix.lower().lstrip(".")
        if ending not in ("pdf", *EXPORTS):
            message = _("%(file)s: the name must end in .pdf, .dxf or .xlsx.") % {"file": output}
            raise CommandError(message, returncode=2)
        ensure_ready()
        try:
            report = assess_file(name)
        except DocumentError as error:
            problems = "\n".join(f"{name}: {problem}" for problem in error.errors)
            raise CommandError(problems, returncode=2) from error
        record = SheetRecord(
            made_at=timezone.now(),
            document=report.document,
            assessment=report.assessment,
            language=options["language"],
        )
        with translation.override(record.language):
            export = EXPORTS.get(ending)
            content = export(record, record.status) if export else sheet_pdf(record)
        try:
            output.write_bytes(content)
        except OSError as error:
            raise CommandError(f"{output}: {error.strerror}", returncode=2) from error
        self.stdout.write(f"{output}: {record.status}. {report.verdict}. {report.explanation}")
