"""The applicant fills the form in and submits it."""

import contextlib
import re
from uuid import UUID, uuid4

from django.contrib import messages
from django.core.exceptions import BadRequest
from django.http import Http404, HttpResponse
from django.shortcuts import redirect, render
from django.urls import reverse
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST

from apps.accounts.access import SignedInRequest, signed_in
from apps.accounts.models import Office
from apps.assessments import facts
from apps.assessments.answers import preview
from apps.assessments.forms.base import PartForm
from apps.assessments.views import CHECKED_HOUSE
from apps.core.reading import DocumentError
from apps.studies.forms.base import StudyForm
from apps.submissions import checklist, workflow
from apps.submissions.forms import SubmitForm
from apps.submissions.models import Application, State
from apps.submissions.steps import ALL_STEPS, STEPS, Draft, Tab
from apps.submissions.views.common import owned, site_url
from apps.submissions.views.correcting import replies_for, save_replies
from apps.ui.forms import posted
from apps.ui.views import is_live_update


@signed_in()
def new(request: SignedInRequest) -> HttpResponse:
    carried = request.session.get(CHECKED_HOUSE, {}) if "checked" in request.GET else {}
    if request.method != "POST":
        context = {"key": uuid4(), "carried": bool(carried)}
        return render(request, "submissions/new.html", context)
    try:
        key = UUID(request.POST.get("key", ""))
    except ValueError as error:
        raise BadRequest from error
    application = workflow.start(request.user, key, carried)
    return redirect("step", application.pk, "owner")


def _onward(request: SignedInRequest, application: Application, slug: str) -> HttpResponse:
    draft = Draft(application.answers)
    if slug == "owner" and (unit := draft.local_unit) and not Office.serving(unit.code):
        messages.warning(request, workflow.NO_OFFICE % {"unit": unit.place.name})
    if slug == "designer" and draft.designer and not draft.forms["frame"].started():
        return redirect(
            f"{reverse('step', args=[application.pk, 'frame'])}?{request.GET.urlencode()}"
        )
    if "change" in request.GET:
        return redirect("check_answers", application.pk)
    if slug not in STEPS or "asked" in request.GET:
        return redirect(application)
    if later := list(STEPS)[list(STEPS).index(slug) + 1 :]:
        return redirect("step", application.pk, later[0])
    missing = checklist.missing(checklist.of_draft(application, draft))
    return redirect("documents" if missing else "check_answers", application.pk)


def _as_typed(
    request: SignedInRequest, form_class: type[PartForm], application: Application
) -> PartForm:
    if issubclass(form_class, StudyForm):
        return form_class.received(request.POST, request.FILES)
    # With the other steps' answers, since a designer's weights must match the layout's levels.
    return form_class({**application.answers, **form_class(request.POST).typed()})


@signed_in()
def step(request: SignedInRequest, pk: UUID, slug: str) -> HttpResponse:
    application = owned(request, pk)
    if slug not in ALL_STEPS:
        raise Http404
    form_class, status = ALL_STEPS[slug].form, 200
    replies = replies_for(request, application, section=slug)
    if request.method == "POST":
        form = _as_typed(request, form_class, application)
        named = re.fullmatch(r"(\w{32}):([\w-]*)", request.POST.get("tab", ""))
        tab = Tab(slug, named[1], named[2]) if named else None
        try:
            application = workflow.save_answers(application, request.user, form.typed(), tab)
        except workflow.RefusedError as refusal:
            form.add_error(None, refusal.message)
            application, status = owned(request, pk), 409
        else:
            # After an upload the page stays, to show what was read from the file.
            may_leave = save_replies(request, application, replies) and not request.FILES
            if is_live_update(request):
                shown = preview(application.answers) if slug == "layout" else None
                return render(request, "assessments/live.html", {"forms": [form], "preview": shown})
            if may_leave and "later" in request.POST:
                messages.success(request, _("Your answers are saved."))
                return redirect(application)
            if may_leave and "update" in request.POST:
                return redirect(request.get_full_path() + ("#preview" if slug == "layout" else ""))
            if may_leave and form.is_valid():
                return _onward(request, application, slug)
    elif not application.is_editable:
        return redirect(application)
    elif "errors" in request.GET:
        form = form_class(application.answers)
    else:
        form = form_class(initial=application.answers)
    context = {
        "application": application,
        "tab": f"{uuid4().hex}:{application.last_tabs.get(slug, '')}",
        "step": ALL_STEPS[slug],
        "number": list(STEPS).index(slug) + 1 if slug in STEPS else None,
        "replies": replies,
        "progress": Draft(application.answers).progress(),
        "form": form,
        "preview": preview(application.answers) if slug == "layout" else None,
    }
    return render(request, f"submissions/steps/{slug}.html", context, status=status)


@signed_in()
def check_answers(request: SignedInRequest, pk: UUID) -> HttpResponse:
    application = owned(request, pk)
    if not application.is_editable:
        return redirect(application)
    draft = Draft(application.answers)
    if unfinished := draft.first_unfinished:
        query = "?change&errors" if draft.forms[unfinished.slug].started() else ""
        return redirect(reverse("step", args=[pk, unfinished.slug]) + query)
    try:
        fingerprint = draft.fingerprint
    except DocumentError as error:
        messages.warning(request, error.errors[0].message)
        return redirect(application)
    form = SubmitForm(posted(request))
    obstacle, office = "", None
    try:
        office = workflow.receiving_office(application, draft)
        if form.is_valid():
            workflow.submit(
                application, request.user, form.cleaned_data["fingerprint"], site_url(request)
            )
            return redirect(application)
    except workflow.RefusedError as refusal:
        if not owned(request, pk).is_editable:
            # The other half of a double click got there first.
            return redirect(application)
        if office:
            form.add_error(None, refusal.message)
        else:
            obstacle = refusal.message
    slots = checklist.of_draft(application, draft)
    context = {
        "application": application,
        "progress": draft.progress(),
        "report": draft.report,
        "owner_rows": [
            *draft.particulars.owner_facts(),
            *facts.place(draft.report.assessment),
            *draft.particulars.plot_facts(),
            *draft.particulars.neighbour_facts(),
        ],
        "plot_too_small": not draft.particulars.can_hold(draft.report),
        "fingerprint": fingerprint,
        "designer": draft.designer,
        "optional": draft.optional_progress(),
        "slots": [slot for slot in slots if slot.files or slot.is_required],
        "missing": checklist.missing(slots),
        "unanswered": application.corrections.unanswered().exists(),
        "form": form,
        "office": office,
        "obstacle": obstacle,
    }
    return render(request, "submissions/check_answers.html", context)


@signed_in()
def discard(request: SignedInRequest, pk: UUID) -> HttpResponse:
    application = owned(request, pk)
    if request.method == "POST":
        try:
            workflow.discard(application, request.user)
        except workflow.RefusedError as refusal:
            messages.warning(request, refusal.message)
            return redirect(application)
        messages.success(request, _("The draft is deleted."))
        return redirect("applications")
    if application.state != State.DRAFT:
        return redirect(application)
    return render(request, "submissions/discard.html", {"application": application})


@signed_in()
@require_POST
def acknowledge_edition(request: SignedInRequest, pk: UUID, number: int) -> HttpResponse:
    application = owned(request, pk)
    with contextlib.suppress(workflow.RefusedError):
        workflow.acknowledge_edition(application, request.user, number)
    return redirect(application)
