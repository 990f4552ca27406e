"""What the document's coded values are called on pages, on sheets and in findings."""

from apps.core.words import gettext
from apps.core.words import gettext_lazy as _

SIDES = {"west": _("West"), "east": _("East"), "south": _("South"), "north": _("North")}
HAZARDS = {
    "waterlogged": _("Waterlogged ground"),
    "rockfall": _("Falling rocks"),
    "landslide": _("Prone to landslides"),
    "subsidence_or_fill": _("Sinking or filled ground"),
    "riverbed_or_swamp": _("River bed or swamp"),
    "step_back_slope": _("A slope so steep that the house must step back"),
}
DEPARTURES = {
    "floating_columns": _("A column that leans or does not run straight down to its footing"),
    "walls_on_cantilever_slab": _("A wall, other than a parapet, on an overhang without beams"),
    "stepped_foundation": _("Footings at different levels"),
    "soft_storey": _("A soft storey, such as an open ground floor under walled floors"),
    "other_irregularity": _("Another irregularity, such as split levels or a large hole in a slab"),
}
SOIL_CLASSES = {"hard": _("Hard"), "medium": _("Medium"), "soft": _("Soft"), "weak": _("Weak")}
WAIVERS = {"rock": _("Rock"), "boulder_terrace": _("River terrace (tar) with a boulder bed")}
SUBSOILS = {
    "A": _("A: stiff or hard"),
    "B": _("B: medium"),
    "C": _("C: soft"),
    "D": _("D: very soft"),
}
TERRAINS = {
    1: _("1: open, with nothing in the way"),
    2: _("2: scattered trees and houses"),
    3: _("3: a town or a wood"),
    4: _("4: a centre of tall buildings"),
}
OCCUPANCIES = {
    "residential": _("Residential"),
    "commercial": _("Commercial, or a home with shops"),
    "school": _("School"),
    "assembly": _("Hall, temple or other place of assembly"),
    "hospital": _("Hospital or clinic"),
    "emergency": _("Emergency services"),
    "storage": _("Storage"),
    "other": _("Another use"),
}
MASONRY = {
    "burnt_brick": _("Burnt brick"),
    "lighter_block": _("Blocks no denser than burnt brick"),
    "denser_unit": _("Stone, or blocks denser than burnt brick"),
}
SLAB_OPTIONS = {"I": _("Option I (Figure 10-1)"), "II": _("Option II (Figure 10-2)")}
STAIR_OPTIONS = {"concrete_steps": _("Concrete steps"), "masonry_steps": _("Masonry steps")}
COLUMN_TYPES = {
    "corner": _("Corner"),
    "face": _("Face"),
    "interior": _("Interior"),
    "staircase": _("Staircase"),
}
FOOTING_KINDS = {"isolated": _("Isolated"), "strap": _("Strap")}
_FLOORS = (_("Ground floor"), _("First floor"), _("Second floor"), _("Third floor"))


def storey_name(storey: int | str) -> str:
    if isinstance(storey, str):
        return gettext("Stair cover")
    if storey <= len(_FLOORS):
        return str(_FLOORS[storey - 1])
    return gettext("Storey %(number)d") % {"number": storey}


def level_name(level: int | str) -> str:
    """Named by what is under the beams, because "first floor beams" is read both ways on site."""
    if level == "plinth":
        return gettext("Plinth")
    return gettext("Over the %(storey)s") % {"storey": storey_name(level).lower()}


def bars_text(bars: str | None) -> str:
    if bars is None:
        return gettext("none")
    if "@" in bars:
        diameter, spacing = bars.split("@")
        return gettext("%(diameter)sØ at %(spacing)s") % {"diameter": diameter, "spacing": spacing}
    return " + ".join(f"{group}Ø" for group in bars.split("+"))
