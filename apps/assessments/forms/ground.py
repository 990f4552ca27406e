import re
from typing import Any

from django import forms
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from apps.assessments.forms.base import Part, PartForm, given
from apps.core.document import Site
from apps.core.labels import HAZARDS, SOIL_CLASSES, TERRAINS, WAIVERS
from apps.ui.fields import LengthField, MillimetresField, NumberField, TickListField

PITS, DROPS = (1, 2, 3, 4), (1, 2, 3)
_WIND = ("elevation_m", "terrain_category", "topography_factor")


def _pit_names(pit: int) -> list[str]:
    return [f"pit_{pit}_depth", *(f"pit_{pit}_drop_{drop}" for drop in DROPS), f"pit_{pit}_soil"]


class GroundForm(PartForm):
    section, model, rest = "site", Site, {"local_unit": "-"}

    hazards = TickListField(
        label=_("Is the plot any of these?"),
        help_text=_("Ask neighbours what has happened here in past monsoons and earthquakes."),
        options=HAZARDS,
    )
    bearing_capacity_kpa = NumberField(
        label=_("Bearing capacity from a soil report, in kN/m²"),
        help_text=_("If there are test pits too, the lowest figure counts."),
    )
    exploration_waiver = forms.ChoiceField(
        label=_("Does the house stand on ground that needs no pits?"),
        choices={"": _("No"), **WAIVERS},
        required=False,
        widget=forms.RadioSelect,
    )
    elevation_m = NumberField(
        label=_("Height above sea level, in metres"),
        help_text=_("Without it we use the wind speed of the high mountains."),
    )
    terrain_category = forms.TypedChoiceField(
        label=_("What surrounds the plot?"),
        choices=[("", _("Not sure")), *TERRAINS.items()],
        coerce=int,
        empty_value=None,
        required=False,
    )
    topography_factor = NumberField(
        label=_("Topography factor k3, from 1 to 1.36"),
        help_text=_("An engineer gives it for a hill or a ridge. On level ground leave it empty."),
    )

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self._pits_given: list[int] = []
        for pit in PITS:
            depth, *drops, soil = _pit_names(pit)
            self.fields[depth] = LengthField(label=gettext("Depth"))
            for drop, name in enumerate(drops, 1):
                label = gettext("Drop %(number)d, mm") % {"number": drop}
                self.fields[name] = MillimetresField(label=label)
            self.fields[soil] = forms.ChoiceField(
                label=gettext("Soil"),
                choices={"": gettext("Not sure"), **SOIL_CLASSES},
                required=False,
            )
            self.group(_pit_names(pit), gettext("Test pit %(number)d") % {"number": pit})

    def pits(self) -> list[list[forms.BoundField]]:
        names = map(_pit_names, PITS)
        return [[self[name] for name in (depth, soil, *drops)] for depth, *drops, soil in names]

    def more_pits(self) -> list[forms.BoundField]:
        return [field for pit in self.pits()[2:] for field in pit]

    def other_evidence(self) -> list[forms.BoundField]:
        return [self["bearing_capacity_kpa"], self["exploration_waiver"]]

    def wind(self) -> list[forms.BoundField]:
        return [self[name] for name in _WIND]

    def build(self, data: dict[str, Any]) -> Part:
        pits = []
        for pit in PITS:
            depth, *drops, soil = names = _pit_names(pit)
            if not given(**{name: data[name] for name in names}):
                continue
            self.require([depth, *drops], data, gettext("Fill this in, or empty the whole pit."))
            self._pits_given.append(pit)
            impressions = [data[name] for name in drops]
            pits.append(
                given(depth_m=data[depth], impressions_mm=impressions, soil_class=data[soil])
            )
        return given(
            hazards=data["hazards"],
            test_pits=pits,
            bearing_capacity_kpa=data["bearing_capacity_kpa"],
            exploration_waiver=data["exploration_waiver"],
            **{name: data[name] for name in _WIND},
        )

    def field_for(self, path: str) -> str:
        match = re.match(r"test_pits\[(\d)](?:\.impressions_mm\[(\d)])?", path)
        if not match:
            return path
        return _pit_names(self._pits_given[int(match[1])])[int(match[2] or -1) + 1]
