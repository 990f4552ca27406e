from typing import Any

from django import forms
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from apps.analysis.limits import weights_problem
from apps.assessments.forms.base import Part, PartForm, given, optional_choice
from apps.assessments.forms.layout import LayoutForm
from apps.assessments.forms.lists import ListField
from apps.core import labels
from apps.core.document import MOST_STOREYS, Declared, Structure
from apps.ui.fields import NumberField, ThicknessField

_COLUMN, _BEAM = ["frame_column_x", "frame_column_y"], ["frame_beam_width", "frame_beam_depth"]
_NEEDED = ["frame_edition", *_COLUMN, *_BEAM, "frame_concrete_mpa"]
_OPTIONAL = ["frame_level_weights_kn", "frame_subsoil", "frame_importance"]
_DECLARED = [f"declared_{key}" for key in Declared.model_fields]


class StructureForm(PartForm):
    """A designer's own frame and results. Left blank, it is valid and adds nothing."""

    section, model, rest = "structure", Structure, {}

    frame_edition = optional_choice(
        _("Edition of NBC 105"), {"2020": "NBC 105:2020", "2025": "NBC 105:2025"}, "–"
    )
    frame_column_x = ThicknessField(label=_("West to east"))
    frame_column_y = ThicknessField(label=_("South to north"))
    frame_beam_width = ThicknessField(label=_("Width"))
    frame_beam_depth = ThicknessField(label=_("Depth, with the slab"))
    frame_concrete_mpa = NumberField(label=_("Concrete grade of the frame (25 for M25)"))
    frame_level_weights_kn = ListField(
        NumberField(),
        MOST_STOREYS + 1,
        label=_("Seismic weight of each level, in kN (optional)"),
        help_text=_(
            "From the lowest level up, with the stair cover, such as 7 × 3100; 2200. Leave it "
            "empty and we work the weights out."
        ),
    )
    frame_subsoil = optional_choice(_("Subsoil"), labels.SUBSOILS, _("The site's type"))
    frame_importance = NumberField(
        label=_("Importance factor (optional)"),
        help_text=_("Otherwise it follows from the building's use."),
    )
    declared_period_s = NumberField(
        label=_("Design period, in seconds"),
        help_text=_("The period used for the base shear, which is not the first mode's."),
    )
    declared_seismic_weight_kn = NumberField(label=_("Seismic weight, in kN"))
    declared_base_shear_kn = NumberField(label=_("Ultimate base shear, in kN"))
    declared_drift_ratio = NumberField(
        label=_("Greatest ultimate storey drift"),
        help_text=_("As a ratio, such as 0.018, after multiplying by the ductility factor."),
    )

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self.group(_COLUMN, gettext("Columns"))
        self.group(_BEAM, gettext("Beams"))

    def boxes(self) -> dict[str, list[forms.BoundField]]:
        groups = {"column": _COLUMN, "beam": _BEAM, "optional": _OPTIONAL, "declared": _DECLARED}
        return {key: [self[name] for name in names] for key, names in groups.items()}

    def _check_weights(self, weights: list[float]) -> None:
        """Only where the layout is among the same answers; `assess` checks it in any case."""
        layout = LayoutForm(self.data)
        if layout.is_valid():
            levels = len(layout.part["storey_heights_m"]) + ("stair_cover_height_m" in layout.part)
            if problem := weights_problem(len(weights), levels):
                self.add_error("frame_level_weights_kn", problem)

    def build(self, data: dict[str, Any]) -> Part:
        if not given(**{name: data[name] for name in StructureForm.base_fields}):
            return {}
        self.require(_NEEDED, data, gettext("Fill this in, or empty the whole frame."))
        if weights := data["frame_level_weights_kn"]:
            self._check_weights(weights)
        declared = given(**{name.removeprefix("declared_"): data[name] for name in _DECLARED})
        return given(
            edition=data["frame_edition"],
            column_mm=[data[name] for name in _COLUMN],
            beam_mm=[data[name] for name in _BEAM],
            concrete_mpa=data["frame_concrete_mpa"],
            declared=declared or None,
            **{name.removeprefix("frame_"): data[name] for name in _OPTIONAL},
        )

    def field_for(self, path: str) -> str:
        key, _bracket, index = path.removesuffix("]").partition("[")
        if pair := {"column_mm": _COLUMN, "beam_mm": _BEAM}.get(key):
            return pair[int(index)]
        return key.replace(".", "_") if key.startswith("declared.") else f"frame_{key}"
