"""The three tools' routes. They need no sign-in, and store nothing."""

from collections.abc import Callable
from typing import Any

from django.utils.translation import gettext_lazy as _
from drf_spectacular.types import OpenApiTypes
from drf_spectacular.utils import OpenApiExample, OpenApiResponse, extend_schema
from rest_framework.request import Request
from rest_framework.response import Response
from rest_framework.views import APIView

from apps.analysis.fragility.screening import Screening
from apps.assessments.api import Refusal, body_of, refused
from apps.assessments.service import Assessment, assess
from apps.core.cells import XLSX_TYPE
from apps.core.document import Value
from apps.core.reading import MOST_BYTES, DocumentError, read_question
from apps.studies.questions import (
    ExistingQuestion,
    FragilityQuestion,
    SoilAnswer,
    SoilQuestion,
    answer_log_file,
)
from apps.studies.reading.table import LIMITS

_TABLE_TYPES = ("text/csv", XLSX_TYPE)


def _responses(answer: type[Value], description: Any) -> dict[int, OpenApiResponse]:
    return {
        200: OpenApiResponse(answer, description),
        400: OpenApiResponse(Refusal, _("It cannot be read. Each error names its field or row.")),
        413: OpenApiResponse(Refusal, _("JSON is over 64 KB, or a table over 1 MB.")),
    }


def _answered(
    request: Request, answer: Callable[[bytes], Value], most_bytes: int = MOST_BYTES
) -> Response:
    raw = body_of(request, most_bytes)
    try:
        return Response(answer(raw).model_dump(mode="json"))
    except DocumentError as error:
        return refused(error, too_large=len(raw) > most_bytes)


class SoilView(APIView):
    @extend_schema(
        operation_id="study_soil",
        tags=["studies"],
        summary=_("Bearing capacities from a borehole log"),
        description=_(
            "Send JSON, or the log itself as CSV or xlsx with that content type. Pressures are "
            "net, in kN/m². Needs no sign-in and stores nothing."
        ),
        request={
            "application/json": SoilQuestion,
            **dict.fromkeys(_TABLE_TYPES, OpenApiTypes.BINARY),
        },
        responses=_responses(SoilAnswer, _("Every method on every footing, and which governs.")),
        examples=[
            OpenApiExample(
                "Sand",
                {
                    "borehole": {
                        "water_table_m": 3,
                        "end_m": 12,
                        "rows": [{"depth_m": 1.5, "soil": "SP", "blows": [6, 9, 11]}],
                    }
                },
                request_only=True,
            )
        ],
    )
    def post(self, request: Request) -> Response:
        if request.content_type.startswith(_TABLE_TYPES):
            return _answered(request, answer_log_file, LIMITS.packed_bytes)
        return _answered(request, lambda raw: read_question(SoilQuestion, raw).answer())


class FragilityView(APIView):
    @extend_schema(
        operation_id="screen_fragility",
        tags=["studies"],
        summary=_("Damage thresholds, dispersions and odds"),
        description=_(
            "A screening from one study of three-storey frames, which approves nothing. Needs no "
            "sign-in and stores nothing."
        ),
        request=FragilityQuestion,
        responses=_responses(Screening, _("The frame's curves, and the RUD frame's beside them.")),
        examples=[
            OpenApiExample(
                "Reference",
                {"reference": "S4", "site": {"local_unit": "30608", "ward": 3}},
                request_only=True,
            )
        ],
    )
    def post(self, request: Request) -> Response:
        return _answered(request, lambda raw: read_question(FragilityQuestion, raw).answer())


class ExistingView(APIView):
    @extend_schema(
        operation_id="check_existing",
        tags=["studies"],
        summary=_("Check a standing frame for added storeys"),
        description=_(
            "Send the finished building's document, with the survey as `existing`. Needs no "
            "sign-in and stores nothing."
        ),
        request=ExistingQuestion,
        responses=_responses(Assessment, _("The assessment, with the survey's result.")),
    )
    def post(self, request: Request) -> Response:
        return _answered(request, lambda raw: assess(read_question(ExistingQuestion, raw)))
