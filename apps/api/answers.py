"""From what a program sends to the form's flat answers, losing nothing on the way."""

import json
import re
from collections.abc import Callable, Iterator
from typing import Annotated, Any, NamedTuple

from django.utils.translation import gettext as _
from pydantic import Field

from apps.api.boxes import all_boxes
from apps.api.errors import form_errors
from apps.api.shapes import EITHER, Flag, Shape, most
from apps.assessments.answers import document_from
from apps.assessments.forms.ground import DROPS, PITS
from apps.assessments.forms.layout import BAY_BOXES, STOREY_BOXES
from apps.core.borehole import Borehole
from apps.core.capacity import Capacity, Pushover
from apps.core.document import Building, Declared, Document, Side, Site
from apps.core.labels import SIDES
from apps.core.numerals import plain
from apps.core.reading import DocumentError, FieldError
from apps.core.survey import Survey
from apps.core.values import Number
from apps.registry import lookup
from apps.studies.reading.pushover import CurveFile
from apps.submissions.steps import Draft
from apps.ui.forms import Answers

Typed = Annotated[str, most(1000)]


class GivenDesigner(Shape):
    """The registered engineer who answers for a design outside NBC 205."""

    name: Typed
    council_number: Typed


class GivenParticulars(Shape):
    """The owner and the plot, checked as the form checks them."""

    owner_name: Typed
    owner_phone: Typed
    citizenship_number: Typed = ""
    street: Typed = ""
    map_sheet: Typed = ""
    plot_number: Typed
    area_sq_ft: Annotated[Annotated[Number, Field(gt=0, lt=1e9)] | Typed, EITHER]
    """Square feet, or text with its units, such as `4 aana 2 paisa`."""
    neighbours: dict[Side, Typed] = {}
    on_behalf: Flag = False
    """The applicant is not the owner."""
    designer: GivenDesigner | None = None


def _text(value: Any) -> Any:
    return plain(value) if type(value) in (int, float) else value


def _ticks(ticked: list[str]) -> list[str]:
    return ticked or ["none"]


def _after(boxes: int) -> Callable[[list[float]], str]:
    return lambda values: "; ".join(map(plain, values[boxes:]))


def _wing(side: str, key: str) -> Callable[[list[dict[str, Any]]], str]:
    return lambda wings: next((plain(wing[key]) for wing in wings if wing["side"] == side), "")


def _rows(rows: list[dict[str, Any]]) -> list[dict[str, str]]:
    def cell(value: Any) -> str:
        return ", ".join(map(str, value)) if isinstance(value, list) else _text(value)

    return [{key: cell(v) for key, v in row.items() if v not in (None, [])} for row in rows]


def _area(area: float | str) -> str:
    return area if isinstance(area, str) else f"{plain(round(area, 9))} sq ft"


class Row(NamedTuple):
    """Where an answer comes from, and how that value is typed."""

    path: str
    write: Callable[[Any], Any] = _text


def _series(box: str, more: str, path: str, boxes: int) -> dict[str, Row]:
    rows = {f"{box}_{n + 1}": Row(f"{path}[{n}]") for n in range(boxes)}
    return rows | {more: Row(path, _after(boxes))}


def _named(prefix: str, path: str, keys: Any) -> dict[str, Row]:
    return {f"{prefix}{key}": Row(f"{path}.{key}") for key in keys}


