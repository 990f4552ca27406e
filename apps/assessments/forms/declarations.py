from typing import Any

from django import forms
from django.utils.translation import gettext_lazy as _

from apps.assessments.forms.base import Part, PartForm, given, optional_choice
from apps.core import labels
from apps.core.document import Building
from apps.ui.fields import LengthField, NumberField, ThicknessField, TickListField

_ASKED_OF_ALL = ("occupancy", "departures")


class DeclarationsForm(PartForm):
    section, model = "building", Building
    rest = {"bays_x_m": [3], "bays_y_m": [3], "storey_heights_m": [3]}

    occupancy = forms.ChoiceField(
        label=_("What will the building be used for?"),
        choices=labels.OCCUPANCIES,
        widget=forms.RadioSelect,
        error_messages={"required": _("Choose the building's use.")},
    )
    departures = TickListField(
        label=_("Will the house have any of these?"),
        help_text=_("They have brought houses down in earthquakes, and the code rules them out."),
        options=labels.DEPARTURES,
    )
    plinth_height_m = LengthField(label=_("Plinth height above the ground"))
    parapet_height_m = LengthField(label=_("Parapet height (0 for none)"))
    roof_tank_litres = NumberField(label=_("Water tank on the roof, in litres (0 for none)"))
    external_wall_mm = ThicknessField(label=_("Outer wall thickness, in mm or inches"))
    internal_wall_mm = ThicknessField(label=_("Inner wall thickness, in mm or inches"))
    masonry = optional_choice(_("Wall material"), labels.MASONRY, _("As the code assumes"))
    brick_mpa = NumberField(label=_("Brick strength, in N/mm²"))
    concrete_mpa = NumberField(label=_("Concrete grade (20 for M20)"))
    steel_mpa = NumberField(label=_("Steel grade (500 for Fe500)"))
    slab_option = optional_choice(_("Slab bars"), labels.SLAB_OPTIONS, _("Either option"))
    stair_option = optional_choice(_("Stair steps"), labels.STAIR_OPTIONS, _("Either option"))

    def optional(self) -> list[forms.BoundField]:
        return [self[name] for name in DeclarationsForm.base_fields if name not in _ASKED_OF_ALL]

    def build(self, data: dict[str, Any]) -> Part:
        return given(**{name: data[name] for name in DeclarationsForm.base_fields})
