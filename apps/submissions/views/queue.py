"""The office's queue."""

from dataclasses import replace
from typing import Any, NamedTuple

from django.contrib import messages
from django.http import HttpResponse, QueryDict
from django.shortcuts import redirect, render
from django.utils.translation import gettext as _
from django.utils.translation import ngettext
from django.views.decorators.http import require_http_methods

from apps.accounts.access import SignedInRequest, signed_in
from apps.accounts.models import OFFICE_ROLES, Office, User
from apps.submissions import tallies, workflow
from apps.submissions.forms.listing import AssignFilesForm, FilterForm, engineers_of
from apps.submissions.listing import ALL, MINE, OFFICE, WAITING, Page, Selection
from apps.submissions.models import Application, Stage, State
from apps.ui.forms import posted


class Tab(NamedTuple):
    title: str
    selection: Selection
    total: int
    when_empty: str

    @property
    def query(self) -> str:
        mine = f"&assignee={MINE}" if self.selection.assignee else ""
        return f"?stage={self.selection.stage}{mine}"


def _tabs(user: User, standing: tallies.Standing) -> list[Tab]:
    def tab(title: str, stage: str, when_empty: str) -> Tab:
        selection = Selection(user.office_id, stage=stage)
        return Tab(title, selection, selection.total_in(standing.files), when_empty)

    to_do = tab(_("To do"), OFFICE, _("Nothing is waiting for review."))
    if user.is_officer:
        first = [tab(_("To sign"), Stage.SIGNATURE, _("Nothing awaits your signature.")), to_do]
    else:
        mine, total = replace(to_do.selection, assignee=MINE), standing.assigned[str(user.pk)]
        first = [to_do, Tab(_("Mine"), mine, total, _("Nothing to do is assigned to you."))]
    return [
        *first,
        tab(_("With others"), WAITING, _("No file is with an applicant or the neighbours.")),
        tab(_("All"), ALL, _("No application has been submitted to this office yet.")),
    ]


def _filters(request: SignedInRequest, default: Tab) -> QueryDict:
    """A search or a status reaches every stage, unless one is named."""
    query = request.GET.copy()
    if query.get("state") not in State.values or query["state"] == State.DRAFT:
        query.pop("state", None)
    if not query.get("stage"):
        query["stage"] = ALL if "q" in query or "state" in query else default.selection.stage
    return query


def _page_number(request: SignedInRequest) -> int:
    typed = request.GET.get("page", "")
    return max(int(typed), 1) if typed.isdecimal() and len(typed) < 7 else 1


def _assign(request: SignedInRequest, chosen: dict[str, Any]) -> None:
    engineer, done = chosen["to"], 0
    for file in Application.objects.in_office_of(request.user).filter(pk__in=chosen["ticked"]):
        try:
            workflow.assign(file, request.user, engineer)
            done += 1
        except workflow.RefusedError as refusal:
            messages.warning(request, f"{file.reference}: {refusal.message}")
    if done and engineer:
        text = ngettext(
            "%(count)d file is assigned to %(name)s.",
            "%(count)d files are assigned to %(name)s.",
            done,
        )
        messages.success(request, text % {"count": done, "name": engineer.name})
    elif done:
        text = ngettext(
            "%(count)d file is assigned to nobody.", "%(count)d files are assigned to nobody.", done
        )
        messages.success(request, text % {"count": done})


@signed_in(*OFFICE_ROLES)
@require_http_methods(["GET", "HEAD", "POST"])
def queue(request: SignedInRequest) -> HttpResponse:
    user = request.user
    office = Office.objects.select_related("local_unit").get(engineers=user)
    engineers = engineers_of(office)
    assigning = AssignFilesForm(posted(request), engineers)
    if assigning.is_valid():
        _assign(request, assigning.cleaned_data)
        return redirect(request.get_full_path())
    standing = tallies.standing(office.pk)
    tabs = _tabs(user, standing)
    filters = FilterForm(_filters(request, tabs[0]), office, engineers)
    selection = filters.selection()
    tab = next((tab for tab in tabs if tab.selection == selection), None)
    total = tab.total if tab else None
    whole = Selection(office.pk, stage=selection.stage, overdue=selection.overdue)
    if selection == whole:
        total = selection.total_in(standing.overdue if selection.overdue else standing.files)
    page = Page.of(selection, user, _page_number(request), total)
    context = {
        "office": office,
        "tabs": tabs,
        "tab": tab,
        "selection": selection,
        "filters": filters,
        "is_narrowed": not (tab or selection.is_search_alone),
        "overdue": selection.total_in(standing.overdue) if tab and selection == whole else 0,
        "page": page,
        "can_assign": any(file.holder for file in page.files),
        "assigning": assigning,
        "ticked": assigning["ticked"].value() or [],
    }
    return render(request, "submissions/queue.html", context)
