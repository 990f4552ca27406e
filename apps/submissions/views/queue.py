"""The office's queue."""

from django.core.paginator import Paginator
from django.db.models import Count
from django.http import HttpResponse
from django.shortcuts import render
from django.utils.translation import gettext_lazy as _
from django.views.decorators.http import require_safe

from apps.accounts.access import SignedInRequest, signed_in
from apps.accounts.models import OFFICE_ROLES
from apps.submissions.models import Application, State

_TABS = {
    State.SUBMITTED: _("To review"),
    State.RETURNED: _("With the applicant"),
    State.APPROVED: _("Approved"),
    State.REJECTED: _("Rejected"),
    State.SUPERSEDED: _("Superseded"),
    State.REVOKED: _("Revoked"),
}


@signed_in(*OFFICE_ROLES)
@require_safe
def queue(request: SignedInRequest) -> HttpResponse:
    files = Application.objects.in_office_of(request.user)
    state = next((tab for tab in _TABS if tab == request.GET.get("state")), State.SUBMITTED)
    counts = dict(files.values_list("state").annotate(Count("pk")))
    listed = (
        files.filter(state=state)
        .select_related("revision")
        .defer("answers", "revision__answers", "revision__assessment")
        .order_by("state_since" if state == State.SUBMITTED else "-state_since")
    )
    context = {
        "state": state,
        "tabs": [(tab, title, counts.get(tab, 0)) for tab, title in _TABS.items()],
        "page": Paginator(listed, 25).get_page(request.GET.get("page")),
    }
    return render(request, "submissions/queue.html", context)
