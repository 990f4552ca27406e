import re
from typing import Any

from django import forms
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from apps.assessments.forms.base import Part, PartForm, given
from apps.assessments.forms.lists import ListField
from apps.core.document import MOST_BAYS, MOST_STOREYS, Building
from apps.core.grid import AXES, Axis, bay_name
from apps.core.labels import SIDES, storey_name
from apps.ui.fields import LengthField

BAY_BOXES, STOREY_BOXES = 6, 4
_BOXES = {
    "bays_x_m": [f"bay_x_{n}" for n in range(1, BAY_BOXES + 1)],
    "bays_y_m": [f"bay_y_{n}" for n in range(1, BAY_BOXES + 1)],
    "storey_heights_m": [f"storey_{n}" for n in range(1, STOREY_BOXES + 1)],
}
_MORE = {"bays_x_m": "more_bays_x", "bays_y_m": "more_bays_y", "storey_heights_m": "more_storeys"}
_STAIR = ["stair_x", "stair_y"]
_TOP = ["top_x_first", "top_x_last", "top_y_first", "top_y_last"]
_CANTILEVERS = [f"cantilever_{side}" for side in SIDES]


def _wing(side: str) -> list[str]:
    return [f"wing_{side}_length", f"wing_{side}_width"]


def _bay_choice(axis: Axis, label: Any) -> forms.Field:
    bays = [(str(n + 1), bay_name(axis, n)) for n in range(MOST_BAYS)]
    choices = [("", "–"), *bays[:BAY_BOXES], (_("In a larger building"), bays[BAY_BOXES:])]
    return forms.TypedChoiceField(
        label=label, choices=choices, coerce=int, empty_value=None, required=False
    )


class LayoutForm(PartForm):
    section, model, rest = "building", Building, {"occupancy": "-", "departures": []}

    stair_x = _bay_choice("x", _("Bay, west to east"))
    stair_y = _bay_choice("y", _("Bay, south to north"))
    stair_cover_height_m = LengthField(
        label=_("Height of the stair cover"),
        help_text=_("The small room over the stair, on the roof. Leave empty if there is none."),
    )
    future_storeys = forms.TypedChoiceField(
        label=_("Storeys you mean to add later"),
        help_text=_("Columns and footings are chosen now for the final height."),
        choices={"": _("None"), "1": "1", "2": "2", "3": "3"},
        coerce=int,
        empty_value=None,
        required=False,
    )
    boundary_sides = forms.MultipleChoiceField(
        label=_("Do any columns stand on the plot's edge?"),
        help_text=_("Tick those sides. Their footings cannot spread under the neighbour's land."),
        choices=SIDES,
        required=False,
        widget=forms.CheckboxSelectMultiple,
    )
    top_x_first = _bay_choice("x", _("First bay from the west"))
    top_x_last = _bay_choice("x", _("Last bay to the east"))
    top_y_first = _bay_choice("y", _("First bay from the south"))
    top_y_last = _bay_choice("y", _("Last bay to the north"))
    more_bays_x = ListField(LengthField(), MOST_BAYS, label=_("More bays from west to east"))
    more_bays_y = ListField(LengthField(), MOST_BAYS, label=_("More bays from south to north"))
    more_storeys = ListField(LengthField(), MOST_STOREYS, label=_("More storey heights"))

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self._wings_given: list[str] = []
        self._boxes_used: dict[str, list[str]] = {}
        for axis in AXES:
            for index, name in enumerate(_BOXES[f"bays_{axis}_m"]):
                label = gettext("Bay %(name)s") % {"name": bay_name(axis, index)}
                self.fields[name] = LengthField(label=label)
        for number, name in enumerate(_BOXES["storey_heights_m"], 1):
            self.fields[name] = LengthField(label=storey_name(number))
        for side, side_name in SIDES.items():
            self.fields[f"cantilever_{side}"] = LengthField(label=side_name)
            length, width = _wing(side)
            values = {"side": side_name}
            self.fields[length] = LengthField(label=gettext("%(side)s: projects") % values)
            self.fields[width] = LengthField(label=gettext("%(side)s: width") % values)
            self.group([length, width], gettext("Wing"))
        self.group(_STAIR, gettext("Staircase"))
        self.group(_TOP, gettext("Top storey"))
        self.group(_CANTILEVERS, gettext("Cantilever"))

    def boxes(self) -> dict[str, list[forms.BoundField]]:
        groups = {
            **_BOXES,
            "more": list(_MORE.values()),
            "stair": _STAIR,
            "top": _TOP,
            "cantilevers": _CANTILEVERS,
            "wings": [name for side in SIDES for name in _wing(side)],
        }
        return {key: [self[name] for name in names] for key, names in groups.items()}

    def _series(self, key: str, data: dict[str, Any]) -> list[float]:
        """The boxes up to the last one filled, then the list. A gap would shift the grid."""
        names, more = _BOXES[key], data[_MORE[key]] or []
        filled = [count for count, name in enumerate(names, 1) if data[name] is not None]
        listed = more or _MORE[key] in self.errors
        used = self._boxes_used[key] = names[: max(filled, default=0 if listed else 1)]
        gap = gettext("Fill this in, or empty the boxes after it.")
        self.require(used, data, gap if len(used) > 1 else gettext("Enter a length."))
        return [*(data[name] for name in used), *more]

    def _all_or_none(self, names: list[str], data: dict[str, Any], message: str) -> list[Any]:
        if all(data[name] is None for name in names):
            return []
        self.require(names, data, message)
        return [data[name] for name in names]

    def build(self, data: dict[str, Any]) -> Part:
        part: Part = {key: self._series(key, data) for key in _BOXES}
        if stair := self._all_or_none(_STAIR, data, gettext("Choose the bay both ways.")):
            part["staircase"] = {"bay_x": stair[0], "bay_y": stair[1]}
        if top := self._all_or_none(_TOP, data, gettext("Choose all four bays, or none.")):
            part["top_storey"] = {"bays_x": top[:2], "bays_y": top[2:]}
        wings = []
        for side in SIDES:
            if wing := self._all_or_none(_wing(side), data, gettext("A wing needs both lengths.")):
                wings.append({"side": side, "length_m": wing[0], "width_m": wing[1]})
                self._wings_given.append(side)
        return given(
            **part,
            wings=wings,
            cantilevers_m=given(**{side: data[f"cantilever_{side}"] for side in SIDES}),
            stair_cover_height_m=data["stair_cover_height_m"] or None,
            future_storeys=data["future_storeys"],
            boundary_sides=data["boundary_sides"],
        )

    def field_for(self, path: str) -> str:
        if match := re.fullmatch(r"(\w+_m)\[(\d+)]", path):
            boxes, index = self._boxes_used[match[1]], int(match[2])
            return boxes[index] if index < len(boxes) else _MORE[match[1]]
        if match := re.fullmatch(r"wings\[(\d)]\.(\w+)_m", path):
            return f"wing_{self._wings_given[int(match[1])]}_{match[2]}"
        return {
            **_MORE,
            "staircase": "stair_x",
            "staircase.bay_x": "stair_x",
            "staircase.bay_y": "stair_y",
            "top_storey": "top_x_first",
            "top_storey.bays_x": "top_x_first",
            "top_storey.bays_y": "top_y_first",
        }.get(path, path.replace("cantilevers_m.", "cantilever_"))
