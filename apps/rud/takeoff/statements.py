"""What the bar schedule and the quantities assume, and what they leave out."""

from apps.core.words import gettext as _
from apps.rud.basis import chosen
from apps.rud.tables import LIMITS
from apps.rud.takeoff.bars import ASSUMED
from apps.rud.takeoff.frame import Frame


def assumptions(frame: Frame) -> list[str]:
    building, entered = frame.house.building, frame.selection.figure_bars
    texts = [
        _(
            "A length marked * rests on an allowance of ours, because the code shows the detail "
            "only in a figure. Hold it against the printed figure before cutting."
        ),
        _(
            "Anchorage allowed: the Table 9-10 length for column bars, in the footing and in the "
            "top joint; that length plus %(beam_anchorage_extra_diameters)d diameters for beam "
            "bars, from the column's inner face. A bar is bent where it does not fit straight."
        ),
        _("The top of the plinth beam is the ground floor's level."),
        _(
            "Column bars lap at mid-height, four in each storey by turns. A bar that passes "
            "through several storeys takes the "
            "thickest size of its place, so a column may get more than its schedule asks."
        ),
        _(
            "Column ties are at the close spacing below the plinth, through joints, along laps, "
            "and in gaps under %(least_wide_zone_mm)d mm between those."
        ),
        _(
            "Extra bars reach 0.3 of the centre-to-centre span from the column's face. A stirrup "
            "with more than two legs is a closed stirrup with cross ties."
        ),
        _(
            "Cut lengths are outside dimensions with no deduction for bends, rounded up to "
            "%(round_up_mm)d mm. A bar over %(stock_bar_mm)d mm is in lapped pieces. Steel weighs "
            "%(steel_kg_m3)d kg/m³."
        ),
        _(
            "Stock bars are counted by cutting the longest pieces first and using the offcuts. "
            "No other waste is allowed for, in steel or in concrete."
        ),
        _(
            "Columns are measured from the footing to their top, beams between column faces at "
            "full depth, and slabs between beam faces, without the stair well."
        ),
        _(
            "The mix is 1 : 1.5 : 3 by volume. Dry materials are %(dry_volume_factor)s times the "
            "concrete; cement weighs %(cement_kg_m3)d kg/m³, in %(cement_bag_kg)d kg bags."
        ),
    ]
    if frame.selection.footings:
        flat = _(
            "Footings are taken as flat, with straight bars and %(footing_cover_mm)d mm cover."
        )
        texts.insert(2, flat)
    if chosen(building, "concrete_mpa") != LIMITS.materials.concrete_mpa:
        texts.append(_("That mix is for M20. This house's stronger concrete needs other amounts."))
    if building.staircase:
        texts.append(
            _("Two flights run along the stair panel's longer side, to a 1050 mm landing.")
        )
    if any(building.cantilevers_m.values()):
        texts.append(
            _("Cantilevers are measured as slabs, at every level that reaches their side.")
        )
    if entered and entered.slab:
        texts.append(
            _("Slab bars are taken as separate straight bars, a panel at a time, without cranks.")
        )
    return [text % vars(ASSUMED) for text in texts]


def left_out(frame: Frame) -> list[str]:
    building, selection = frame.house.building, frame.selection
    unknown = {note.key for note in selection.notes if not note.known}
    items = (
        (not selection.footings, _("The foundation, and columns below the plinth.")),
        ("plinth" in unknown, _("The main bars of plinth beams.")),
        ("strap" in unknown, _("The steel of strap beams.")),
        ("inner_ties" in unknown, _("The inner ties of columns.")),
        ("slab" in unknown, _("The steel of slabs.")),
        ("stair" in unknown, _("The steel of the stair.")),
        (
            any(building.cantilevers_m.values()),
            _("The steel of cantilevers, the top bars behind them, and any beams under them."),
        ),
        (any(wing.length_m for wing in building.wings), _("Wings.")),
        (building.staircase is not None, _("Stair steps and landing beams.")),
        (
            building.future_storeys > 0,
            _(
                "Future storeys, and the length by which column bars must run on above the roof "
                "for them. Ask the engineer before cutting the top column bars."
            ),
        ),
        (True, _("Closer ties beside openings and along beam laps, chairs and binding wire.")),
        (True, _("Walls and their bands, the parapet, toe walls, soling, floors on the ground.")),
    )
    return [text for applies, text in items if applies]
