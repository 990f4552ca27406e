"""What to build besides the tabled members, and what our copy of the code does not tell us."""

from collections.abc import Iterator
from functools import lru_cache
from typing import NamedTuple

from apps.core.labels import SLAB_OPTIONS, STAIR_OPTIONS
from apps.core.lengths import metres
from apps.core.numerals import plain
from apps.core.words import get_language
from apps.core.words import gettext as _
from apps.rud.basis import chosen
from apps.rud.house import House
from apps.rud.members import Lap, Note
from apps.rud.tables import DETAILS, LIMITS


class _Traits(NamedTuple):
    """All that the notes depend on, so that they are worded once for houses that are alike."""

    language: str | None
    section: int
    design_storeys: int
    concrete_mpa: float
    brick_mpa: float
    slab_option: str | None
    stair_option: str | None
    with_footings: bool
    on_boundary: bool
    will_grow: bool
    has_wing: bool
    has_cantilever: bool
    has_stair: bool
    has_parapet: bool


def laps() -> tuple[Lap, ...]:
    source = _("Table 9-10")
    return tuple(
        Lap(diameter_mm=int(diameter), length_mm=length, source=source)
        for diameter, length in DETAILS["laps"].items()
    )


def notes(house: House, *, with_footings: bool) -> tuple[Note, ...]:
    building = house.building
    return _worded(
        _Traits(
            language=get_language(),
            section=house.section,
            design_storeys=house.design_storeys,
            concrete_mpa=chosen(building, "concrete_mpa"),
            brick_mpa=chosen(building, "brick_mpa"),
            slab_option=building.slab_option,
            stair_option=building.stair_option,
            with_footings=with_footings,
            on_boundary=bool(building.boundary_sides),
            will_grow=bool(building.future_storeys),
            has_wing=any(wing.length_m for wing in building.wings),
            has_cantilever=any(building.cantilevers_m.values()),
            has_stair=building.staircase is not None,
            has_parapet=bool(chosen(building, "parapet_height_m")),
        )
    )


@lru_cache(maxsize=128)
def _worded(house: _Traits) -> tuple[Note, ...]:
    topics = (_materials, _foundation, _columns, _beams, _slabs, _stair, _walls, _parapet)
    return tuple(note for topic in topics for note in topic(house))


def _note(topic: str, text: str, source: str) -> Note:
    return Note(topic=topic, text=text, source=source)


def _unknown(topic: str, text: str, source: str, key: str = "") -> Note:
    """`key` names the office's entry that would settle it."""
    return Note(topic=topic, text=text, source=source, known=False, key=key)


def _clause(number: str) -> str:
    return _("Clause %(number)s") % {"number": number}


def _figure(number: str) -> str:
    return _("Figure %(number)s") % {"number": number}


def _materials(house: _Traits) -> Iterator[Note]:
    topic, grade = _("Materials"), house.concrete_mpa
    concrete = (
        _("Concrete: M%(grade)s, mixed 1 : 1.5 : 3 (cement, sand, stone).")
        if grade == LIMITS.materials.concrete_mpa
        else _("Concrete: M%(grade)s. The code gives a mix for M20 only; have this one designed.")
    )
    yield _note(topic, concrete % {"grade": plain(grade)}, _clause("5.1"))
    yield _note(
        topic,
        _(
            "Use ordinary Portland cement (NS 572). Do not use it if it is lumpy, or untested "
            "after two months in store. Use clean sand and angular crushed stone up to 20 mm, "
            "or up to 12 mm in concrete thinner than 100 mm."
        ),
        _clause("5.1"),
    )
    yield _note(
        topic,
        _(
            "Bars and ties: ribbed Fe500 TMT (NS 191), Fe500D by preference, with elongation "
            "over 15 per cent, and free of loose rust, paint and oil."
        ),
        _clause("5.3"),
    )


