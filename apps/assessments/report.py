"""An assessment arranged for reading. Nothing here decides or computes an engineering value."""

from dataclasses import dataclass, field
from functools import cached_property

from django.utils.safestring import SafeString, mark_safe
from django.utils.translation import get_language, gettext
from django.utils.translation import gettext_lazy as _

from apps.analysis import wording
from apps.assessments import facts
from apps.assessments.calculation.whole import Calculation
from apps.assessments.rewording import reworded
from apps.assessments.schedules import Schedule, schedules
from apps.assessments.service import Assessment, assess
from apps.core.document import Building, Document
from apps.core.findings import WORST_FIRST, Finding
from apps.core.words import ENGLISH
from apps.drawings.plan import legend, plan
from apps.drawings.svg import to_svg
from apps.registry.models import Edition
from apps.rud.completion import with_office_figures
from apps.rud.figure_bars import OfficeFigures
from apps.rud.members import Note, Selection
from apps.rud.takeoff.whole import Takeoff, take_off

VERDICTS = {
    "rud": (
        _("NBC 205 covers this house"),
        _("It can be built from the code's ready-to-use details."),
    ),
    "engineered_foundation": (
        _("The foundation needs an engineer"),
        _("The code's tables give the columns and beams, but not the footings."),
    ),
    "incomplete": (
        _("The soil is not known yet"),
        _("The layout is within the code. Members are chosen once the ground has been tested."),
    ),
    "engineered_design": (
        _("NBC 205 does not cover this house"),
        _("Change it as the findings say, or have a registered engineer design it."),
    ),
}
OUTCOME_TAGS = {
    "rud": _("Within NBC 205"),
    "engineered_foundation": _("Engineered foundation"),
    "incomplete": _("Incomplete"),
    "engineered_design": _("Engineered design"),
}


def status_label(finding: Finding) -> str:
    labels = {
        "pass": gettext("Pass"),
        "fail": gettext("Fail"),
        "advice": gettext("Advice"),
        "missing": gettext("Missing"),
    }
    return labels[finding.status] if finding.checked else gettext("Not checked")


@dataclass(frozen=True)
class Figure:
    svg: SafeString
    legend: list[tuple[str, str]]

    @classmethod
    def of(cls, building: Building, selection: Selection | None = None) -> "Figure":
        drawing = plan(building, selection)
        return cls(mark_safe(to_svg(drawing)), legend(drawing))


@dataclass(frozen=True)
class Report:
    document: Document
    assessment: Assessment
    _by_language: dict[str, "Report"] = field(default_factory=dict, compare=False, repr=False)

    @classmethod
    def of(cls, document: Document, edition: Edition | None = None) -> "Report":
        return cls(document, assess(document, edition))

    def translated(self) -> "Report":
        """A report that was made in English, for whoever reads it now."""
        language = get_language() or ENGLISH
        if language not in self._by_language:
            assessment = reworded(self.document, self.assessment, language)
            self._by_language[language] = Report(self.document, assessment)
        return self._by_language[language]

    @property
    def outcome(self) -> str:
        return self.assessment.outcome

    @property
    def verdict(self) -> str:
        return str(VERDICTS[self.outcome][0])

    @property
    def explanation(self) -> str:
        return str(VERDICTS[self.outcome][1])

    @cached_property
    def attention(self) -> list[Finding]:
        found = [f for f in self.assessment.findings if f.status != "pass" and f.checked]
        return sorted(found, key=lambda finding: WORST_FIRST.index(finding.status))

    @property
    def advice(self) -> list[Finding]:
        return [finding for finding in self.attention if finding.status == "advice"]

    @property
    def provisional(self) -> Finding | None:
        return next((f for f in self.advice if f.rule == "provisional_columns"), None)

    @cached_property
    def figure(self) -> Figure:
        return Figure.of(self.document.building, self.assessment)

    @cached_property
    def schedules(self) -> list[Schedule]:
        return schedules(self.assessment)

    @cached_property
    def takeoff(self) -> Takeoff | None:
        return take_off(self.document.building, self.assessment)

    def completed(self, figures: OfficeFigures | None) -> "Report":
        """With the figure-only bars that an office has entered."""
        assessment = with_office_figures(self.assessment, self.document.building, figures)
        return Report(self.document, assessment)

    @property
    def brief(self) -> facts.Rows:
        return facts.members_in_brief(self.assessment)

    @property
    def notes(self) -> list[Note]:
        return [note for note in self.assessment.notes if note.known]

    @property
    def unknowns(self) -> list[Note]:
        return [note for note in self.assessment.notes if not note.known]

    @property
    def site_facts(self) -> facts.Rows:
        return facts.site_values(self.assessment)

    @property
    def ground_facts(self) -> facts.Rows:
        return facts.ground(self.document.site)

    @property
    def layout_facts(self) -> facts.Rows:
        return facts.layout(self.document.building)

    @property
    def described(self) -> facts.Rows:
        parts = self.layout_facts, self.ground_facts, self.declaration_facts, self.structure_facts
        return [row for rows in parts for row in rows]

    @property
    def structure_facts(self) -> facts.Rows:
        return facts.structure(self.document.structure)

    @property
    def analysis_sentence(self) -> str:
        """What the analysis found, or why there is none."""
        analysis, reason = self.assessment.analysis, self.assessment.no_analysis
        if analysis is None and self.assessment.existing:
            return gettext("The frame's sway, now and with the added storeys, is with the survey.")
        return wording.sentence(analysis) if analysis else wording.why_not(reason)

    @cached_property
    def calculation(self) -> Calculation | None:
        return Calculation(self.assessment.analysis) if self.assessment.analysis else None

    @property
    def declaration_facts(self) -> facts.Rows:
        return facts.declarations(self.document.building, self.assessment)
