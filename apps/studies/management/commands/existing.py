from typing import Any

from django.core.management import CommandParser
from django.utils.translation import gettext as _

from apps.assessments.report import Report, status_label
from apps.core.reading import read_question
from apps.registry.setup import ensure_ready
from apps.studies.display.blocks import Bullets, Section
from apps.studies.management.base import Answer, StudyCommand, read_file
from apps.studies.questions import ExistingQuestion
from apps.studies.templatetags.studies import study_sections


class Command(StudyCommand):
    help = _("Check a standing frame for added storeys: a building document with `existing`.")

    def add_arguments(self, parser: CommandParser) -> None:
        super().add_arguments(parser)
        parser.add_argument("file", metavar="FILE")

    def answer(self, options: dict[str, Any]) -> Answer:
        question = read_question(ExistingQuestion, read_file(options["file"]))
        ensure_ready()
        report = Report.of(question)
        findings = [
            f"{status_label(f)}: {f.title}. {f.message} {f.remedy}" for f in report.attention
        ]
        verdict = Section(f"{report.verdict} ({report.outcome})", [Bullets(findings)])
        return report.assessment, [verdict, *study_sections(report)]
