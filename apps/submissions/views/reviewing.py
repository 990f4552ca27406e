"""The office's page of an application, and its decisions."""

from typing import Any
from uuid import UUID

from django.http import HttpResponse
from django.shortcuts import redirect
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST

from apps.accounts.access import SignedInRequest, signed_in
from apps.sheets.models import FigureEntry
from apps.submissions import papers, workflow
from apps.submissions.formalities import Formalities
from apps.submissions.forms.deciding import (
    IN_ORDER,
    AssignmentForm,
    DecisionForm,
    RevocationForm,
    SignatureForm,
)
from apps.submissions.models import Application, Decision, Revision
from apps.submissions.views.common import (
    action,
    attempt,
    file_page,
    in_office,
    site_url,
    succeeds,
)
from apps.submissions.views.queue import queue
from apps.submissions.workflow.approving import review_obstacles
from apps.ui.forms import posted

__all__ = ["assign", "queue", "review", "revoke"]


def _decide(request: SignedInRequest, application: Application, data: dict[str, Any]) -> None:
    kind, comments = data.pop("kind"), data.pop("comments")
    if kind == IN_ORDER:
        workflow.find_in_order(application, request.user, data["revision"], site_url(request))
    else:
        seen = workflow.Review(site_url=site_url(request), **data)
        workflow.decide(application, request.user, kind, comments, seen)


def _decision_form(
    request: SignedInRequest, application: Application, revision: Revision, obstacles: list[str]
) -> DecisionForm:
    offer: list[str] = [Decision.Kind.RETURN, Decision.Kind.REJECT]
    if not obstacles:
        offer.insert(0, Decision.Kind.APPROVE)
    elif not (review_obstacles(application) or Formalities(application).is_in_order):
        offer.insert(0, IN_ORDER)
    form = DecisionForm(revision, posted(request), offer=offer)
    if form.is_bound and form["revision"].data != str(revision.number):
        # Ticks made on another revision must not carry over to this one. The words do.
        kept = {name: form[name].data for name in ("kind", "comments")}
        form = DecisionForm(revision, {**kept, "revision": revision.number}, offer=offer)
        form.add_error(None, workflow.NEWER_REVISION)
    return form


@signed_in()
def review(request: SignedInRequest, pk: UUID) -> HttpResponse:
    application, user = in_office(request, pk), request.user
    revision = application.revision
    assert revision is not None
    is_own = application.applicant_id == user.pk
    recommendations = [] if is_own else list(revision.recommendations.select_related("author"))
    obstacles = workflow.obstacles(application) if application.is_undecided else []
    form: DecisionForm | SignatureForm
    if user.is_officer and recommendations:
        form, address = SignatureForm(recommendations[-1], posted(request)), site_url(request)
        done = succeeds(
            form, lambda data: workflow.sign(application, user, site_url=address, **data)
        )
    else:
        form = _decision_form(request, application, revision, obstacles)
        done = succeeds(form, lambda data: _decide(request, application, data))
    if done:
        return redirect("review", pk)
    if form.is_bound:
        application.refresh_from_db()
    return file_page(
        request,
        application,
        "review",
        report=papers.shown_report(application),
        figure_entry=FigureEntry.in_force(application.office),
        form=form,
        assignment=AssignmentForm(application),
        recommendations=recommendations,
        obstacles=[] if is_own else obstacles,
    )


@signed_in()
@require_POST
def assign(request: SignedInRequest, pk: UUID) -> HttpResponse:
    application = in_office(request, pk)
    form = AssignmentForm(application, request.POST)

    def service() -> None:
        if not form.is_valid():
            raise workflow.RefusedError(_("Choose another of the office's engineers."))
        workflow.assign(application, request.user, form.cleaned_data["assignee"])

    attempt(request, service)
    return redirect("review", pk)


@signed_in()
def revoke(request: SignedInRequest, pk: UUID) -> HttpResponse:
    application = in_office(request, pk)
    return action(
        request,
        application,
        RevocationForm(posted(request)),
        lambda data: workflow.revoke(application, request.user, data["reason"]),
        "review",
        title=_("Revoke this approval"),
        intro=_(
            "Anyone who scans the QR code of its sheet, or of a permit that followed, will be "
            "told that it is revoked. This cannot be undone."
        ),
        button=_("Revoke approval"),
        danger=True,
    )
