"""The items of each visit, from a house's approved members."""

from collections.abc import Collection, Iterator

from apps.core.document import Building
from apps.core.grid import Grid
from apps.core.lengths import to_mm
from apps.rud.inspection.items import SOUND, VISITS, Item, Measure, Visit
from apps.rud.members import Beam, Column, Footing, Hoops, Selection, StrapBeam
from apps.rud.tables import DETAILS, diameters, mesh

# Found in the field by the Darchula survey: docs/process.md.
DEFECTS = (
    "thin_ties",
    "oversize_aggregate",
    "honeycombing",
    "lack_of_cover",
    "old_cement",
    "cold_joints",
    "floating_columns",
)


def _size(name: str, millimetres: int) -> Measure:
    return Measure(name=name, test="least", approved=millimetres, tolerant=True)


def _least(name: str, value: int) -> Measure:
    return Measure(name=name, test="least", approved=value)


def _most(name: str, millimetres: int, place: str = "") -> Measure:
    return Measure(name=name, test="most", approved=millimetres, tolerant=True, place=place)


def _question(name: str) -> Measure:
    return Measure(name=name, test="question", approved=SOUND)


def _bars(**faces: str | None) -> Iterator[Measure]:
    """Bars that the sheet does not know cannot be checked against it."""
    for name, bars in faces.items():
        if bars:
            yield Measure(name=name, test="bars", approved=bars)


def _spaced(prefix: str, bars: str) -> tuple[Measure, Measure]:
    diameter, spacing = mesh(bars)
    return _least(f"{prefix}_diameter", diameter), _most(f"{prefix}_spacing", spacing)


def _hoops(prefix: str, hoops: Hoops) -> Iterator[Measure]:
    yield _least(f"{prefix}_diameter", hoops.diameter_mm)
    yield _most("end_spacing", hoops.end_spacing_mm)
    yield _most("mid_spacing", hoops.mid_spacing_mm)
    if hoops.legs:
        yield _least("legs", hoops.legs)


def _footing(footing: Footing) -> Item:
    measures = (
        _size("side", to_mm(footing.size_m)),
        _size("thickness", footing.thickness_mm),
        *_spaced("bar", footing.bars),
        _size("founding_depth", DETAILS["footing"]["depth"]),
    )
    return Item(kind="footing", place=footing.grid, measures=measures)


def _strap(beam: StrapBeam) -> Item:
    measures = (
        _size("width", beam.width_mm),
        _size("depth", beam.depth_mm),
        *_bars(top=beam.top, bottom=beam.bottom),
        *([] if beam.top else [_least("bar_diameter", beam.bar_diameter_mm)]),
        *(_spaced("stirrup", beam.stirrups) if beam.stirrups else ()),
        *([_least("legs", beam.stirrup_legs)] if beam.stirrup_legs else []),
    )
    return Item(kind="strap", place=f"{beam.start}–{beam.end}", measures=measures)


def _column(column: Column, *, joins_old: bool) -> Item:
    lap = DETAILS["laps"][str(max(diameters(column.bars)))]
    measures = (
        _size("side", column.size_mm),
        *_bars(bars=column.bars),
        *_hoops("tie", column.ties),
        _least("cover", column.cover_mm),
        *([_least("starter_lap", lap)] if joins_old else []),
    )
    return Item(kind="column", place=column.grid, level=column.storey, measures=measures)


def _beam(beam: Beam) -> Item:
    measures = (
        _size("width", beam.width_mm),
        _size("depth", beam.depth_mm),
        *_bars(**beam.model_dump(include={"top", "top_extra", "bottom", "bottom_extra"})),
        *_hoops("stirrup", beam.stirrups),
        _least("cover", beam.cover_mm),
    )
    return Item(kind="beam", place=f"{beam.start}–{beam.end}", level=beam.level, measures=measures)


def member_items(selection: Selection) -> list[Item]:
    """In the order of building."""
    items = [*map(_footing, selection.footings), *map(_strap, selection.strap_beams)]
    storeys = list(dict.fromkeys(column.storey for column in selection.columns))
    for level in ("plinth", *storeys):
        joins_old = level != 1 and storeys[:1] == [level]
        items += [_column(c, joins_old=joins_old) for c in selection.columns if c.storey == level]
        items += [_beam(beam) for beam in selection.beams if beam.level == level]
    return items


def _outline(building: Building) -> Item:
    heights, cover = building.storey_heights_m, building.stair_cover_height_m
    measures = (
        Measure(name="storeys", test="equal", approved=len(heights), must_be_seen=True),
        *(_most("height", to_mm(height), str(n)) for n, height in enumerate(heights, 1)),
        *([_most("height", to_mm(cover), "stair_cover")] if cover else []),
        *(_most("cantilever", to_mm(m), side) for side, m in building.cantilevers_m.items() if m),
        Measure(name="additions", test="question", approved=SOUND, must_be_seen=True),
    )
    return Item(kind="outline", measures=measures)


def _is_seen_at_the_plinth(item: Item) -> bool:
    """The ground floor's column bars stand open then, and are hidden at the next visit."""
    return item.level in ("", "plinth") or (item.kind, item.level) == ("column", 1)


def _own_items(visit: Visit, building: Building, selection: Selection) -> list[Item]:
    if visit == "completion":
        walls = [_question("wall_bands")] if selection.columns else []
        outline = _outline(building)
        return [outline.model_copy(update={"measures": (*outline.measures, *walls)})]
    at_plinth = visit == "plinth"
    items = [i for i in member_items(selection) if _is_seen_at_the_plinth(i) == at_plinth]
    if selection.outcome != "rud" and (at_plinth or not selection.columns):
        part = _question("designed_foundation" if at_plinth else "designed_frame")
        items.insert(0, Item(kind="designer", level=visit, measures=(part,)))
    if at_plinth:
        bays = tuple(
            Measure(name="bay", test="near", approved=bay.mm, tolerant=True, place=bay.name)
            for bay in Grid.of(building).bays()
        )
        items.insert(0, Item(kind="grid", measures=bays))
    return items


def items_for(
    visit: Visit, visits_made: Collection[Visit], building: Building, selection: Selection
) -> list[Item]:
    """A visit takes over the items of those before it that the office does not make."""
    covered = [visit]
    for earlier in reversed(VISITS[: VISITS.index(visit)]):
        if earlier in visits_made:
            break
        covered.insert(0, earlier)
    items = [item for each in covered for item in _own_items(each, building, selection)]
    return [*items, Item(kind="defects", measures=tuple(map(_question, DEFECTS)))]
