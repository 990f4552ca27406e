from datetime import date, datetime
from typing import Literal

from django.shortcuts import get_object_or_404
from django.utils.translation import gettext as _
from drf_spectacular.utils import OpenApiParameter, OpenApiResponse, extend_schema
from pydantic import RootModel
from rest_framework.request import Request
from rest_framework.response import Response
from rest_framework.views import APIView

from apps.core.document import Value
from apps.registry import editions, lookup
from apps.registry.models import Edition, LocalUnit
from apps.registry.values import Values, d_wards, is_by_ward
from apps.registry.views import edition_or_404

_EDITION = OpenApiParameter("edition", int, description=_("By default, the one in force."))
_NO_SUCH = OpenApiResponse(description=_("There is no such edition or local unit."))


class UnitEntry(Value):
    """`site_type` is null where it differs by ward: D in `type_d_wards`, and C in the rest."""

    code: str
    name: str
    name_ne: str
    annex_name: str
    aliases: list[str]
    kind: str
    district: str
    province: str
    wards: int
    edition: int
    pga: float
    site_type: Literal["C", "D"] | None
    type_d_wards: list[int]


class EditionEntry(Value):
    number: int
    source: str
    effective_on: date
    published_at: datetime
    in_force: bool


class UnitList(RootModel[list[UnitEntry]]):
    pass


class EditionList(RootModel[list[EditionEntry]]):
    pass


def _edition(request: Request) -> Edition:
    number = request.query_params.get("edition")
    return editions.in_force() if number is None else edition_or_404(number)


def _entry(unit: LocalUnit, edition: Edition, values: Values) -> UnitEntry:
    own = {name: getattr(unit, name) for name in UnitEntry.model_fields if hasattr(unit, name)}
    return UnitEntry.model_validate(
        {
            **own,
            "edition": edition.number,
            "pga": values.pga,
            "site_type": None if is_by_ward(values.site_type) else values.site_type,
            "type_d_wards": sorted(d_wards(values.site_type, unit.wards)),
        }
    )


class UnitsView(APIView):
    @extend_schema(
        operation_id="list_local_units",
        tags=["registry"],
        summary=_("List the local units with their seismic values"),
        parameters=[
            OpenApiParameter("q", str, description=_("A name. The 25 best matches are listed.")),
            OpenApiParameter("district", str, description=_("Only those of this district.")),
            _EDITION,
        ],
        responses={200: OpenApiResponse(UnitList, _("The local units.")), 404: _NO_SUCH},
    )
    def get(self, request: Request) -> Response:
        edition, units = _edition(request), list(LocalUnit.objects.all())
        if district := request.query_params.get("district", "")[:120]:
            units = [unit for unit in units if lookup.is_in(unit, district)]
        if query := request.query_params.get("q"):
            units = lookup.Gazetteer(units).search(query, most=25)
        table = editions.table_of(edition)
        entries = [_entry(unit, edition, table[unit.code]) for unit in units]
        return Response(UnitList(entries).model_dump(mode="json"))


class UnitView(APIView):
    @extend_schema(
        operation_id="get_local_unit",
        tags=["registry"],
        summary=_("Read one local unit's seismic values"),
        parameters=[
            OpenApiParameter("code", str, "path", description=_("Its code, such as 30608.")),
            _EDITION,
        ],
        responses={200: OpenApiResponse(UnitEntry, _("The local unit.")), 404: _NO_SUCH},
    )
    def get(self, request: Request, code: str) -> Response:
        edition = _edition(request)
        value = get_object_or_404(edition.site_values, unit_id=code)
        return Response(_entry(value.unit, edition, value.values).model_dump(mode="json"))


class EditionsView(APIView):
    @extend_schema(
        operation_id="list_editions",
        tags=["registry"],
        summary=_("List the registry's editions"),
        responses=OpenApiResponse(EditionList, _("The published editions, oldest first.")),
    )
    def get(self, request: Request) -> Response:
        current = editions.in_force().number
        rows = Edition.objects.order_by("number").values(
            "number", "source", "effective_on", "published_at"
        )
        entries = [EditionEntry(**row, in_force=row["number"] == current) for row in rows]
        return Response(EditionList(entries).model_dump(mode="json"))
