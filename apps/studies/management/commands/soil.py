import json
from typing import Any

from django.core.management import CommandParser
from django.utils.translation import gettext as _

from apps.core.lengths import parse_length
from apps.core.numerals import UnreadableError
from apps.core.reading import DocumentError, build_question, read_question
from apps.studies.display.soil import soil_sections
from apps.studies.management.base import Answer, StudyCommand, read_file
from apps.studies.questions import SoilQuestion, answer_log_file


def _footing(shape: str, width: str, depth: str) -> dict[str, Any]:
    try:
        width_m, depth_m = parse_length(width) / 1000, parse_length(depth) / 1000
    except UnreadableError as error:
        raise DocumentError.at("--footing", str(error)) from error
    return {"shape": shape, "width_m": width_m, "depth_m": depth_m}


class Command(StudyCommand):
    help = _("Bearing capacities from a borehole log in CSV, xlsx or JSON.")

    def add_arguments(self, parser: CommandParser) -> None:
        super().add_arguments(parser)
        parser.add_argument("file", metavar="FILE")
        parser.add_argument(
            "--footing",
            nargs=3,
            action="append",
            default=[],
            metavar=("SHAPE", "WIDTH", "DEPTH"),
            help=_("strip, isolated or raft, in place of the usual three; may be repeated"),
        )

    def answer(self, options: dict[str, Any]) -> Answer:
        raw, footings = read_file(options["file"]), [_footing(*each) for each in options["footing"]]
        if raw.decode(json.detect_encoding(raw), "replace").lstrip().startswith("{"):
            asked = read_question(SoilQuestion, raw)
            changed = {**dict(asked), "footings": footings or asked.footings}
            study = build_question(SoilQuestion, changed).answer()
        else:
            study = answer_log_file(raw, footings)
        for remark in study.remarks:
            self.stderr.write(remark)
        return study, soil_sections(study)
