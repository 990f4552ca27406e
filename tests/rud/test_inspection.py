import pytest

from apps.core.numerals import UnreadableError
from apps.core.reading import build_document
from apps.rud.inspection import words
from apps.rud.inspection.bars import are_enough, read_bars
from apps.rud.inspection.checklist import items_for, member_items
from apps.rud.inspection.items import VISITS, Entry, Found
from tests import houses

CASE = houses.case("kathmandu-three-storey")


def items(visit, visits=VISITS, document=CASE):
    building = build_document(document).building
    return {i.key: i for i in items_for(visit, visits, building, houses.selected(document))}


@pytest.mark.parametrize(
    "text", ["4-20+4-16", "4-16Ø + 4-20Ø", "४-२०+४-१६", "4x20mm, 2x16, 2×16", "4–20φ+4*16"]
)
def test_bars_are_read_as_people_write_them(text):
    assert read_bars(text) == "4-20+4-16"


@pytest.mark.parametrize("text", ["8", "20mm", "8-200", "0-16", "8-20+", "12@150", "16-2"])
def test_bars_that_say_too_little_are_refused(text):
    with pytest.raises(UnreadableError):
        read_bars(text)


@pytest.mark.parametrize(
    ("found", "enough"),
    [
        ("4-20+4-16", True),
        ("8-20", True),
        ("4-20+6-16", True),
        ("8-16", False),
        ("4-20+3-16", False),
        ("3-20+5-16", False),
        ("4-25+4-12", False),
        ("0", False),
    ],
)
def test_bars_are_compared_bar_for_bar(found, enough):
    assert are_enough(found, "4-20+4-16") is enough


def test_a_column_is_described_from_the_cases_own_result():
    column = items("plinth")["column-1-b2"]
    assert words.item_title(column) == "Column B2, ground floor"
    assert words.specification(column) == "350 × 350, 8-20Ø, 8Ø ties at 75, then 125"


@pytest.mark.parametrize(
    "visits", [VISITS, ("completion",), ("plinth", "completion"), ("superstructure",)]
)
def test_every_member_is_on_exactly_one_of_an_offices_checklists(visits):
    listed = [i.key for v in visits for i in items(v, visits).values() if i.is_member]
    selection = houses.selected(CASE)
    assert sorted(listed) == sorted(item.key for item in member_items(selection))
    assert len(set(listed)) == len([*selection.footings, *selection.columns, *selection.beams])


def test_members_that_were_not_selected_are_held_against_the_designers_drawings():
    listed = items("plinth", document=houses.house(houses.on_soil(50)))
    assert "designer-plinth" in listed and not any(key.startswith("footing") for key in listed)


def test_bars_that_the_sheet_does_not_know_are_not_asked_for():
    beam = items("plinth")["beam-plinth-a1-b1"]
    assert "top not known" in words.specification(beam)
    assert all(measure.test != "bars" for measure in beam.measures)


@pytest.mark.parametrize(
    ("found", "tolerance", "short"),
    [
        ({"side": 350, "end_spacing": 75, "tie_diameter": 10, "cover": 40}, 0, ()),
        ({"side": 349, "end_spacing": 76}, 0, ("side", "end_spacing")),
        ({"side": 345, "end_spacing": 80}, 5, ()),
        ({"side": 344, "tie_diameter": 6, "cover": 39}, 5, ("side", "tie_diameter", "cover")),
        ({"cover": 0}, 0, ("cover",)),
    ],
)
def test_a_shortfall_is_flagged_and_tolerance_never_reaches_bars_or_cover(found, tolerance, short):
    column = items("plinth")["column-1-b2"]
    assert Entry.judged(column, Found(values=found), tolerance).short == short
