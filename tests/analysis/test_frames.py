"""The frame model, against OpenSees, statics, closed forms and its own symmetry."""

import math

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from pytest import approx
from threadpoolctl import threadpool_info

from apps.analysis.engine import NotAnalysedError
from tests.analysis.helpers import analysed, designed, storeys
from tests.houses import CASES, case, house, selected

FRAMES = sorted(path.name.split(".")[0] for path in CASES.glob("frames/*.expected.json"))


def assert_holds(found, expected):
    if isinstance(expected, dict):
        for key, value in expected.items():
            assert_holds(found[key], value)
    elif isinstance(expected, list):
        for index, value in enumerate(expected):
            assert_holds(found[index], value)
    else:
        assert found == approx(expected, rel=0.005, abs=1e-5)


@pytest.mark.django_db
@pytest.mark.parametrize("name", FRAMES)
def test_the_route_matches_opensees(client, name):
    found = client.post("/api/v1/assessments/", designed(name), content_type="application/json")
    assert_holds(found.json(), case(f"frames/{name}.expected"))


@st.composite
def frames(draw):
    def lengths(least, most, count):
        sizes = st.integers(least, most).map(lambda decimetres: decimetres / 10)
        return draw(st.lists(sizes, min_size=count, max_size=4))

    xs, ys, heights = lengths(20, 60, 1), lengths(20, 60, 1), lengths(26, 45, 2)
    i, j = draw(st.integers(1, len(xs))), draw(st.integers(1, len(ys)))
    sides = st.integers(250, 700)
    structure = {
        "edition": draw(st.sampled_from(["2020", "2025"])),
        "column_mm": [draw(sides), draw(sides)],
        "beam_mm": [draw(sides), draw(sides)],
        "level_weights_kn": None,
    }
    return designed(
        structure=structure,
        bays_x_m=xs,
        bays_y_m=ys,
        storey_heights_m=heights,
        staircase={"bay_x": i, "bay_y": j},
        stair_cover_height_m=draw(st.sampled_from([None, 2.4])),
        top_storey=draw(st.sampled_from([None, {"bays_x": [1, i], "bays_y": [j, len(ys)]}])),
        cantilevers_m=draw(st.sampled_from([{}, {"south": 1.2}])),
        wings=draw(st.sampled_from([[], [{"side": "east", "length_m": 1, "width_m": 2}]])),
    )


def turned(document):
    """A quarter turn anticlockwise: east becomes north, and north becomes west."""
    old, last = document["building"], len(document["building"]["bays_y_m"]) + 1
    stair, top = old["staircase"], old["top_storey"]
    return designed(
        structure={**document["structure"], "column_mm": document["structure"]["column_mm"][::-1]},
        **old
        | {
            "bays_x_m": old["bays_y_m"][::-1],
            "bays_y_m": old["bays_x_m"],
            "staircase": {"bay_x": last - stair["bay_y"], "bay_y": stair["bay_x"]},
            "top_storey": top
            and {"bays_x": [last - bay for bay in top["bays_y"][::-1]], "bays_y": top["bays_x"]},
            "cantilevers_m": old["cantilevers_m"] and {"east": old["cantilevers_m"]["south"]},
            "wings": [{**wing, "side": "north"} for wing in old["wings"]],
        },
    )


@settings(max_examples=30)
@given(frames())
def test_the_columns_return_the_shear_and_the_overturning_moment(document):
    found = analysed(document)
    for each in (found.x, found.y):
        pairs = zip(each.level_forces_kn, found.levels, strict=True)
        moment = sum(force * level.height_m for force, level in pairs)
        assert each.reactions.shear_kn == approx(sum(each.level_forces_kn), abs=0.02)
        assert each.reactions.overturning_knm == approx(moment, rel=2e-4)
    for key in ("mass_x", "mass_y", "mass_twist"):
        assert sum(getattr(mode, key) for mode in found.modes) == approx(1, abs=1e-4)


