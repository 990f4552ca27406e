"""What a checklist's items, measures and findings are called."""

from typing import NamedTuple

from apps.core.labels import SIDES, bars_text, level_name, storey_name
from apps.core.lengths import metres
from apps.core.words import gettext
from apps.core.words import gettext_lazy as _
from apps.rud.inspection.bars import NONE
from apps.rud.inspection.items import SOUND, Entry, Item, Measure

VISIT_NAMES = {
    "plinth": _("Plinth inspection"),
    "superstructure": _("Superstructure inspection"),
    "completion": _("Completion inspection"),
}
VISIT_MOMENTS = {
    "plinth": _(
        "Ask when the plinth is reached, while the column bars still stand open. Photograph "
        "the bars of each footing with a tape before you cast it."
    ),
    "superstructure": _("Ask before the last slab is cast, while its bars can be seen."),
    "completion": _("Ask when the house is finished."),
}
IN_METRES = ("bay", "height", "cantilever")
COUNTS = ("legs", "storeys")
_MEASURES = {
    "side": _("Shorter side"),
    "thickness": _("Thickness"),
    "width": _("Width"),
    "depth": _("Depth"),
    "founding_depth": _("Depth of the base below ground"),
    "bars": _("Bars"),
    "top": _("Top bars, through"),
    "top_extra": _("Top bars, extra at the ends"),
    "bottom": _("Bottom bars, through"),
    "bottom_extra": _("Bottom bars, extra at the ends"),
    "bar_diameter": _("Bar diameter"),
    "bar_spacing": _("Bar spacing"),
    "tie_diameter": _("Tie diameter"),
    "stirrup_diameter": _("Stirrup diameter"),
    "stirrup_spacing": _("Stirrup spacing"),
    "end_spacing": _("Spacing near the joints"),
    "mid_spacing": _("Spacing in the middle"),
    "legs": _("Stirrup legs"),
    "cover": _("Clear cover"),
    "starter_lap": _("Lap with the bars of the column below"),
    "storeys": _("Storeys, without the stair cover"),
    # Each question names a fault, so that "found" is always the bad answer.
    "additions": _("A room, overhang or storey that is not in the approval"),
    "wall_bands": _("Walls without their two concrete bands"),
    "designed_foundation": _("A foundation that departs from the designer's drawings"),
    "designed_frame": _("A frame that departs from the designer's drawings"),
    "thin_ties": _("Ties or stirrups of 6 mm or less"),
    "oversize_aggregate": _("Oversize aggregate: stone larger than 20 mm"),
    "honeycombing": _("Honeycombing: voids where the cement ran out"),
    "lack_of_cover": _("Lack of cover: bars that show or touch the formwork"),
    "old_cement": _("Old or lumpy cement"),
    "cold_joints": _("Beam and column joints not cast together"),
    "floating_columns": _("Floating columns, which do not run down to a footing"),
}
_PLURALS = {
    "grid": _("Distances between columns"),
    "footing": _("Footings"),
    "strap": _("Strap beams"),
    "plinth": _("Plinth beams"),
    "column": _("Columns"),
    "beam": _("Beams"),
    "outline": _("The finished house"),
    "designer": _("The designer's members"),
    "defects": _("Materials and workmanship"),
}
_SINGULARS = {
    "footing": _("Footing %(place)s"),
    "strap": _("Strap beam %(place)s"),
    "plinth": _("Plinth beam %(place)s"),
    "column": _("Column %(place)s"),
    "beam": _("Beam %(place)s"),
}


class Line(NamedTuple):
    label: str
    approved: str
    found: str
    is_short: bool
    is_question: bool
    earlier: str


def measure_label(measure: Measure) -> str:
    place = measure.place
    if measure.name == "bay":
        return gettext("Bay %(name)s") % {"name": place}
    if measure.name == "height":
        storey = storey_name(int(place) if place.isdecimal() else place)
        return gettext("%(storey)s: height") % {"storey": storey}
    if measure.name == "cantilever":
        return gettext("%(side)s cantilever") % {"side": SIDES[place]}
    return str(_MEASURES[measure.name])


def value_text(measure: Measure, value: int | str) -> str:
    if measure.test == "question":
        return gettext("None") if value == SOUND else gettext("Found")
    if measure.test == "bars":
        return bars_text(None if value == NONE else str(value))
    if measure.name in IN_METRES:
        return metres(int(value))
    return str(value) if measure.name in COUNTS else gettext("%(value)s mm") % {"value": value}


def requirement(measure: Measure) -> str:
    patterns = {"least": gettext("%(amount)s or more"), "most": gettext("%(amount)s or less")}
    if measure.test == "question":
        return gettext("None")
    amount = value_text(measure, measure.approved)
    return patterns.get(measure.test, "%(amount)s") % {"amount": amount}


def _kind(item: Item) -> str:
    return "plinth" if (item.kind, item.level) == ("beam", "plinth") else item.kind


def _at_level(item: Item, name: str) -> str:
    if _kind(item) not in ("column", "beam"):
        return name
    level = storey_name(item.level) if item.kind == "column" else level_name(item.level)
    return gettext("%(member)s, %(level)s") % {"member": name, "level": level.lower()}


def group_title(item: Item) -> str:
    return _at_level(item, str(_PLURALS[_kind(item)]))


def item_title(item: Item) -> str:
    if not item.is_member:
        return group_title(item)
    return _at_level(item, _SINGULARS[_kind(item)] % {"place": item.place})


def specification(item: Item) -> str:
    """Such as "350 × 350, 8-20Ø, 8Ø ties at 75, then 125". Empty where it is no member."""
    given = {measure.name: measure.approved for measure in item.measures}

    def face(name: str) -> str:
        if name not in given:
            return gettext("not known")
        through, extra = (bars_text(str(given.get(key, ""))) for key in (name, f"{name}_extra"))
        both = gettext("%(through)s + %(extra)s extra") % {"through": through, "extra": extra}
        return both if f"{name}_extra" in given else through

    patterns = {
        "footing": gettext(
            "%(side)s × %(side)s × %(thickness)s, %(bar_diameter)sØ at %(bar_spacing)s each way"
        ),
        "strap": gettext("%(width)s × %(depth)s; top %(top)s; bottom %(bottom)s"),
        "column": gettext(
            "%(side)s × %(side)s, %(bars)s, %(tie_diameter)sØ ties at %(end_spacing)s, "
            "then %(mid_spacing)s"
        ),
        "beam": gettext(
            "%(width)s × %(depth)s; top %(top)s; bottom %(bottom)s; %(stirrup_diameter)sØ "
            "stirrups at %(end_spacing)s, then %(mid_spacing)s"
        ),
    }
    faces = {name: face(name) for name in ("bars", "top", "bottom")}
    return patterns.get(item.kind, "") % {**given, **faces}


def lines(entry: Entry) -> list[Line]:
    values = entry.found.values
    return [
        Line(
            measure_label(measure),
            requirement(measure),
            value_text(measure, values[measure.key]) if measure.key in values else "",
            measure.key in entry.short,
            measure.test == "question",
            value_text(measure, entry.earlier[measure.key]) if measure.key in entry.earlier else "",
        )
        for measure in entry.item.measures
    ]
