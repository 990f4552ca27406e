"""Loading a file for a person, and running a service from a form."""

from collections.abc import Callable
from typing import Any
from uuid import UUID

from django import forms
from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render

from apps.accounts.access import SignedInRequest
from apps.submissions import workflow
from apps.submissions.models import Application
from apps.ui.links import public_link


def owned(request: SignedInRequest, pk: UUID) -> Application:
    return get_object_or_404(Application.objects.owned_by(request.user), pk=pk)


def visible(request: SignedInRequest, pk: UUID) -> Application:
    return get_object_or_404(Application.objects.visible_to(request.user), pk=pk)


def in_office(request: SignedInRequest, pk: UUID) -> Application:
    return get_object_or_404(Application.objects.in_office_of(request.user), pk=pk)


def site_url(request: HttpRequest) -> str:
    return public_link(request, "/")


def file_page(
    request: SignedInRequest, application: Application, name: str, **context: Any
) -> HttpResponse:
    is_own = application.applicant_id == request.user.pk
    shared = {
        "application": application,
        "revision": application.revision,
        "is_own": is_own,
        "is_engineer": request.user.is_engineer and not is_own,
    }
    return render(request, f"submissions/{name}.html", shared | context)


def succeeds(form: forms.BaseForm, service: Callable[[dict[str, Any]], object]) -> bool:
    """A refusal goes on the form, so that what was typed is shown again."""
    if not form.is_valid():
        return False
    try:
        service(dict(form.cleaned_data))
    except workflow.RefusedError as refusal:
        form.add_error(refusal.field if refusal.field in form.fields else None, refusal.message)
        return False
    return True


def attempt(request: HttpRequest, service: Callable[[], object]) -> None:
    """For a button with nothing typed beside it."""
    try:
        service()
    except workflow.RefusedError as refusal:
        messages.warning(request, refusal.message)


def action(
    request: SignedInRequest,
    application: Application,
    form: forms.BaseForm,
    service: Callable[[dict[str, Any]], object],
    back: str,
    **words: Any,
) -> HttpResponse:
    """A page with one form. `words` are its title, intro, button and whether it is a danger."""
    if succeeds(form, service):
        return redirect(back, application.pk)
    return file_page(request, application, "action", form=form, back=back, **words)
