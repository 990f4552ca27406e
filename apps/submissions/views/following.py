"""Where an application stands, its revisions, and its applicant's ways out of it."""

from uuid import UUID

from django import forms
from django.core.paginator import Paginator
from django.http import HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils.translation import gettext as _
from django.views.decorators.http import require_safe

from apps.accounts.access import SignedInRequest, signed_in
from apps.registry import editions
from apps.submissions import checklist, notices, papers, sections, workflow
from apps.submissions.forms.deciding import WithdrawalForm
from apps.submissions.models import Application
from apps.submissions.steps import Draft
from apps.submissions.views.common import action, file_page, owned, succeeds, visible
from apps.ui.forms import posted


@signed_in()
@require_safe
def applications(request: SignedInRequest) -> HttpResponse:
    own = Application.objects.owned_by(request.user).select_related(
        "office", "assignee", "local_unit"
    )
    page = Paginator(own.order_by("-state_since"), 25).get_page(request.GET.get("page"))
    edition = editions.in_force()
    rows = [(each, notices.for_draft(each, edition)) for each in page]
    return render(request, "submissions/applications.html", {"page": page, "rows": rows})


def _tasks(request: SignedInRequest, shown: Application) -> HttpResponse:
    draft = Draft(shown.answers)
    slots = checklist.of_draft(shown, draft)
    unanswered = list(shown.corrections.unanswered())
    asked = {each.section for each in unanswered}
    return file_page(
        request,
        shown,
        "tasks",
        progress=draft.progress(),
        optional=draft.optional_progress(),
        next_step=draft.first_unfinished,
        asked=asked,
        asked_of_documents=sections.DOCUMENTS in asked,
        unanswered=unanswered,
        missing=checklist.missing(slots),
        has_documents=any(slot.files for slot in slots),
    )


@signed_in()
@require_safe
def application(request: SignedInRequest, pk: UUID) -> HttpResponse:
    shown = visible(request, pk)
    if shown.applicant_id != request.user.pk:
        return redirect("review", pk)
    if shown.is_editable:
        return _tasks(request, shown)
    return file_page(request, shown, "application", report=papers.shown_report(shown))


@signed_in()
@require_safe
def revision(request: SignedInRequest, pk: UUID, number: int) -> HttpResponse:
    shown = visible(request, pk)
    frozen = get_object_or_404(shown.revisions, number=number)
    return file_page(request, shown, "revision", revision=frozen, report=frozen.report)


@signed_in()
def withdraw(request: SignedInRequest, pk: UUID) -> HttpResponse:
    shown = owned(request, pk)
    return action(
        request,
        shown,
        WithdrawalForm(posted(request)),
        lambda data: workflow.withdraw(shown, request.user, data["reason"]),
        "application",
        title=_("Withdraw this application?"),
        intro=_("The office stops work on it, and it cannot be reopened. Its record is kept."),
        button=_("Withdraw application"),
        danger=True,
    )


@signed_in()
def amend(request: SignedInRequest, pk: UUID) -> HttpResponse:
    shown, form = owned(request, pk), forms.Form(posted(request))
    if succeeds(form, lambda data: workflow.amend(shown, request.user)):
        return redirect(shown.open_amendment or shown)
    return file_page(
        request,
        shown,
        "action",
        form=form,
        back="application",
        title=_("Change the approved house"),
        intro=_(
            "A change needs an amendment. It starts from your approved answers and documents, "
            "and the office reviews it. The present sheet holds until the amendment is approved: "
            "do not build the change before then."
        ),
        button=_("Start an amendment"),
    )
