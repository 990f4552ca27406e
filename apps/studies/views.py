"""The three tools' pages. They need no account, and store nothing until one applies."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

from django.http import FileResponse, Http404, HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.urls import reverse
from django.utils.http import urlencode
from django.utils.translation import gettext as _
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_safe

from apps.analysis.soil.study import USUAL_FOOTINGS
from apps.assessments.answers import PART_FORMS, document_from
from apps.assessments.forms.base import PartForm
from apps.assessments.forms.place import PlaceForm
from apps.assessments.report import Report
from apps.assessments.views import CHECKED_HOUSE
from apps.core.reading import DocumentError, build_question
from apps.studies import examples
from apps.studies.display.fragility import fragility_sections
from apps.studies.display.soil import soil_sections
from apps.studies.forms.base import StudyForm
from apps.studies.forms.borehole import BoreholeForm, FootingForm
from apps.studies.forms.capacity import CapacityForm, FrameForm
from apps.studies.forms.survey import SurveyForm
from apps.studies.questions import (
    ExistingQuestion,
    FragilityQuestion,
    SoilQuestion,
)
from apps.studies.templatetags.studies import study_sections
from apps.ui.forms import Answers

Forms = dict[str, PartForm]
_HOUSE_FORMS = {name: form for name, form in PART_FORMS.items() if name != "structure"}


@dataclass(frozen=True)
class Tool:
    """`answer` takes valid forms, the main one as "form", and gives what the page shows.

    `carried` takes those forms and the house checked before, and gives an application's answers.
    """

    template: str
    main: type[StudyForm]
    others: dict[str, type[PartForm]]
    example: Callable[[], Answers]
    answer: Callable[[Forms], dict[str, Any]]
    optional: tuple[str, ...] = ()
    carried: Callable[[Forms, Answers], Answers] | None = None

    def _bound(self, main: StudyForm, answers: Any) -> Forms:
        forms: Forms = {"form": main}
        for name, form_class in self.others.items():
            form = form_class(answers)
            forms[name] = form_class() if name in self.optional and not form.started() else form
        return forms

    def _unbound(self, forms: Forms) -> Forms:
        return {name: type(form)(initial=form.typed()) for name, form in forms.items()}

    def page(self, request: HttpRequest) -> HttpResponse:
        is_example = request.method != "POST" and "example" in request.GET
        if request.method == "POST":
            forms = self._bound(self.main.received(request.POST, request.FILES), request.POST)
        else:
            answers = self.example() if is_example else {}
            forms = self._bound(self.main(answers), answers)
        shown = {}
        wants_answer = is_example or (request.method == "POST" and "update" not in request.POST)
        if not wants_answer and not request.FILES:
            forms = self._unbound(forms)
        elif all(form.is_valid() for form in forms.values() if form.is_bound):
            try:
                shown = self.answer(forms)
            except DocumentError as error:
                for problem in error.errors:
                    forms["form"].add_error(None, problem.message)
        if shown and self.carried and "apply" in request.POST and not request.FILES:
            return _apply(request, self.carried(forms, request.session.get(CHECKED_HOUSE, {})))
        return render(request, self.template, {**forms, **shown, "is_example": is_example})


def _apply(request: HttpRequest, answers: Answers) -> HttpResponse:
    request.session[CHECKED_HOUSE] = answers
    start = f"{reverse('new_application')}?checked"
    if request.user.is_authenticated:
        return redirect(start)
    return redirect(f"{reverse('sign_up')}?{urlencode({'next': start})}")


def _with_log(forms: Forms, checked: Answers) -> Answers:
    return {**checked, **forms["form"].typed()}


def _whole_house(forms: Forms, _checked: Answers) -> Answers:
    return {name: text for form in forms.values() for name, text in form.typed().items()}


def _soil(forms: Forms) -> dict[str, Any]:
    if not forms["form"].part:
        raise DocumentError.at("", _("Upload a log, or type its rows."))
    footings = [*forms["footing"].part.values(), *USUAL_FOOTINGS]
    question = build_question(SoilQuestion, {**forms["form"].part, "footings": footings})
    return {"sections": soil_sections(question.answer())}


def _fragility(forms: Forms) -> dict[str, Any]:
    site = forms["place"].part if forms["place"].is_bound else None
    asked = {**forms["form"].part, **forms["frame"].part, "site": site}
    return {"sections": fragility_sections(build_question(FragilityQuestion, asked).answer())}


def _existing(forms: Forms) -> dict[str, Any]:
    if not forms["form"].part:
        raise DocumentError.at("", _("Describe the frame that stands."))
    document = document_from(forms[name] for name in _HOUSE_FORMS)
    asked = {**dict(document), "existing": forms["form"].part}
    report = Report.of(build_question(ExistingQuestion, asked))
    return {"report": report, "sections": study_sections(report)}


soil = never_cache(
    Tool(
        "studies/soil.html",
        BoreholeForm,
        {"footing": FootingForm},
        examples.soil,
        _soil,
        carried=_with_log,
    ).page
)
fragility = never_cache(
    Tool(
        "studies/fragility.html",
        CapacityForm,
        {"frame": FrameForm, "place": PlaceForm},
        examples.FRAGILITY.copy,
        _fragility,
        optional=("place",),
    ).page
)
existing = never_cache(
    Tool(
        "studies/existing.html",
        SurveyForm,
        _HOUSE_FORMS,
        examples.EXISTING.copy,
        _existing,
        carried=_whole_house,
    ).page
)


@require_safe
def sample(request: HttpRequest, name: str) -> FileResponse:
    if name not in (examples.SAMPLE_LOG, examples.SAMPLE_CURVE):
        raise Http404
    return FileResponse(examples.sample_path(name).open("rb"), as_attachment=True)