# Rows for which the form has no field are passed over, and the round trip then refuses the value.
_DOCUMENT = {
    **_named("", "site", Site.model_fields),
    "hazards": Row("site.hazards", _ticks),
    **{
        f"pit_{pit}_{name}": Row(f"site.test_pits[{pit - 1}].{key}")
        for pit in PITS
        for name, key in (
            ("depth", "depth_m"),
            ("soil", "soil_class"),
            *((f"drop_{drop}", f"impressions_mm[{drop - 1}]") for drop in DROPS),
        )
    },
    **_named("", "building", Building.model_fields),
    "departures": Row("building.departures", _ticks),
    "future_storeys": Row("building.future_storeys", lambda count: str(count or "")),
    **_series("bay_x", "more_bays_x", "building.bays_x_m", BAY_BOXES),
    **_series("bay_y", "more_bays_y", "building.bays_y_m", BAY_BOXES),
    **_series("storey", "more_storeys", "building.storey_heights_m", STOREY_BOXES),
    "stair_x": Row("building.staircase.bay_x"),
    "stair_y": Row("building.staircase.bay_y"),
    "top_x_first": Row("building.top_storey.bays_x[0]"),
    "top_x_last": Row("building.top_storey.bays_x[1]"),
    "top_y_first": Row("building.top_storey.bays_y[0]"),
    "top_y_last": Row("building.top_storey.bays_y[1]"),
    **_named("cantilever_", "building.cantilevers_m", SIDES),
    **{
        f"wing_{side}_{size}": Row("building.wings", _wing(side, f"{size}_m"))
        for side in SIDES
        for size in ("length", "width")
    },
    **_named("frame_", "structure", ("edition", "concrete_mpa", "subsoil", "importance")),
    "frame_column_x": Row("structure.column_mm[0]"),
    "frame_column_y": Row("structure.column_mm[1]"),
    "frame_beam_width": Row("structure.beam_mm[0]"),
    "frame_beam_depth": Row("structure.beam_mm[1]"),
    "frame_level_weights_kn": Row("structure.level_weights_kn", _after(0)),
    **_named("declared_", "structure.declared", Declared.model_fields),
    **_named("borehole_", "site.borehole", Borehole.model_fields),
    "borehole_water": Row("site.borehole.water", lambda water: [water]),
    "borehole_rows": Row("site.borehole.rows", _rows),
    **_named("existing_", "existing", Survey.model_fields),
    "existing_defects": Row("existing.defects", _ticks),
    **{f"existing_{k}": Row(f"existing.{k}", _rows) for k in ("columns", "beams", "footings")},
    **_named("capacity_", "existing.capacity", Capacity.model_fields),
    **_named("capacity_", "existing.capacity.pushover", Pushover.model_fields),
    "capacity_points": Row("existing.capacity.pushover.points", lambda p: CurveFile(p, []).text),
}
_PARTICULARS = {
    **{name: Row(name) for name in GivenParticulars.model_fields},
    "area_sq_ft": Row("area_sq_ft", _area),
    **_named("neighbour_", "neighbours", SIDES),
    **_named("designer_", "designer", GivenDesigner.model_fields),
}


def _places(value: Any, path: str = "") -> Iterator[tuple[str, Any]]:
    """Every value in a document with its path, the inner before the outer."""
    if isinstance(value, dict):
        for key, each in value.items():
            yield from _places(each, f"{path}.{key}".lstrip("."))
    elif isinstance(value, list):
        for index, each in enumerate(value):
            yield from _places(each, f"{path}[{index}]")
    yield path, value


def _source(table: dict[str, Row], name: str) -> str | None:
    if name in table:
        return table[name].path
    cell = re.fullmatch(r"(\w+?)_(\d+)_(\w+)", name)
    if cell and cell[1] in table:
        return f"{table[cell[1]].path}[{int(cell[2]) - 1}].{cell[3]}"
    return None


def _answered(part: str, table: dict[str, Row], data: dict[str, Any]) -> Draft:
    """Every answer in the table, so that one that is now blank is emptied."""
    values, fields = dict(_places(data)), all_boxes()
    draft = Draft(
        {
            name: None if values.get(path) is None else write(values[path])
            for name, (path, write) in table.items()
            if name in fields
        }
    )
    if errors := [
        FieldError(field=f"{part}.{path}", message=error.message)
        for form in draft.forms.values()
        for error in form_errors(form)
        if (path := _source(table, error.field))
    ]:
        raise DocumentError(errors)
    return draft


def _check_same(sent: dict[str, Any], draft: Draft) -> None:
    kept = dict(_places(document_from(draft.forms.values()).model_dump(mode="json")))
    for path, value in _places(sent):
        if path not in kept or kept[path] == value:
            # What is missing shows up as a difference in the list or object around it.
            continue
        text = _("An application cannot hold this exactly. It would be kept as %(value)s.")
        raise DocumentError.at(f"document.{path}", text % {"value": json.dumps(kept[path])})


def from_document(document: Document) -> Answers:
    try:
        unit = lookup.resolve(document.site.local_unit, document.site.district)
    except lookup.UnitError as error:
        message = lookup.with_suggestions(error.message, error.candidates)
        raise DocumentError.at(f"document.site.{error.field}", message) from error
    data = document.model_dump(mode="json")
    data["site"] |= {"local_unit": str(unit), "district": None}
    draft = _answered("document", _DOCUMENT, data)
    data["site"]["local_unit"] = unit.code
    _check_same(data, draft)
    return draft.answers


def from_particulars(particulars: GivenParticulars) -> Answers:
    return _answered("particulars", _PARTICULARS, particulars.model_dump()).answers