def _foundation(house: _Traits) -> Iterator[Note]:
    topic, section, footing = _("Foundation"), house.section, DETAILS["footing"]
    yield _note(topic, _("Build every plinth beam on a toe wall."), _clause(f"{section}.1"))
    figure = _figure(f"{section}-1")
    yield _unknown(topic, _("The size and number of bars in plinth beams."), figure, "plinth")
    yield _unknown(topic, _("The toe wall's dimensions."), figure)
    if not house.with_footings:
        yield _unknown(
            topic,
            _("The footings, their depth, and the column bars that rise from them."),
            _("A designer's drawings"),
        )
        return
    yield _note(
        topic,
        _("Set the base of every footing %(depth)s deep, at one level, on firm soil.")
        % {"depth": metres(footing["depth"])},
        _clause("3.5, 4.2 j"),
    )
    yield _note(
        topic,
        _(
            "Lay soling under footings: at least %(brick_soling_inches)d inches of brick or "
            "%(stone_soling_inches)d inches of stone."
        )
        % footing,
        _("Note to Figure 8-1"),
    )
    yield _unknown(
        topic,
        _("The cover to footing bars, and how column bars are anchored in a footing."),
        figure,
    )
    if house.on_boundary:
        yield _unknown(
            topic,
            _("The number of %(bar)d mm bars in strap beams, and their stirrups.")
            % DETAILS["strap_beam"],
            _figure(f"{section}-2"),
            "strap",
        )
        yield _unknown(topic, _("The level of the strap beams."), _figure(f"{section}-2"))


def _columns(house: _Traits) -> Iterator[Note]:
    topic, column, section = _("Columns"), DETAILS["column"], house.section
    yield _note(
        topic,
        _(
            "Clear cover to ties is %(cover)d mm. The thickest bars go in the corners, and the "
            "rest are shared equally among the four faces."
        )
        % column,
        _("Table 8-7") if section == 8 else _("Table “8.1”, in clause 9.2"),
    )
    yield _note(
        topic,
        _(
            "Ties are closed, with 135° hooks at least %(hook)d mm long. Keep them "
            "%(confined_spacing)d mm apart in the end zones and along laps, and continue that "
            "spacing wherever a column adjoins a window or other opening."
        )
        % column,
        _("Table 9-9"),
    )
    yield _note(
        topic,
        _(
            "End zones run up from the floor and down from the beam's underside, for the greatest "
            "of the column's side, a sixth of its clear height and %(least_confinement)d mm. "
            "NBC 205 gives them only in a figure."
        )
        % column,
        _("NBC 105 Annex A"),
    )
    yield _note(
        topic,
        _("Keep ties %(confined_spacing)d mm apart through every beam joint and below the plinth.")
        % column,
        _("Our reading: the closer spacing of Table 9-9"),
    )
    yield _note(
        topic, _("Lap no more than half of the bars at one level."), _clause(f"{section}.2")
    )
    figure = _figure("8-3") if section == 8 else _("Figure 9-4, called 9-3 in the code's notes")
    yield _unknown(topic, _("The zone in which column bars may be lapped."), figure)
    yield _unknown(topic, _("The inner ties that hold the middle bars."), figure, "inner_ties")
    if house.will_grow:
        yield _note(
            topic,
            _("Members are chosen for %(count)d storeys, counting those to be added later.")
            % {"count": house.design_storeys},
            _clause("4.2 d"),
        )


def _beams(house: _Traits) -> Iterator[Note]:
    topic, section = _("Beams"), house.section
    source = _clause(f"{section}.3")
    yield _note(
        topic,
        _("Clear cover to stirrups is %(cover)d mm. A floor beam's depth includes the slab.")
        % DETAILS["beam"],
        _clause(f"7.4, {section}.3"),
    )
    yield _note(
        topic,
        _(
            "Through bars run the whole length. Extra bars go at both ends of a span and stop "
            "0.3 of the span from the support. Where two spans meet, carry the heavier extra "
            "bars through the joint and 0.3 of the span into the next."
        ),
        source,
    )
    yield _note(
        topic,
        _(
            "Stirrups are closed, with 135° hooks, and their cross ties have 180° hooks, all at "
            "least %(hook)d mm long. Use the end spacing along laps too."
        )
        % DETAILS["column"],
        _("Table 9-13"),
    )
    yield _note(
        topic,
        _("The end zone is twice the effective depth. NBC 205 gives it only in a figure."),
        _("NBC 105 Annex A"),
    )
    yield _note(
        topic,
        _(
            "Lap no more than half of the bars at one section. Leave beam and slab formwork in "
            "place for three weeks."
        ),
        source,
    )
    yield _unknown(
        topic,
        _("The zones in which beam bars may be lapped, and their anchorage in a column."),
        _("Figures 8-4 and 8-6") if section == 8 else _("Figures 9-5 and 9-7"),
    )
    if house.has_wing:
        yield _unknown(topic, _("Every member of a wing: no table covers one."), _figure("4-2"))


