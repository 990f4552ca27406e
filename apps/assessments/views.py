"""The front page, and the check that needs no account."""

from functools import cache

from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.utils.translation import get_language
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_safe

from apps.assessments.answers import PART_FORMS, preview, report_from
from apps.assessments.example import EXAMPLE
from apps.assessments.forms.place import PlaceForm
from apps.assessments.report import Figure, Report
from apps.assessments.turns import BusyError
from apps.core.reading import DocumentError
from apps.ui.forms import Answers
from apps.ui.views import is_live_update

# Session keys: what is in the form now, and the house whose result was last shown.
TYPED_HOUSE, CHECKED_HOUSE = "typed_house", "checked_house"


def _report(request: HttpRequest, answers: Answers) -> Report | None:
    forms = [form(answers) for form in PART_FORMS.values()]
    try:
        return report_from(forms) if all(form.is_valid() for form in forms) else None
    except BusyError as error:
        messages.warning(request, error.errors[0].message)
        return None
    except DocumentError:
        return None


@cache
def _example_figure(_language: str) -> Figure | None:
    """An illustration, so one drawing in each language serves until the process ends."""
    return preview(EXAMPLE).figure


@require_safe
def home(request: HttpRequest) -> HttpResponse:
    context = {"form": PlaceForm(), "figure": _example_figure(get_language())}
    return render(request, "assessments/home.html", context)


@never_cache
def check(request: HttpRequest) -> HttpResponse:
    if request.method == "POST":
        posted = [form(request.POST) for form in PART_FORMS.values()]
        answers = {name: text for form in posted for name, text in form.typed().items()}
        request.session[TYPED_HOUSE] = answers
        if is_live_update(request):
            context = {"forms": posted, "preview": preview(answers)}
            return render(request, "assessments/live.html", context)
        if "update" not in request.POST and _report(request, answers):
            request.session[CHECKED_HOUSE] = answers
            return redirect("check_result")
    else:
        answers = request.session.get(TYPED_HOUSE, {})
        if request.GET:
            # Taken in once, so that Back or a reload cannot undo what is typed afterwards.
            unit = PlaceForm(request.GET).typed()["local_unit"]
            answers = EXAMPLE if "example" in request.GET else answers
            request.session[TYPED_HOUSE] = {**answers, "local_unit": unit} if unit else answers
            return redirect("check")
    show_errors = request.method == "POST" and "update" not in request.POST
    forms = {
        name: form(answers) if show_errors else form(initial=answers)
        for name, form in PART_FORMS.items()
    }
    if answers.get("local_unit"):
        forms["place"] = PlaceForm(answers)
    return render(request, "assessments/check.html", {**forms, "preview": preview(answers)})


@never_cache
@require_safe
def check_result(request: HttpRequest) -> HttpResponse:
    report = _report(request, request.session.get(CHECKED_HOUSE, {}))
    if report is None:
        return redirect("check")
    return render(request, "assessments/result.html", {"report": report})
