"""Fill what we do not know with what the office has read from the printed figures."""

from typing import TypeVar

from apps.core.document import Building
from apps.core.words import gettext as _
from apps.rud.figure_bars import FigureBars, OfficeFigures
from apps.rud.members import Beam, Note, Selection, StrapBeam

S = TypeVar("S", bound=Selection)
_ABOVE_THE_PLINTH = {"slab", "stair", "inner_ties"}


def _texts(bars: FigureBars) -> dict[str, str]:
    """The instruction that replaces each unknown note, by the note's key."""
    closed = bars.inner_ties is not None and bars.inner_ties.shape == "closed"
    patterns = {
        "plinth": _(
            "Plinth beams have %(top)d bars of %(diameter_mm)d mm at the top and %(bottom)d at "
            "the bottom."
        ),
        "strap": _(
            "Strap beams have %(top)d bars at the top and %(bottom)d at the bottom, with "
            "%(stirrup_legs)d-legged %(stirrup_mm)d mm stirrups at %(stirrup_spacing_mm)d mm."
        ),
        "slab": _(
            "Option %(option)s: bottom bars at %(bottom_spacing_mm)d mm each way; top bars at "
            "%(top_spacing_mm)d mm over the beams, reaching %(top_reach_percent)d%% of the span."
        ),
        "stair": _(
            "Stair bars are %(main_spacing_mm)d mm apart along the flight and "
            "%(distribution_spacing_mm)d mm apart across it."
        ),
        "inner_ties": _("Closed inner ties hold the middle bars, at every tie.")
        if closed
        else _("Cross ties hold the middle bars, at every tie."),
    }
    return {
        key: pattern % entered.model_dump()
        for key, pattern in patterns.items()
        if (entered := getattr(bars, key))
    }


def with_office_figures(selection: S, building: Building, figures: OfficeFigures | None) -> S:
    if figures is None or selection.design_storeys is None:
        return selection
    return with_figure_bars(
        selection, figures.for_house(selection.design_storeys, building.slab_option)
    )


def with_figure_bars(selection: S, bars: FigureBars) -> S:
    texts = _texts(bars)

    def credited(source: str) -> str:
        return _("%(source)s; read from the print by %(name)s on %(date)s") % {
            "source": source,
            "name": bars.entered_by,
            "date": bars.entered_on.isoformat(),
        }

    def note(old: Note) -> Note:
        if old.key not in texts:
            return old
        known = {"text": texts[old.key], "source": credited(old.source), "known": True}
        return old.model_copy(update=known)

    def with_bars(old: Beam | StrapBeam, top: int, bottom: int, diameter: int) -> dict[str, str]:
        faces = {"top": f"{top}-{diameter}", "bottom": f"{bottom}-{diameter}"}
        return {**faces, "source": credited(old.source)}

    def beam(old: Beam) -> Beam:
        plinth = bars.plinth
        if old.level != "plinth" or plinth is None:
            return old
        return old.model_copy(update=with_bars(old, plinth.top, plinth.bottom, plinth.diameter_mm))

    def strap(old: StrapBeam) -> StrapBeam:
        if (given := bars.strap) is None:
            return old
        stirrups = {
            "stirrups": f"{given.stirrup_mm}@{given.stirrup_spacing_mm}",
            "stirrup_legs": given.stirrup_legs,
        }
        faces = with_bars(old, given.top, given.bottom, old.bar_diameter_mm)
        return old.model_copy(update={**faces, **stirrups})

    # Added storeys keep their notes apart, and are completed from `figure_bars` when shown.
    used = texts.keys() & ({old.key for old in selection.notes} or _ABOVE_THE_PLINTH)
    return selection.model_copy(
        update={
            "figure_bars": bars if used else None,
            "notes": tuple(map(note, selection.notes)),
            "beams": tuple(map(beam, selection.beams)),
            "strap_beams": tuple(map(strap, selection.strap_beams)),
        }
    )
