"""The base of every route that needs a token.

A handler's signature says what it takes and gives, and its docstring what it does. Reading the
request, writing the answer and the OpenAPI operation all follow from those two.
"""

import inspect
from collections.abc import Callable
from enum import Enum
from functools import wraps
from typing import Any, TypeVar, cast

from django.core.exceptions import PermissionDenied
from django.http import FileResponse, HttpResponse, HttpResponseBase
from django.shortcuts import get_object_or_404
from django.utils.cache import add_never_cache_headers
from django.utils.translation import gettext as _
from drf_spectacular.types import OpenApiTypes
from drf_spectacular.utils import OpenApiParameter, OpenApiResponse, extend_schema
from pydantic import ValidationError
from rest_framework.exceptions import UnsupportedMediaType
from rest_framework.negotiation import DefaultContentNegotiation
from rest_framework.parsers import MultiPartParser
from rest_framework.permissions import IsAuthenticated
from rest_framework.request import Request
from rest_framework.views import APIView

from apps.accounts.models import OFFICE_ROLES, Role, User
from apps.api import idempotency
from apps.api.authentication import Bearer
from apps.api.errors import TooLarge
from apps.api.shapes import Shape
from apps.assessments.api import Refusal, body_of
from apps.core.reading import MOST_BYTES, DocumentError, FieldError, field_errors, read_json
from apps.submissions.models import Application
from apps.submissions.views.common import site_url
from apps.submissions.workflow.guards import check_staff

S = TypeVar("S", bound=Shape)
_JSON, _MULTIPART = "application/json", "multipart/form-data"
_KEY = OpenApiParameter(
    idempotency.HEADER,
    {"type": "string", "pattern": idempotency.KEY_PATTERN},
    OpenApiParameter.HEADER,
    description="Such as a UUID. For 24 hours the same request gets its first answer again.",
)


class By(Enum):
    """The services check this again, under the application's lock."""

    BOTH = "For the applicant and the office."
    APPLICANT = "For the applicant."
    OFFICE = "For the office's engineers and its officer."
    ENGINEER = "For the office's engineers."
    OFFICER = "For the Chief Administrative Officer."


_ROLES = {By.OFFICE: OFFICE_ROLES, By.ENGINEER: (Role.ENGINEER,), By.OFFICER: (Role.OFFICER,)}


class _WhateverIsAccepted(DefaultContentNegotiation):
    """A route has one kind of answer, so a download that asks for a PDF is not refused."""

    def select_renderer(self, request: Request, renderers: Any, format_suffix: Any = None) -> Any:
        return renderers[0], _JSON


class Endpoint(APIView):
    authentication_classes = (Bearer,)
    permission_classes = (IsAuthenticated,)
    parser_classes = (MultiPartParser,)
    content_negotiation_class = _WhateverIsAccepted
    # The application in the route's address.
    file: Application

    @property
    def user(self) -> User:
        return cast(User, self.request.user)

    @property
    def is_own(self) -> bool:
        return self.file.applicant_id == self.user.pk

    @property
    def site_url(self) -> str:
        return site_url(self.request)

    def open(self, pk: object, by: By = By.BOTH) -> None:
        visible = Application.objects.visible_to(self.user)
        self.file = get_object_or_404(visible.select_related("office", "assignee"), pk=pk)
        if by is By.APPLICANT and not self.is_own:
            raise PermissionDenied
        if by in _ROLES:
            check_staff(self.file, self.user, *_ROLES[by])


def _validated(model: type[S], data: object) -> S:
    try:
        return model.model_validate(data)
    except ValidationError as error:
        raise DocumentError(
            FieldError(field=each.field.rstrip("."), message=each.message)
            for each in field_errors(error)
        ) from error


def _check_type(request: Request, expected: str) -> None:
    # Django reads a chunked body as empty, and the error for that would mislead.
    if "Transfer-Encoding" in request.headers:
        raise DocumentError.at("", _("Send the body with a Content-Length, and not in chunks."))
    if request.stream and request.content_type.partition(";")[0].strip().lower() != expected:
        text = _("Send this with the Content-Type %(type)s.") % {"type": expected}
        raise UnsupportedMediaType(request.content_type, text)


