"""No label overlaps another, or leaves its frame. Widths are those of the shaped font."""

from itertools import combinations

import pytest
from django.utils import translation
from hypothesis import given, settings
from hypothesis import strategies as st

from apps.drawings import pages
from apps.drawings.geometry import Box, Text
from tests.houses import CASE_NAMES, FIGURES, case, house, on_soil, pages_of
from tests.rud.strategies import ZONES, covered_houses

TALLEST = {"storey_heights_m": [3.2] * 3, "stair_cover_height_m": 2.4}
ALL_ROUND = dict.fromkeys(["west", "east", "south", "north"], 1)
WINGS = [{"side": side, "length_m": 0.6, "width_m": 2} for side in ALL_ROUND]
LONG, NARROW = [2.1, 3.3, 3.3, 2.1, 2.6, 2.5], [2.65, 2.65]
HOUSES = {
    **{name: case(name) for name in CASE_NAMES if "too-large" not in name},
    "smallest": house(
        bays_x_m=[2.1] * 2, bays_y_m=[2.1] * 2, storey_heights_m=[2.4], staircase=None
    ),
    "small and tall": house(bays_x_m=[2.1] * 2, bays_y_m=[2.1, 2.2], **TALLEST),
    "longest from west to east": house(
        bays_x_m=LONG, bays_y_m=NARROW, cantilevers_m=ALL_ROUND, **TALLEST
    ),
    "longest from south to north": house(
        bays_x_m=NARROW, bays_y_m=LONG, cantilevers_m=ALL_ROUND, **TALLEST
    ),
    "most columns": house(bays_x_m=[2.1] * 3, bays_y_m=[2.1] * 6, **TALLEST),
    "wings": house(wings=WINGS, cantilevers_m=ALL_ROUND, **TALLEST),
    "smaller top": house(top_storey={"bays_x": [1, 2], "bays_y": [1, 2]}, **TALLEST),
    "two boundaries": house(
        on_soil(150), bays_x_m=[4.4, 4.4], boundary_sides=["west", "east"], **TALLEST
    ),
    "advice at its worst": house(
        plinth_height_m=40,
        parapet_height_m=30,
        cantilevers_m=dict.fromkeys(ALL_ROUND, 90),
        **TALLEST,
    ),
    "low": house(
        storey_heights_m=[1, 1, 1], stair_cover_height_m=1, plinth_height_m=0, parapet_height_m=0.05
    ),
    "future storeys": house(storey_heights_m=[3.2], future_storeys=2, stair_cover_height_m=2.4),
}


@pytest.fixture(autouse=True, scope="module", params=["en", "ne"])
def language(request):
    with translation.override(request.param):
        yield


def moved(box, offset):
    return Box(
        box.left + offset[0], box.top + offset[1], box.right + offset[0], box.bottom + offset[1]
    )


def overlap(one, other):
    across = min(one.right, other.right) - max(one.left, other.left)
    return min(across, min(one.bottom, other.bottom) - max(one.top, other.top)) > 0.01


def faults(drawn):
    assert drawn
    found = []
    for page in drawn:
        labels = []
        for offset, part in page.placed():
            floor = pages.HEIGHT - (0 if part is page else pages.BLOCK)
            for shape in part.shapes:
                box = moved(shape.box(), offset)
                if box.left < 0 or box.top < 0 or box.right > pages.WIDTH or box.bottom > floor:
                    found.append(f"{part.title}: {shape.layer} leaves the frame")
                if isinstance(shape, Text):
                    labels.append((box, shape.text, part.title))
        found += [
            f"{a[2]}: {a[1]!r} overlaps {b[1]!r}"
            for a, b in combinations(labels, 2)
            if overlap(a[0], b[0])
        ]
    return sorted(set(found))


@pytest.mark.parametrize("figures", [None, FIGURES], ids=["unknown", "entered"])
@pytest.mark.parametrize("zone", [("0.35", "C"), ("0.40", "C")], ids=["provisional", "heaviest"])
@pytest.mark.parametrize("name", HOUSES)
def test_named_houses(name, zone, figures):
    assert faults(pages_of(HOUSES[name], *zone, figures)) == []


@settings(max_examples=60)
@given(covered_houses(), ZONES, st.sampled_from([None, FIGURES]))
def test_any_covered_house(document, zone, figures):
    assert faults(pages_of(document, *zone, figures)) == []


def test_the_check_itself_sees_both_faults():
    page = pages_of(house())[0]
    page.text((100, 1), "One label", 3)
    page.text((103, 2), "Another", 3)
    assert {fault.split()[-1] for fault in faults([page])} == {"frame", "'Another'"}
