from typing import Any

from django import forms
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from apps.analysis.existing.words import DEFECTS
from apps.assessments.forms.base import Part, given
from apps.core.labels import level_name, storey_name
from apps.core.survey import Survey
from apps.studies.forms.base import Rows
from apps.studies.forms.capacity import CapacityForm
from apps.studies.forms.fields import BarsField, MeshField, PlacesField
from apps.ui.fields import (
    LengthField,
    MillimetresField,
    NumberField,
    ThicknessField,
    TickListField,
    WholeNumberField,
)

_STOREYS = range(1, 7)
_MOST_GROUPS = 16
_WHOLE_FRAME = ("storeys", "concrete_mpa", "steel_mpa", "slab_mm", "starter_bars_mm")


def _level(label: Any, choices: dict[str, Any]) -> forms.Field:
    return forms.TypedChoiceField(
        label=label,
        choices=choices,
        coerce=lambda text: int(text) if text.isdecimal() else text,
        empty_value=None,
        required=False,
    )


def _spacings() -> dict[str, forms.Field]:
    return {
        "end_spacing_mm": ThicknessField(label=_("Spacing at the ends")),
        "mid_spacing_mm": ThicknessField(label=_("Spacing in the middle")),
    }


def _columns() -> dict[str, forms.Field]:
    storeys = {str(number): storey_name(number) for number in _STOREYS}
    return {
        "storey": _level(_("Storey"), {"": _("All"), **storeys}),
        "at": PlacesField(label=_("Where, if not all")),
        "size_x_mm": ThicknessField(label=_("Side, west to east")),
        "size_y_mm": ThicknessField(label=_("Side, south to north")),
        "bars": BarsField(label=_("Bars")),
        "tie_mm": MillimetresField(label=_("Ties, mm")),
        **_spacings(),
    }


def _beams() -> dict[str, forms.Field]:
    levels = {str(level): level_name(level) for level in (*_STOREYS, "plinth")}
    return {
        "level": _level(_("Level"), {"": _("All floors"), **levels, "strap": _("Strap beams")}),
        "at": PlacesField(label=_("Spans, if not all"), spans=True),
        "width_mm": ThicknessField(label=_("Width")),
        "depth_mm": ThicknessField(label=_("Depth with the slab")),
        "top": BarsField(label=_("Top bars, through")),
        "top_extra": BarsField(label=_("Top bars, extra")),
        "bottom": BarsField(label=_("Bottom bars, through")),
        "bottom_extra": BarsField(label=_("Bottom bars, extra")),
        "tie_mm": MillimetresField(label=_("Stirrups, mm")),
        "legs": WholeNumberField(label=_("Stirrup legs")),
        **_spacings(),
    }


def _footings() -> dict[str, forms.Field]:
    return {
        "at": PlacesField(label=_("Where, if not all")),
        "size_m": LengthField(label=_("Shorter side, metres")),
        "thickness_mm": ThicknessField(label=_("Thickness")),
        "depth_m": LengthField(label=_("Base depth, metres")),
        "bars": MeshField(label=_("Bars each way")),
    }


class SurveyForm(CapacityForm):
    section, model = "existing", Survey
    tables = tuple(
        Rows(f"existing_{path}", path, title, fields, _MOST_GROUPS, spare=1)
        for path, title, fields in (
            ("columns", _("Columns, group %(number)d"), _columns),
            ("beams", _("Beams, group %(number)d"), _beams),
            ("footings", _("Footings, group %(number)d"), _footings),
        )
    )

    existing_storeys = WholeNumberField(
        label=_("How many storeys stand now?"),
        help_text=_("The layout is of the finished building, with the storeys you want to add."),
    )
    existing_defects = TickListField(
        label=_("Does the frame show any of these?"), options=DEFECTS, required=False
    )
    existing_concrete_mpa = NumberField(label=_("Concrete, N/mm²"))
    existing_steel_mpa = NumberField(label=_("Steel grade, as 500"))
    existing_slab_mm = ThicknessField(label=_("Thinnest slab"))
    existing_starter_bars_mm = ThicknessField(label=_("Column bars above the roof"))

    def whole_frame(self) -> list[forms.BoundField]:
        return [self[f"existing_{key}"] for key in _WHOLE_FRAME[1:]]

    def capacity(self) -> list[forms.BoundField]:
        return [*self.corners(), *self.pushover()]

    def build(self, data: dict[str, Any]) -> Part:
        if not self.started():
            return {}
        self.require(["existing_storeys"], data, gettext("Enter this, or empty the whole survey."))
        if not self["existing_defects"].data:
            self.add_error("existing_defects", TickListField.default_error_messages["required"])
        return given(
            **{key: data[f"existing_{key}"] for key in _WHOLE_FRAME},
            **{table.path: self.filled_rows(table, data) for table in self.tables},
            **super().build(data),
            defects=data["existing_defects"],
        )

    def field_for(self, path: str) -> str:
        if path.startswith("capacity"):
            return super().field_for(path)
        return self.row_field_for(path) or f"existing_{path}"
