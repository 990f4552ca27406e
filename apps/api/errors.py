"""Every refusal in one shape."""

from collections.abc import Iterable
from typing import Any

from django import forms
from django.core import exceptions as django_errors
from django.http import Http404, HttpRequest, HttpResponse
from django.utils.translation import gettext as _
from django.views import defaults
from rest_framework import exceptions
from rest_framework.response import Response
from rest_framework.views import exception_handler

from apps.assessments.api import Refusal
from apps.core.reading import DocumentError, FieldError
from apps.submissions.models import Application
from apps.submissions.workflow import RefusedError
from apps.ui.refusals import api_refusal, is_api


class TooLarge(exceptions.APIException):
    status_code = 413


def form_errors(form: forms.BaseForm) -> list[FieldError]:
    return [
        FieldError(field=name if name in form.fields else "", message=str(message))
        for name, messages in form.errors.items()
        for message in messages
    ]


def cleaned(form: forms.BaseForm) -> dict[str, Any]:
    if not form.is_valid():
        raise DocumentError(form_errors(form))
    return form.cleaned_data


def _body(errors: Iterable[FieldError]) -> dict[str, Any]:
    return Refusal(errors=tuple(errors)).model_dump(mode="json")


def _message(error: Exception, otherwise: str) -> str:
    if isinstance(error, Http404):
        return _("There is nothing here that you may see.")
    if isinstance(error, django_errors.PermissionDenied):
        return _("Your role does not allow this.")
    if isinstance(error, exceptions.NotAuthenticated):
        return _("Send a token in the header “Authorization: Bearer”.")
    return otherwise


def handle(error: Exception, context: dict[str, Any]) -> Response | None:
    if isinstance(error, DocumentError):
        return Response(_body(error.errors), 400)
    if isinstance(error, RefusedError):
        return Response(_body([FieldError(field=error.field or "", message=error.message)]), 409)
    if isinstance(error, Application.DoesNotExist):
        # A draft that was deleted while this request waited for its lock.
        error = Http404()
    elif isinstance(error, django_errors.SuspiciousOperation):
        error = TooLarge(_("The form has too many parts, or too much text."))
    response = exception_handler(error, context)
    if response is not None:
        detail = str(response.data["detail"])
        response.data = _body([FieldError(field="", message=_message(error, detail))])
        if not context["view"].authentication_classes:
            # The routes that need no token were released with this key.
            response.data["detail"] = detail
    return response


def not_found(request: HttpRequest, exception: Exception) -> HttpResponse:
    if is_api(request):
        return api_refusal(_message(Http404(), ""), 404)
    return defaults.page_not_found(request, exception)