def _json(request: Request) -> object:
    _check_type(request, _JSON)
    raw = body_of(request)
    try:
        return read_json(raw)
    except DocumentError as error:
        raise TooLarge(str(error)) if len(raw) > MOST_BYTES else error from None


def _check_parts(request: Request, upload: dict[str, Any]) -> None:
    _check_type(request, _MULTIPART)
    if unknown := sorted(set(request.data) - set(upload["properties"])):
        raise DocumentError.at(unknown[0][:60], _("Unknown key. Check its spelling."))


def _written(answer: Shape | FileResponse | None, status: int) -> Any:
    if isinstance(answer, Shape):
        return HttpResponse(answer.model_dump_json(), _JSON, status)
    return HttpResponse(status=204) if answer is None else answer


def _query_parameters(query: type[Shape]) -> list[OpenApiParameter]:
    parameters = []
    for name, schema in query.model_json_schema()["properties"].items():
        # An absent parameter is None, but none can be sent as null.
        kind = schema["anyOf"][0] if "anyOf" in schema else schema
        parameters.append(OpenApiParameter(name, kind, description=schema.pop("description")))
    return parameters


def _successes(answer: Any, status: int, files: tuple[str, ...]) -> dict[Any, OpenApiResponse]:
    if answer is None:
        return {204: OpenApiResponse(description="Done.")}
    if files:
        return {(200, kind): OpenApiResponse(OpenApiTypes.BINARY, "The file.") for kind in files}
    return {status: OpenApiResponse(answer, inspect.getdoc(answer).partition("\n")[0])}  # type: ignore[union-attr]


def operation(
    name: str,
    by: By = By.BOTH,
    *,
    status: int = 200,
    upload: dict[str, Any] | None = None,
    files: tuple[str, ...] = (),
    conflicts: bool = False,
) -> Callable[[Callable[..., Any]], Callable[..., HttpResponseBase]]:
    """`upload` is the schema of a multipart body, and `files` are a download's media types.

    `conflicts` marks a GET that the application's state can refuse.
    """

    def decorate(handler: Callable[..., Any]) -> Callable[..., HttpResponseBase]:
        hints = handler.__annotations__
        body, query, method = hints.get("body"), hints.get("query"), handler.__name__
        takes_key = method == "post" and not upload

        @wraps(handler)
        def view(self: Endpoint, request: Request, **given: Any) -> HttpResponseBase:
            if pk := given.pop("application_id", None):
                self.open(pk, by)
            sent = _json(request) if body else None
            if body:
                given["body"] = _validated(body, sent)
            if query:
                given["query"] = _validated(query, request.query_params.dict())
            if upload:
                _check_parts(request, upload)

            def act() -> Any:
                return _written(handler(self, **given), status)

            key = request.headers.get(idempotency.HEADER) if takes_key else None
            response: HttpResponseBase = (
                act()
                if key is None
                else idempotency.once(self.user, key, [request.path, sent], act)
            )
            add_never_cache_headers(response)
            return response

        refusals = {
            400: body or upload or query or takes_key,
            401: True,
            403: True,
            409: method != "get" or conflicts or by in _ROLES,
            413: body or upload,
            415: body or upload,
        }
        summary, _break, more = (inspect.getdoc(handler) or "").partition("\n\n")
        return extend_schema(
            operation_id=name,
            tags=[handler.__module__.rpartition(".")[2]],
            summary=summary.removesuffix("."),
            description=" ".join([*more.split(), by.value]),
            parameters=[*(_query_parameters(query) if query else []), *[_KEY] * takes_key],
            request={_MULTIPART: upload} if upload else {_JSON: body} if body else None,
            responses=_successes(hints["return"], status, files)
            | {code: Refusal for code, possible in refusals.items() if possible},
        )(view)

    return decorate