def _slabs(house: _Traits) -> Iterator[Note]:
    topic, option = _("Slabs"), house.slab_option
    figures = str(SLAB_OPTIONS[option]) if option else _("Figure 10-1 or 10-2")
    yield _note(
        topic,
        _("Slabs are %(thickness)d mm thick, with %(bar)d mm bars and %(cover)d mm cover.")
        % DETAILS["slab"],
        _clause("7.4, 10.1"),
    )
    yield _unknown(topic, _("The spacing and arrangement of slab bars."), figures, "slab")
    if house.has_cantilever:
        yield _note(
            topic,
            _("On a cantilever that has no beams, build no wall but a parapet."),
            _clause("4.2 i"),
        )
        yield _unknown(
            topic, _("The bars in a cantilever and behind it: no table gives them."), figures
        )


def _stair(house: _Traits) -> Iterator[Note]:
    if not house.has_stair:
        return
    topic, option = _("Staircase"), house.stair_option
    yield _note(
        topic,
        _(
            "A dog-legged stair with flights %(flight_width)d mm wide, on a %(waist)d mm waist "
            "slab with %(main_bar)d mm bars along it and %(distribution_bar)d mm bars across."
        )
        % DETAILS["stair"],
        _clause("7.4, 10.2"),
    )
    yield _note(topic, _("Build the walls round the stair one brick thick."), _clause("7.2.1"))
    if option:
        yield _note(topic, f"{STAIR_OPTIONS[option]}.", _figure("10-5"))
    yield _note(
        topic,
        _("Rest the landing beam on the wall, never on columns. Leave a 1 inch gap to them."),
        _clause("10.2"),
    )
    figures = _("Figures 10-4 and 10-5")
    yield _unknown(topic, _("The spacing of stair bars."), figures, "stair")
    yield _unknown(topic, _("The stair's cover, and the landing beam's size and bars."), figures)


def _walls(house: _Traits) -> Iterator[Note]:
    topic = _("Walls and bands")
    yield _note(
        topic,
        _(
            "Soak bricks of %(strength)s N/mm² or more before laying. Mortar is 1 : 4 in "
            "half-brick walls and 1 : 6 in one-brick walls; plaster is no leaner than 1 : 6."
        )
        % {"strength": plain(house.brick_mpa)},
        _clause("5.2"),
    )
    yield _note(
        topic,
        _(
            "Every wall has two concrete bands in each storey: at sill and lintel where it has "
            "openings, otherwise at about one third and two thirds of its height."
        ),
        _clause("11.1, 11.2"),
    )
    yield _note(
        topic,
        _(
            "A band is as wide as its wall and %(thickness)d mm deep, or one masonry unit if "
            "that is more. It has %(bars)d bars of %(bar)d mm, anchored in the columns, and "
            "%(link)d mm links at %(link_spacing)d mm."
        )
        % DETAILS["band"],
        _clause("11.1.1"),
    )


def _parapet(house: _Traits) -> Iterator[Note]:
    if not house.has_parapet:
        return
    topic = _("Parapet")
    yield _note(
        topic,
        _(
            "Cast it in reinforced concrete, or give it concrete posts at most %(post_spacing)d mm "
            "apart, %(post_width)d mm by the wall's thickness. A post has %(bars)d bars of "
            "%(bar)d mm, set %(embedment)d mm into the slab or beam and tied to its steel, with "
            "%(link)s mm links at %(link_spacing)d mm. Top it with a rail made like a wall band."
        )
        % DETAILS["parapet"],
        _clause("12.1"),
    )
    yield _note(
        topic, _("Keep flower pots off it, unless wired to cast-in hooks."), _clause("12.2")
    )