@settings(max_examples=30)
@given(frames())
def test_turning_the_plan_swaps_x_and_y(document):
    def each_way(found):
        modal = found.response_spectrum
        return [
            [*s.elastic_displacements_mm, *s.drift_ratios, *m.drift_ratios_sls, *w.level_forces_kn]
            for s, m, w in ((found.x, modal.x, found.wind.x), (found.y, modal.y, found.wind.y))
        ]

    before, after = analysed(document), analysed(turned(document))
    assert after.modal_periods_s == approx(before.modal_periods_s, rel=1e-4)
    for one, other in zip(each_way(before), each_way(after)[::-1], strict=True):
        assert one == approx(other, rel=2e-3)


@pytest.mark.parametrize(("beam", "bending"), [([10, 10], 3), ([5000, 5000], 12)])
def test_one_storey_sways_as_its_columns_do_in_closed_form(beam, bending):
    """Beams of no stiffness leave four cantilevers, and rigid ones fix the columns' tops."""
    frame = {
        "column_mm": [300, 400],
        "beam_mm": beam,
        "concrete_mpa": 25,
        "level_weights_kn": [500],
    }
    found = analysed(
        designed(
            structure=frame, bays_x_m=[20], bays_y_m=[20], storey_heights_m=[3], staircase=None
        )
    )
    for each, depth in ((found.x, 0.3), (found.y, 0.4)):
        flexure, shear = 0.7 * 25e6 * 0.12 * depth**2 / 12, 0.4 * 25e6 * 0.12
        stiffness = 4 / (3**3 / (bending * flexure) + 3 / shear)
        period = 2 * math.pi * math.sqrt(500 / 9.81 / stiffness)
        assert each.rayleigh_period_s == approx(period, rel=1e-3)
        assert each.elastic_displacements_mm == approx([65.625e3 / stiffness], rel=2e-3)
    assert found.modal_periods_s[0] == approx(found.x.rayleigh_period_s, rel=1e-4)


def test_a_stiff_frame_takes_its_rayleigh_period():
    found = analysed(storeys(5, beam_mm=[600, 1200], column_mm=[1200, 1200]))
    assert found.x.period_s == found.x.rayleigh_period_s < 0.5 < found.empirical_period_s
    assert found.x.exponent == 1


def test_a_square_plan_has_one_mode_in_x_and_one_in_y():
    first, second, third = analysed(designed()).modes[:3]
    assert (first.mass_y, second.mass_x, third.mass_x, third.mass_y) == (0, 0, 0, 0)
    assert first.mass_x == second.mass_y > 0.8


def test_selected_members_give_what_the_same_frame_gives_as_a_structure():
    document = house()
    selection = selected(document, "0.25", "C")
    (side,) = {column.size_mm for column in selection.columns}
    (beam,) = {(b.width_mm, b.depth_mm) for b in selection.beams if b.level != "plinth"}
    frame = {"edition": "2020", "column_mm": [side, side], "beam_mm": beam, "concrete_mpa": 20}
    assert analysed(document, selection=selection).x == analysed(document | {"structure": frame}).x


def test_the_weight_of_one_room_is_itemised_as_by_hand():
    frame = {"column_mm": [300, 300], "beam_mm": [250, 400], "level_weights_kn": None}
    plan = {"bays_x_m": [4], "bays_y_m": [3], "storey_heights_m": [3, 3], "roof_tank_litres": 1000}
    found = analysed(designed(structure=frame, staircase={"bay_x": 1, "bay_y": 1}, **plan))
    wall, column = 14 * 2.6 * 0.75 * (0.23 * 19 + 0.5), 4 * 0.09 * 3 * 25
    expected = {
        "slabs": [37.5, 37.5],
        "finishes": [12, 12],
        "beams": [14 * 0.25 * 0.275 * 25] * 2,
        "columns": [column, column / 2],
        "outer_walls": [wall, wall / 2],
        "parapets": [0, 14 * (0.115 * 19 + 0.5)],
        "tank": [0, 9.81],
        "floor_live": [0.3 * 2 * 12, 0],
        "roof_live": [0, 0],
    }
    assert {item.key: item.level_weights_kn for item in found.weight_items} == {
        key: approx(weights, abs=0.01) for key, weights in expected.items()
    }
    total = sum(map(sum, expected.values()))
    assert found.seismic_weight_kn == approx(total, abs=0.01)
    assert [level.centre_m for level in found.levels] == [(2, 1.5)] * 2
    # The plinth bears both storeys' walls and columns whole.
    dead = 2 * (37.5 + 12 + 14 * 0.25 * 0.275 * 25 + column + wall) + 14 * 2.685 + 9.81
    assert found.combinations[0].vertical_kn == approx(1.2 * dead + 1.5 * 42, abs=0.1)


