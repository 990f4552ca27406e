"""From what was typed to a document, and to the picture and verdict shown while typing."""

from collections.abc import Iterable
from dataclasses import dataclass

from django.utils.translation import gettext as _

from apps.assessments.forms.base import Part, PartForm
from apps.assessments.forms.declarations import DeclarationsForm
from apps.assessments.forms.ground import GroundForm
from apps.assessments.forms.layout import LayoutForm
from apps.assessments.forms.place import PlaceForm
from apps.assessments.forms.structure import StructureForm
from apps.assessments.report import Figure, Report
from apps.assessments.turns import turn_for
from apps.core.document import Building, Document
from apps.core.reading import DocumentError, build_document
from apps.core.words import listed
from apps.ui.filters import with_label
from apps.ui.forms import Answers

PART_FORMS: dict[str, type[PartForm]] = {
    "place": PlaceForm,
    "layout": LayoutForm,
    "ground": GroundForm,
    "declarations": DeclarationsForm,
    "structure": StructureForm,
}


def document_from(valid_forms: Iterable[PartForm]) -> Document:
    sections: dict[str, Part] = {"site": {}, "building": {}}
    for form in valid_forms:
        if form.part:
            sections.setdefault(form.section, {}).update(form.part)
    return build_document(sections)


def report_from(valid_forms: Iterable[PartForm]) -> Report:
    """For pages that anyone may ask for again and again. Raises DocumentError."""
    document = document_from(valid_forms)
    with turn_for(document):
        return Report.of(document)


@dataclass(frozen=True)
class Preview:
    """`waiting_for` says why there is no verdict; `unanswered`, why a verdict may yet change."""

    figure: Figure | None = None
    report: Report | None = None
    waiting_for: str = ""
    unanswered: str = ""

    @property
    def verdict(self) -> str:
        if self.report and self.report.outcome == "rud" and self.unanswered:
            return _("So far, NBC 205 covers this house")
        return self.report.verdict if self.report else ""

    @property
    def first_remedy(self) -> str:
        attention = self.report.attention if self.report else []
        return next((finding.remedy for finding in attention if finding.status == "fail"), "")


def _grid_alone(layout: PartForm) -> Figure | None:
    bays = {key: layout.part[key] for key in ("bays_x_m", "bays_y_m")}
    try:
        return Figure.of(Building.model_validate({**layout.rest, **bays, "storey_heights_m": [3]}))
    except ValueError:
        return None


def preview(answers: Answers) -> Preview:
    # Questions still to come must not hold the verdict up; `unanswered` owns up to it.
    stand_ins = {"hazards": ["none"], "departures": ["none"], "occupancy": "residential"}
    open_questions = {key: value for key, value in stand_ins.items() if not answers.get(key)}
    forms = {name: form({**answers, **open_questions}) for name, form in PART_FORMS.items()}
    wrong = [field for form in forms.values() if form.errors for field in form if field.errors]
    if wrong:
        if not forms["layout"].started():
            return Preview(waiting_for=_("Enter the bays, and the plan appears here."))
        waiting_for = with_label(wrong[0], str(wrong[0].errors[0]))
        return Preview(figure=_grid_alone(forms["layout"]), waiting_for=waiting_for)
    try:
        report = report_from(forms.values())
    except DocumentError as error:
        return Preview(figure=_grid_alone(forms["layout"]), waiting_for=error.errors[0].message)
    names = {"hazards": _("hazards"), "departures": _("irregularities"), "occupancy": _("use")}
    unanswered = listed([names[key] for key in open_questions])
    return Preview(figure=report.figure, report=report, unanswered=unanswered)
