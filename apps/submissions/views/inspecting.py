"""Inspections: short pages, one item on each, for a phone on site."""

from uuid import UUID

from django.http import Http404, HttpResponse
from django.shortcuts import get_object_or_404, redirect

from apps.accounts.access import SignedInRequest, signed_in
from apps.accounts.models import Role
from apps.rud.inspection.items import Checklist, Entry
from apps.rud.inspection.words import VISIT_MOMENTS, VISIT_NAMES
from apps.submissions import workflow
from apps.submissions.construction import Construction
from apps.submissions.forms.attaching import PhotoForm
from apps.submissions.forms.inspecting import ConclusionForm, FoundForm
from apps.submissions.models import Inspection, State
from apps.submissions.views.common import (
    attempt,
    file_page,
    in_office,
    site_url,
    succeeds,
    visible,
)
from apps.submissions.workflow.inspecting import pass_obstacles
from apps.ui.forms import posted


@signed_in()
def inspections(request: SignedInRequest, pk: UUID) -> HttpResponse:
    application = visible(request, pk)
    construction = Construction(application)
    if not (application.sheet and construction.visits):
        return redirect(application)
    if request.method == "POST":
        visit = request.POST.get("visit", "")
        attempt(request, lambda: workflow.request_inspection(application, request.user, visit))
        begun = application.applicant_id != request.user.pk and construction.open
        return redirect(begun) if begun else redirect("inspections", pk)
    visits = [
        (visit, VISIT_NAMES[visit], VISIT_MOMENTS[visit], construction.of_visit(visit))
        for visit in construction.visits
    ]
    return file_page(request, application, "inspections", construction=construction, visits=visits)


@signed_in()
def inspection(request: SignedInRequest, pk: UUID, inspection_id: UUID) -> HttpResponse:
    application = visible(request, pk)
    shown = get_object_or_404(application.inspections, pk=inspection_id)
    is_own = application.applicant_id == request.user.pk
    if is_own and not shown.outcome:
        return redirect("inspections", pk)
    form = ConclusionForm(posted(request))
    if succeeds(
        form,
        lambda data: workflow.conclude(
            shown,
            request.user,
            site_url(request),
            passed=data.pop("outcome") == Inspection.Outcome.PASSED,
            **data,
        ),
    ):
        return redirect(shown)
    is_open = not shown.outcome and application.state == State.APPROVED
    return file_page(
        request,
        application,
        "inspection_open" if is_open and request.user.is_engineer else "inspection",
        inspection=shown,
        checklist=shown.checklist,
        photos=(shown.carried_from or shown).photos.all(),
        obstacles=pass_obstacles(shown),
        form=form,
    )


def _for_engineer(request: SignedInRequest, pk: UUID, inspection_id: UUID) -> Inspection:
    application = in_office(request, pk)
    if application.applicant_id == request.user.pk:
        raise Http404
    return get_object_or_404(application.inspections, pk=inspection_id)


def _next_after(checklist: Checklist, entry: Entry) -> str:
    """The next member that fell short last time, or the first of a group that is not finished."""
    waiting = {each.item.key for each in checklist.entries if each.earlier and each.owes_a_measure}
    for group in checklist.unanswered:
        if entry not in group.entries and not any(each.earlier for each in group.entries):
            waiting.add(group.item.key)
    keys = [each.item.key for each in checklist.entries]
    return next((key for key in keys[keys.index(entry.item.key) + 1 :] if key in waiting), "")


@signed_in(Role.ENGINEER)
def item(request: SignedInRequest, pk: UUID, inspection_id: UUID, key: str) -> HttpResponse:
    shown = _for_engineer(request, pk, inspection_id)
    entry = shown.checklist.entry(key)
    if entry is None:
        raise Http404
    form, following = FoundForm(entry, posted(request)), _next_after(shown.checklist, entry)
    if succeeds(form, lambda _: workflow.record_found(shown, request.user, key, form.found())):
        if Entry.judged(entry.item, form.found(), shown.checklist.tolerance_mm).short:
            following = key
        if following:
            return redirect("inspection_item", pk, inspection_id, following)
        return redirect(shown)
    if shown.outcome and not form.is_bound:
        return redirect(shown)
    return file_page(
        request,
        shown.application,
        "inspection_item",
        inspection=shown,
        entry=entry,
        following=following,
        form=form,
    )


@signed_in(Role.ENGINEER)
def photos(request: SignedInRequest, pk: UUID, inspection_id: UUID) -> HttpResponse:
    shown = _for_engineer(request, pk, inspection_id)
    form = PhotoForm(initial={"caption": request.GET.get("of")})
    if "remove" in request.POST:
        if photo := {str(p.pk): p for p in shown.photos.all()}.get(request.POST.get("remove", "")):
            attempt(request, lambda: workflow.remove_photo(photo, request.user))
        return redirect(request.path)
    if request.method == "POST":
        form = PhotoForm(request.POST, request.FILES)
        if succeeds(
            form, lambda d: workflow.add_photo(shown, request.user, d["file"], d["caption"])
        ):
            return redirect(request.path)
    return file_page(
        request,
        shown.application,
        "inspection_photos",
        inspection=shown,
        photos=shown.photos.all(),
        form=form,
    )