def test_a_cantilever_draws_the_centre_of_mass_towards_it():
    plan = {"storey_heights_m": [3], "staircase": None, "parapet_height_m": 0}
    frame = {"level_weights_kn": None}
    bare = analysed(designed(structure=frame, **plan)).seismic_weight_kn
    (level,) = analysed(designed(structure=frame, cantilevers_m={"east": 2}, **plan)).levels
    slab = 18 * (0.125 * 25 + 1)
    assert level.centre_m == approx(((4.5 * bare + 10 * slab) / (bare + slab), 4.5), abs=1e-3)


def irregular(document):
    return {check.kind for check in analysed(document).regularity if check.irregular}


@pytest.mark.parametrize(
    ("changes", "kinds"),
    [
        ({}, set()),
        ({"storey_heights_m": [5.5, 3, 3]}, {"soft_storey"}),
        ({"structure": {"level_weights_kn": [1000, 1500, 300]}}, set()),
        ({"structure": {"level_weights_kn": [1000, 1501, 1200]}}, {"mass"}),
        ({"structure": {"level_weights_kn": [1000, 1000, 1600]}}, {"mass"}),
        ({"wings": [{"side": "east", "length_m": 1.35, "width_m": 3}]}, set()),
        ({"wings": [{"side": "east", "length_m": 1.4, "width_m": 3}]}, {"reentrant_corner"}),
        ({"bays_x_m": [3] * 8, "bays_y_m": [3, 3]}, {"torsion"}),
    ],
)
def test_irregularities_are_worked_out_from_the_model(changes, kinds):
    assert irregular(designed(**changes)) == kinds


def test_a_ratio_just_past_its_limit_is_not_rounded_back_to_it():
    found = analysed(designed(structure={"level_weights_kn": [1000, 1500.2, 1200]}))
    (check,) = (check for check in found.regularity if check.kind == "mass")
    assert (check.irregular, check.ratio) == (True, 1.501)


def test_a_set_back_is_irregular_but_a_stair_cover_is_not():
    assert "geometric" in irregular(designed(top_storey={"bays_x": [1, 2], "bays_y": [1, 3]}))
    assert irregular(designed("three-storey-stair-cover")).isdisjoint({"geometric", "mass"})


def test_the_modal_method_governs_where_the_static_one_is_not_allowed():
    regular, tall = analysed(storeys(13)), analysed(storeys(14))
    assert (regular.governing_method, regular.irregular) == ("equivalent_static", False)
    assert tall.governing_method == "modal_response_spectrum"
    assert tall.drift_ratio == max(
        *tall.response_spectrum.x.drift_ratios, *tall.response_spectrum.y.drift_ratios
    )
    declared = storeys(6)
    declared["building"]["departures"] = ["floating_columns"]
    assert analysed(declared).governing_method == "modal_response_spectrum"


def test_the_largest_plan_is_solved_and_a_larger_frame_is_refused():
    found = analysed(storeys(25, bays=12))
    assert found.x.reactions.shear_kn == approx(found.x.base_shear_kn)
    assert len(found.model_dump_json()) < 25_000
    for document in (storeys(26), storeys(2, bays=13)):
        with pytest.raises(NotAnalysedError, match="too_large"):
            analysed(document)


def test_blas_keeps_to_one_thread():
    assert {pool["num_threads"] for pool in threadpool_info() if pool["user_api"] == "blas"} == {1}
