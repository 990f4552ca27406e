from typing import Any

from django import forms
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _
from pydantic import BaseModel

from apps.analysis.fragility.bilinear import bilinear
from apps.analysis.fragility.references import REFERENCES, Members
from apps.assessments.forms.base import Part, PartForm, given
from apps.core.capacity import Capacity, Pushover
from apps.core.document import Value
from apps.core.reading import DocumentError
from apps.studies.display.fragility import reference_name
from apps.studies.forms.base import StudyForm, Upload, file_field
from apps.studies.forms.fields import BarsField
from apps.studies.reading.pushover import read_curve
from apps.ui.fields import MillimetresField, NumberField, ThicknessField, WholeNumberField

_CORNERS = ("yield_mm", "ultimate_mm", "period_s")
_CONVERSION = ("weight_kn", "storeys", "participation", "mass_ratio")


class _Curved(Value):
    capacity: Capacity | None = None


class CapacityForm(StudyForm):
    model: type[BaseModel] = _Curved
    upload_name = "capacity_file"

    capacity_yield_mm = MillimetresField(label=_("Yield, mm"))
    capacity_ultimate_mm = MillimetresField(label=_("Ultimate, mm"))
    capacity_period_s = NumberField(label=_("Period, seconds"))
    capacity_file = file_field(
        _("Upload a pushover curve"),
        _("CSV or xlsx, up to 1 MB, with the units in the headings. It replaces the curve below."),
    )
    capacity_points = forms.CharField(
        label=_("Or paste the curve"),
        help_text=_("Start with a line such as: Displacement (mm), Base shear (kN)"),
        required=False,
        widget=forms.Textarea({"rows": 6, "spellcheck": "false"}),
    )
    capacity_weight_kn = NumberField(label=_("Seismic weight, kN"))
    capacity_storeys = WholeNumberField(label=_("Storeys in the model"))
    capacity_participation = NumberField(label=_("Participation factor at the roof"))
    capacity_mass_ratio = NumberField(label=_("First mode's share of the mass"))

    def corners(self) -> list[forms.BoundField]:
        return [self[f"capacity_{key}"] for key in _CORNERS]

    def conversion(self) -> list[forms.BoundField]:
        return [self[f"capacity_{key}"] for key in _CONVERSION]

    def pushover(self) -> list[forms.BoundField]:
        return [self["capacity_file"], self["capacity_points"], *self.conversion()]

    def build(self, data: dict[str, Any]) -> Part:
        capacity = given(**{key: data[f"capacity_{key}"] for key in _CORNERS})
        pushover = given(**{key: data[f"capacity_{key}"] for key in _CONVERSION})
        try:
            if text := data["capacity_points"]:
                pushover["points"], remarks = read_curve(text.encode())
                self.remarks += remarks
        except DocumentError as error:
            for problem in error.errors:
                self.add_error("capacity_points", str(problem))
        capacity |= {"pushover": pushover} if pushover else {}
        return {"capacity": capacity} if capacity else {}

    def clean(self) -> None:
        super().clean()
        pushover = self.part.get("capacity", {}).get("pushover")
        try:
            if pushover and not self.errors:
                bilinear(Pushover.model_validate(pushover))
        except DocumentError as error:
            self.add_error("capacity_points", error.errors[0].message)

    def field_for(self, path: str) -> str:
        return "capacity_" + path.split(".")[-1].split("[")[0]

    @staticmethod
    def answers_from(raw: bytes) -> Upload:
        curve = read_curve(raw)
        return Upload({"capacity_points": curve.text}, curve.remarks)


class _Likened(Value):
    reference: str | None = None
    members: Members | None = None


_MEMBER_FIELDS = {
    "members.column_mm[0]": "column_x",
    "members.column_mm[1]": "column_y",
    "members.beam_mm[0]": "beam_width",
    "members.beam_mm[1]": "beam_depth",
}


class FrameForm(PartForm):
    """One of the study's frames, or the members to find the nearest by."""

    model, rest = _Likened, {}

    reference = forms.ChoiceField(
        label=_("A frame from the study"),
        choices=lambda: {"": gettext("None"), **{key: reference_name(key) for key in REFERENCES}},
        required=False,
    )
    column_x = ThicknessField(label=_("Column, one side"))
    column_y = ThicknessField(label=_("Column, other side"))
    bars = BarsField(label=_("Bars, as 4-16+4-12"))
    tie_mm = MillimetresField(label=_("Ties, mm"))
    beam_width = ThicknessField(label=_("Beam width"))
    beam_depth = ThicknessField(label=_("Beam depth"))

    def members(self) -> list[forms.BoundField]:
        return [field for field in self if field.name != "reference"]

    def build(self, data: dict[str, Any]) -> Part:
        members = given(bars=data["bars"], tie_mm=data["tie_mm"])
        for key, names in (
            ("beam_mm", ["beam_width", "beam_depth"]),
            ("column_mm", ["column_x", "column_y"]),
        ):
            sides = [data[name] for name in names]
            if any(sides) or (members and key == "column_mm"):
                self.require(names, data, gettext("Give both sides."))
                members[key] = sides
        return given(reference=data["reference"], members=members or None)

    def field_for(self, path: str) -> str:
        return _MEMBER_FIELDS.get(path, path.removeprefix("members."))
