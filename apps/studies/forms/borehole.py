from typing import Any

from django import forms
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from apps.analysis.soil.footing import TrialFooting
from apps.assessments.forms.base import Part, PartForm, given
from apps.core.borehole import MOST_ROWS, Borehole
from apps.core.document import Value
from apps.core.numerals import plain
from apps.studies.forms.base import Rows, StudyForm, Upload, file_field
from apps.studies.forms.fields import BlowsField, CountField
from apps.studies.reading.log import read_log
from apps.ui.fields import LengthField, LineField, NumberField

_WHOLE_LOG = ("name", "water_table_m", "water", "end_m")


def _row() -> dict[str, forms.Field]:
    return {
        "depth_m": LengthField(label=_("Depth")),
        "soil": LineField(label=_("Soil or USCS class"), required=False),
        "blows": BlowsField(label=_("Three counts")),
        "n": CountField(label=_("Or N")),
        "unit_weight_kn_m3": NumberField(label=_("Unit weight, kN/m³")),
        "cohesion_kpa": NumberField(label=_("Cohesion c, kN/m²")),
        "friction_deg": NumberField(label=_("Friction angle, °")),
        "qu_kpa": NumberField(label=_("Strength qu, kN/m²")),
        "cc": NumberField(label=_("Compression Cc")),
        "e0": NumberField(label=_("Void ratio e0")),
    }


_LOG = Rows("borehole_rows", "borehole.rows", _("Row %(number)d"), _row, MOST_ROWS, spare=3)


def _text(value: Any) -> str:
    if isinstance(value, tuple):
        return ", ".join(map(str, value))
    return value if isinstance(value, str) else plain(value)


class _Logged(Value):
    borehole: Borehole | None = None


class BoreholeForm(StudyForm):
    section, model, tables, upload_name = "site", _Logged, (_LOG,), "borehole_file"

    borehole_file = file_field(
        _("Upload the log"),
        _("CSV or xlsx, up to 1 MB, headed Depth, Soil and N. It replaces the rows below."),
    )
    borehole_name = LineField(label=_("The borehole's name or number"), required=False)
    borehole_water_table_m = LengthField(
        label=_("Depth of the water table"),
        help_text=_("At its highest, in the monsoon. If you give none we take it at the surface."),
    )
    borehole_water = forms.MultipleChoiceField(
        label=_("Or, if the hole stayed dry"),
        choices={"not_met": _("No water was met")},
        required=False,
        widget=forms.CheckboxSelectMultiple,
    )
    borehole_end_m = LengthField(
        label=_("Depth of the hole"), help_text=_("Leave empty if it ends with the last test.")
    )

    def build(self, data: dict[str, Any]) -> Part:
        whole = {key: data[f"borehole_{key}"] for key in _WHOLE_LOG}
        whole = given(**{**whole, "water": "".join(whole["water"] or ())})
        rows = self.filled_rows(_LOG, data)
        if whole and not rows:
            message = gettext("Enter the log, or empty the boxes above it.")
            self.require([_LOG.name(1, "depth_m")], data, message)
        return {"borehole": {**whole, "rows": rows}} if rows else {}

    def field_for(self, path: str) -> str:
        return self.row_field_for(path) or path.replace(".", "_")

    @staticmethod
    def answers_from(raw: bytes) -> Upload:
        """What the file leaves out of the whole log's answers stays as typed."""
        borehole, remarks = read_log(raw)
        log = borehole.model_dump(exclude_none=True)
        rows = [{key: _text(value) for key, value in row.items()} for row in log.pop("rows")]
        answers: dict[str, Any] = {"borehole_end_m": ""}
        answers |= {f"borehole_{key}": _text(value) for key, value in log.items()}
        if borehole.water:
            answers |= {"borehole_water": [borehole.water], "borehole_water_table_m": ""}
        elif borehole.water_table_m is not None:
            answers["borehole_water"] = []
        else:
            # The box may still hold the water table of the last file, or of the example.
            remarks.append(gettext("The file gives no water table. Check the answer for it below."))
        return Upload({**answers, _LOG.key: rows}, remarks)


class _Tried(Value):
    footing: TrialFooting | None = None


class FootingForm(PartForm):
    model, rest = _Tried, {}

    footing_shape = forms.ChoiceField(
        label=_("Kind"),
        choices={"isolated": _("Isolated"), "strip": _("Strip"), "raft": _("Raft")},
        required=False,
    )
    footing_width_m = LengthField(label=_("Width"))
    footing_depth_m = LengthField(label=_("Depth of its base"))

    def build(self, data: dict[str, Any]) -> Part:
        size = given(width_m=data["footing_width_m"], depth_m=data["footing_depth_m"])
        return {"footing": {"shape": data["footing_shape"], **size}} if size else {}

    def field_for(self, path: str) -> str:
        return path.replace(".", "_")
