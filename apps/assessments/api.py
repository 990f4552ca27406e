from django.http import HttpResponse
from django.utils.translation import gettext as _
from drf_spectacular.utils import extend_schema
from rest_framework import status
from rest_framework.request import Request
from rest_framework.response import Response
from rest_framework.views import APIView

from apps.assessments.service import Assessment, assess
from apps.assessments.turns import BusyError, turn_for
from apps.core.document import Document, Value
from apps.core.reading import MOST_BYTES, DocumentError, FieldError, read_document


class Refusal(Value):
    errors: tuple[FieldError, ...]


def body_of(request: Request, most_bytes: int = MOST_BYTES) -> bytes:
    """One byte more than the limit is enough to know that it is too large."""
    return request.stream.read(most_bytes + 1) if request.stream else b""


def refused(error: DocumentError, *, too_large: bool) -> Response:
    refusal = Refusal(errors=error.errors).model_dump(mode="json")
    if isinstance(error, BusyError):
        return Response(refusal, status.HTTP_429_TOO_MANY_REQUESTS, headers={"Retry-After": "2"})
    if too_large:
        return Response(refusal, status.HTTP_413_REQUEST_ENTITY_TOO_LARGE)
    return Response(refusal, status.HTTP_400_BAD_REQUEST)


class AssessmentsView(APIView):
    @extend_schema(
        operation_id="assess",
        summary=_("Assess a building document. Needs no sign-in and stores nothing."),
        request=Document,
        responses={200: Assessment, 400: Refusal, 413: Refusal, 429: Refusal},
    )
    def post(self, request: Request) -> HttpResponse:
        raw = body_of(request)
        try:
            document = read_document(raw)
            with turn_for(document):
                assessment = assess(document)
        except DocumentError as error:
            return refused(error, too_large=len(raw) > MOST_BYTES)
        # pydantic writes the JSON in a third of the time that the renderer takes.
        return HttpResponse(assessment.model_dump_json(), content_type="application/json")
