"""What a survey's keys are called, in findings, forms and pages."""

from apps.analysis.existing.comparison import Check, MemberCheck
from apps.core.labels import bars_text, level_name, storey_name
from apps.core.numerals import plain
from apps.core.words import gettext
from apps.core.words import gettext_lazy as _

DEFECTS = {
    "cracks": _("Cracks in columns, beams or joints"),
    "corrosion": _("Rusted or exposed bars"),
    "honeycombing": _("Honeycombed or crumbling concrete"),
    "poor_joints": _("Joints without ties, or beam bars that are not anchored"),
    "open_hooks": _("Ties without 135° hooks"),
    "settlement": _("Settlement or a lean"),
    "earthquake_or_fire": _("Damage from an earthquake or a fire"),
    "cut_members": _("Columns or beams that have been cut or removed"),
}
KINDS = {
    "frame": _("The whole frame"),
    "column": _("Columns"),
    "beam": _("Beams"),
    "strap_beam": _("Strap beams"),
    "footing": _("Footings"),
}
ASPECTS = {
    "side": _("Side"),
    "width": _("Width"),
    "depth": _("Depth"),
    "thickness": _("Thickness"),
    "base_depth": _("Depth of the base"),
    "mesh": _("Bars each way"),
    "bars": _("Bars"),
    "bar_count": _("Number of bars"),
    "thinnest_bar": _("Thinnest bar"),
    "top": _("Top bars, through"),
    "top_with_extra": _("Top bars with the extra ones"),
    "bottom": _("Bottom bars, through"),
    "bottom_with_extra": _("Bottom bars with the extra ones"),
    "tie": _("Tie or stirrup"),
    "legs": _("Stirrup legs"),
    "end_spacing": _("Spacing at the ends"),
    "mid_spacing": _("Spacing in the middle"),
    "concrete": _("Concrete"),
    "steel": _("Steel"),
    "slab": _("Slab"),
    "starter_bars": _("Column bars above the roof"),
}


def amount(check: Check, value: float | None, bars: str | None) -> str:
    if value is None:
        return gettext("Not known")
    values = {"value": plain(value), "bars": bars_text(bars), "area": round(value)}
    if check.aspect == "mesh":
        return gettext("%(bars)s (%(area)d mm²/m)") % values
    if bars:
        return gettext("%(bars)s (%(area)d mm²)") % values
    patterns = {"concrete": "M%(value)s", "steel": "Fe%(value)s"}
    patterns |= dict.fromkeys(("bar_count", "legs"), "%(value)s")
    return patterns.get(check.aspect, gettext("%(value)s mm")) % values


def member_name(member: MemberCheck) -> str:
    if member.kind == "column":
        return gettext("Columns: %(storey)s") % {"storey": storey_name(member.level or 1).lower()}
    if member.kind == "beam":
        return gettext("Beams: %(level)s") % {"level": level_name(member.level or 1).lower()}
    return str(KINDS[member.kind])
