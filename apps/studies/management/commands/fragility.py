from typing import Any

from django.core.management import CommandParser
from django.utils.translation import gettext as _

from apps.analysis.fragility.references import REFERENCES
from apps.assessments.forms.base import given
from apps.core.reading import build_question
from apps.registry.setup import ensure_ready
from apps.studies.display.fragility import fragility_sections
from apps.studies.management.base import Answer, StudyCommand, read_file
from apps.studies.questions import FragilityQuestion
from apps.studies.reading.pushover import read_curve


class Command(StudyCommand):
    help = _("Damage thresholds, dispersions and odds. A screening: it approves nothing.")

    def add_arguments(self, parser: CommandParser) -> None:
        super().add_arguments(parser)
        corners = parser.add_argument_group(_("spectral displacements"))
        for flag in ("--yield-mm", "--ultimate-mm", "--period-s"):
            corners.add_argument(flag, type=float)
        curve = parser.add_argument_group(_("or a pushover curve, in CSV or xlsx"))
        curve.add_argument("--pushover", dest="file", metavar="FILE")
        for flag in ("--weight-kn", "--storeys", "--participation", "--mass-ratio"):
            curve.add_argument(flag, type=float)
        named = parser.add_argument_group(_("or a frame of the Darchula study"))
        named.add_argument("--reference", choices=list(REFERENCES))
        site = parser.add_argument_group(_("the site, for the odds"))
        for flag in ("--local-unit", "--district", "--subsoil"):
            site.add_argument(flag)
        site.add_argument("--ward", type=int)

    def answer(self, options: dict[str, Any]) -> Answer:
        def picked(*keys: str) -> dict[str, Any]:
            return given(**{key: options[key] for key in keys})

        pushover = picked("weight_kn", "storeys", "participation", "mass_ratio")
        if options["file"]:
            pushover["points"], remarks = read_curve(read_file(options["file"]))
            for remark in remarks:
                self.stderr.write(remark)
        capacity = given(**picked("yield_mm", "ultimate_mm", "period_s"), pushover=pushover or None)
        if site := picked("local_unit", "district", "ward", "subsoil"):
            ensure_ready()
        asked = given(capacity=capacity or None, reference=options["reference"], site=site or None)
        screening = build_question(FragilityQuestion, asked).answer()
        return screening, fragility_sections(screening)
