from collections.abc import Iterator
from textwrap import fill
from typing import Any

from django.core.management import BaseCommand, CommandParser
from django.utils.translation import gettext as _

from apps.assessments.files import assess_file
from apps.assessments.report import Report, status_label
from apps.core.reading import DocumentError
from apps.registry.setup import ensure_ready


def _wrapped(text: str, indent: int = 2) -> str:
    return fill(text, 100, initial_indent=" " * indent, subsequent_indent=" " * (indent + 2))


def _lines(name: str, report: Report) -> Iterator[str]:
    yield f"{name}: {report.verdict} ({report.outcome})"
    yield from (_wrapped(f"{label}: {text}") for label, text in report.site_facts)
    yield _wrapped(report.analysis_sentence)
    for finding in report.attention:
        yield f"\n{status_label(finding)}: {finding.title} ({finding.rule}, {finding.clause})"
        yield from map(_wrapped, (finding.message, finding.remedy))
    for schedule in report.schedules:
        yield "\n" + _("%(title)s (mm)") % {"title": schedule.title}
        for (_heading, group), (_at, places), *cells in schedule.labelled_rows():
            yield _wrapped(f"{group} ({places})")
            yield _wrapped(" | ".join(f"{label}: {text}" for label, text in cells), 6)
        yield from map(_wrapped, schedule.notes)
    if report.assessment.laps:
        yield "\n" + _("Laps (mm)")
        laps = report.assessment.laps
        yield _wrapped(", ".join(f"{lap.diameter_mm}Ø: {lap.length_mm}" for lap in laps))
    for title, notes in ((_("Notes"), report.notes), (_("Not known to us"), report.unknowns)):
        if notes:
            yield f"\n{title}"
            yield from (_wrapped(f"{note.topic}: {note.text} ({note.source})") for note in notes)
    yield ""


class Command(BaseCommand):
    help = _("Assess building documents. Exits 0 whatever the outcome, 2 if one is unreadable.")
    requires_system_checks = []

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument("files", nargs="+", metavar="FILE")
        parser.add_argument("--json", action="store_true", help=_("one assessment a line"))

    def handle(self, *args: Any, **options: Any) -> None:
        ensure_ready()
        unreadable = False
        for name in options["files"]:
            try:
                report = assess_file(name)
            except DocumentError as error:
                unreadable = True
                for problem in error.errors:
                    self.stderr.write(f"{name}: {problem}")
                continue
            if options["json"]:
                self.stdout.write(report.assessment.model_dump_json())
            else:
                self.stdout.write("\n".join(_lines(name, report)))
        if unreadable:
            raise SystemExit(2)
