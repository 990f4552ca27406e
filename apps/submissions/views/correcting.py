"""Corrections, for the engineer who asks and the applicant who answers."""

from uuid import UUID

from django.http import HttpResponse
from django.shortcuts import get_object_or_404, redirect
from django.utils.translation import gettext as _

from apps.accounts.access import SignedInRequest, signed_in
from apps.accounts.models import Role
from apps.submissions import sections, workflow
from apps.submissions.forms.correcting import CorrectionForm, RepliesForm
from apps.submissions.models import Application
from apps.submissions.views.common import (
    action,
    attempt,
    file_page,
    in_office,
    succeeds,
    visible,
)
from apps.ui.forms import posted
from apps.ui.views import stale_form


def replies_for(request: SignedInRequest, application: Application, **about: str) -> RepliesForm:
    asked = application.corrections.open().filter(**about)
    return RepliesForm(asked, posted(request))


def save_replies(request: SignedInRequest, application: Application, form: RepliesForm) -> bool:
    if answers := form.answers():
        try:
            workflow.answer_corrections(application, request.user, answers)
        except workflow.RefusedError as refusal:
            form.add_error(None, refusal.message)
    return not form.errors


@signed_in()
def corrections(request: SignedInRequest, pk: UUID) -> HttpResponse:
    application = visible(request, pk)
    if application.revision is None:
        return redirect(application)
    form: RepliesForm | CorrectionForm
    if application.applicant_id == request.user.pk:
        form = replies_for(request, application)
        if form.is_bound and not application.is_editable:
            return stale_form(request)
        if form.is_bound and save_replies(request, application, form):
            return redirect(application)
    else:
        initial = {"target": request.GET.get("about")}
        form = CorrectionForm(application, posted(request), initial=initial)
        if succeeds(form, lambda d: workflow.draft_correction(application, request.user, **d)):
            return redirect("corrections", pk)
    shown = application.corrections.shown_to(request.user).prefetch_related("replies__revision")
    return file_page(
        request,
        application,
        "corrections",
        form=form,
        corrections=shown,
        unresolved=sum(each.status != "resolved" for each in shown),
    )


@signed_in(Role.ENGINEER)
def correction(request: SignedInRequest, pk: UUID, number: int) -> HttpResponse:
    application, user = in_office(request, pk), request.user
    item = get_object_or_404(application.corrections.shown_to(user), pk=number)
    services = {
        "delete": lambda: workflow.delete_correction(item, user),
        "resolve": lambda: workflow.resolve_correction(item, user),
        "reopen": lambda: workflow.resolve_correction(item, user, resolved=False),
    }
    if service := services.get(request.POST.get("action", "")):
        attempt(request, service)
        return redirect("corrections", pk)
    initial = {"target": sections.target_of(item), "text": item.text}
    return action(
        request,
        application,
        CorrectionForm(application, posted(request), initial=initial),
        lambda data: workflow.draft_correction(application, user, replacing=item, **data),
        "corrections",
        title=_("Change this correction"),
        button=_("Save correction"),
    )
