"""The steps of the application form, and what a set of answers amounts to."""

import hashlib
from dataclasses import dataclass
from functools import cached_property
from typing import Any, NamedTuple

from django.utils import translation
from django.utils.translation import gettext_lazy as _

from apps.assessments.answers import document_from
from apps.assessments.forms.base import PartForm
from apps.assessments.forms.declarations import DeclarationsForm
from apps.assessments.forms.ground import GroundForm
from apps.assessments.forms.layout import LayoutForm
from apps.assessments.forms.structure import StructureForm
from apps.assessments.report import Report
from apps.assessments.turns import turn_for
from apps.core.reading import DocumentError
from apps.core.words import ENGLISH
from apps.registry import editions
from apps.registry.models import Edition, LocalUnit
from apps.sheets.particulars import Designer, Particulars
from apps.studies.forms.borehole import BoreholeForm
from apps.studies.forms.survey import SurveyForm
from apps.submissions.forms import DesignerForm, OwnerForm
from apps.ui.forms import Answers


class Step(NamedTuple):
    slug: str
    title: Any
    form: type[PartForm]


class Tab(NamedTuple):
    """One opening of a step in a browser, and the save that it `follows`."""

    step: str
    name: str
    follows: str


STEPS = {
    step.slug: step
    for step in (
        Step("owner", _("Owner and plot"), OwnerForm),
        Step("site", _("Site and test pits"), GroundForm),
        Step("layout", _("Layout"), LayoutForm),
        Step("declarations", _("Declarations"), DeclarationsForm),
    )
}
# Reached from the task list. Left blank, they add nothing and hold nothing up.
OPTIONAL_STEPS = {
    step.slug: step
    for step in (
        Step("borehole", _("Borehole log"), BoreholeForm),
        Step("existing", _("Storeys that stand already"), SurveyForm),
        Step("designer", _("Designer"), DesignerForm),
        Step("frame", _("The designer's frame"), StructureForm),
    )
}
ALL_STEPS = STEPS | OPTIONAL_STEPS


@dataclass(frozen=True)
class Draft:
    answers: Answers

    @cached_property
    def forms(self) -> dict[str, PartForm]:
        return {slug: step.form(self.answers) for slug, step in ALL_STEPS.items()}

    def _status(self, slug: str) -> str:
        form = self.forms[slug]
        if form.is_valid() and (slug in STEPS or form.started()):
            return "done"
        return "started" if form.started() else "new"

    def progress(self) -> list[tuple[Step, str]]:
        return [(step, self._status(slug)) for slug, step in STEPS.items()]

    def optional_progress(self) -> list[tuple[Step, str]]:
        return [(step, self._status(slug)) for slug, step in OPTIONAL_STEPS.items()]

    @property
    def first_unfinished(self) -> Step | None:
        return next((ALL_STEPS[slug] for slug, f in self.forms.items() if not f.is_valid()), None)

    @property
    def local_unit(self) -> LocalUnit | None:
        form = self.forms["owner"]
        return None if form["local_unit"].errors else form.cleaned_data["local_unit"]

    @property
    def designer(self) -> Designer | None:
        form = self.forms["designer"]
        assert isinstance(form, DesignerForm)
        return form.designer() if form.is_valid() else None

    def report_if_ready(self) -> Report | None:
        """None while a step is unfinished or the site cannot be looked up."""
        try:
            return None if self.first_unfinished else self.report
        except DocumentError:
            return None

    # The rest is for a draft with every step done.

    @cached_property
    def edition(self) -> Edition:
        return editions.in_force()

    @cached_property
    def report(self) -> Report:
        assert self.first_unfinished is None
        document = document_from(self.forms.values())
        with turn_for(document):
            return Report.of(document, self.edition)

    @cached_property
    def english_report(self) -> Report:
        """What is frozen, whoever submits it."""
        report = self.report
        if translation.get_language() == ENGLISH:
            return report
        with translation.override(ENGLISH):
            return Report.of(report.document, self.edition)

    @cached_property
    def particulars(self) -> Particulars:
        form = self.forms["owner"]
        assert isinstance(form, OwnerForm) and form.is_valid()
        return form.particulars().model_copy(update={"designer": self.designer})

    @property
    def fingerprint(self) -> str:
        """Changes with anything that the applicant was shown before submitting."""
        shown = (self.particulars, self.report.document, self.report.assessment.site)
        return hashlib.sha256(
            "".join(part.model_dump_json() for part in shown).encode()
        ).hexdigest()
