"""What the three tools' commands share."""

import sys
from collections.abc import Sequence
from pathlib import Path
from typing import Any

from django.core.management import BaseCommand, CommandParser
from django.utils.translation import gettext as _

from apps.core.document import Value
from apps.core.reading import DocumentError
from apps.studies.display.blocks import Section, as_text
from apps.studies.reading.table import LIMITS

Answer = tuple[Value, Sequence[Section]]


def read_file(name: str) -> bytes:
    """One byte more than any reader takes, so that it can refuse. "-" is standard input."""
    try:
        with sys.stdin.buffer if name == "-" else Path(name).open("rb") as file:
            return file.read(LIMITS.packed_bytes + 1)
    except OSError as error:
        message = _("The file cannot be read: %(reason)s.") % {"reason": error.strerror}
        raise DocumentError.at("", message) from error


class StudyCommand(BaseCommand):
    """Exits 2 where the input cannot be read, naming the file and the field or row."""

    requires_system_checks = []

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument("--json", action="store_true", help=_("print the result as JSON"))

    def answer(self, options: dict[str, Any]) -> Answer:
        raise NotImplementedError

    def handle(self, *args: Any, **options: Any) -> None:
        try:
            result, sections = self.answer(options)
        except DocumentError as error:
            for problem in error.errors:
                self.stderr.write(": ".join(filter(None, (options["file"], str(problem)))))
            raise SystemExit(2) from error
        self.stdout.write(result.model_dump_json() if options["json"] else as_text(sections))
