"""A borehole as an application's soil report."""

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from apps.analysis.soil.footing import TrialFooting
from apps.analysis.soil.study import SoilStudy, study_soil
from apps.studies.reading.log import read_log
from tests import houses
from tests.houses import finding, pit
from tests.studies.samples import LOG, THREE_STOREYS, founded, uniform

GOOD_PITS = {"test_pits": [pit(10, 10, 10)] * 2}


def clay(qu_kpa, **more):
    """Shear governs: qu/2 × 5.142 × 1.1945 × (1 + 0.2 × 1.5/B) / 3, which is 1.0236 qu × dc."""
    return uniform("CL", 30, qu_kpa=qu_kpa, **more)


def tables_of(selection):
    return {footing.source for footing in selection.footings}


def test_without_a_log_the_engine_is_left_alone():
    assert founded(None, GOOD_PITS) == (houses.selected(houses.house()), 200, None)


def test_borehole_4_needs_an_engineered_foundation_though_the_pits_are_good():
    selection, kpa, study = founded(read_log(LOG.encode()).borehole, GOOD_PITS)
    assert (selection.outcome, selection.footings) == ("engineered_foundation", ())
    assert selection.columns and kpa < 100
    assert [trial.holds for trial in study.trials] == [False] * 3
    assert houses.rules(selection, "fail") == {"bearing_capacity", "borehole_log"}
    assert finding(selection, "liquefaction").status == "advice"
    assert SoilStudy.model_validate_json(study.model_dump_json()) == study


def test_the_pressure_must_hold_for_the_widest_footing_of_the_table():
    # With qu = 128, a 1.5 m footing may carry 157, but Table 9-2's 2.25 m one only 148.
    selection, kpa, study = founded(clay(128), **THREE_STOREYS)
    assert [(t.table_kpa, t.allowable_kpa) for t in study.trials] == [
        (200, 151),
        (150, 148),
        (100, 145),
    ]
    assert (kpa, tables_of(selection)) == (145, {"Table 9-3, 100 kN/m²"})


def test_wide_footings_that_bear_more_do_not_earn_the_table_of_narrow_ones():
    # Shear governs in this sand, and grows with the width.
    for friction in range(150, 260):
        ground = uniform("SP", 50, friction_deg=friction / 10, cohesion_kpa=0)
        selection, kpa, study = founded(ground)
        last = study.trials[-1]
        if last.holds:
            assert tables_of(selection).pop().endswith(f" {last.table_kpa} kN/m²")
            assert last.table_kpa <= kpa <= last.allowable_kpa


def test_three_storey_strap_footings_need_125():
    wide = {"bays_x_m": [3.6, 3.6], "bays_y_m": [3.6, 3.6], **THREE_STOREYS}
    # qu = 100 allows 113 under a 2.8 m footing, and 112 under a 2.9 m one.
    assert founded(clay(100), **wide).selection.outcome == "rud"
    selection, kpa, _study = founded(clay(100), boundary_sides=["west"], **wide)
    assert (selection.outcome, kpa) == ("engineered_foundation", 112)


def test_lower_pits_or_a_lower_report_govern():
    for site in ({"test_pits": [pit(25, 25, 25)]}, {"bearing_capacity_kpa": 100}):
        selection, kpa, study = founded(clay(400), site)
        assert (kpa, tables_of(selection)) == (100, {"Table 8-3, 100 kN/m²"})
        assert study.trials[-1].sizes_m == (1.5, 1.85, 2.3)


def test_a_report_that_the_log_does_not_bear_out_gets_advice():
    selection, kpa, _study = founded(clay(100), {"bearing_capacity_kpa": 250})
    assert kpa == 115
    assert "250 kN/m², more than the log" in finding(selection, "borehole_log").message


def test_a_short_log_cannot_vouch_for_the_ground_but_can_condemn_it():
    selection, kpa, _study = founded(clay(400, end_m=3))
    assert (selection.outcome, kpa) == ("incomplete", None)
    assert "Drill to 4.7 m" in finding(selection, "borehole_log").remedy
    assert founded(clay(400, end_m=3), GOOD_PITS).selection.outcome == "rud"
    assert founded(clay(40, end_m=3), GOOD_PITS).selection.outcome == "engineered_foundation"


def test_a_declared_waiver_does_not_outweigh_the_log():
    selection, _kpa, _study = founded(clay(40), {"exploration_waiver": "rock"})
    assert selection.outcome == "engineered_foundation"


@settings(max_examples=80)
@given(
    soil=st.sampled_from(["SP", "SM", "ML", "CL", "GW"]),
    n=st.integers(0, 60),
    water=st.none() | st.integers(0, 8),
    report=st.none() | st.integers(80, 260),
    storeys=st.integers(1, 3),
    sides=st.sampled_from([[], ["west"]]),
)
def test_every_selected_footing_is_borne_at_its_tables_pressure(
    soil, n, water, report, storeys, sides
):
    ground = uniform(soil, n, water=water)
    bays = {"bays_x_m": [3.6, 3.6], "bays_y_m": [3.6, 3.6], "storey_heights_m": [3] * storeys}
    selection, _kpa, study = founded(
        ground, {"bearing_capacity_kpa": report}, boundary_sides=sides, **bays
    )
    assert study.trials[-1].holds or not selection.footings
    for size, source in {(each.size_m, each.source) for each in selection.footings}:
        footing = TrialFooting(shape="isolated", width_m=size, depth_m=1.5)
        table_kpa = int(source.split()[2])
        assert study_soil(ground, [footing]).bearings[0].allowable_kpa >= table_kpa
        assert table_kpa <= (report or 200)


def logged(rows, site=None):
    text = "Water table: not met\nDepth,Soil,N,qu,c,phi\n" + rows.replace(" / ", "\n")
    return founded(read_log(text.encode()).borehole, site)


@pytest.mark.parametrize(
    ("rows", "depths"),
    [
        ("0,Dense sand / 1.5,,35 / 2,Very soft clay / 8,Dense sand,40", "2 to 4.7 m"),
        ("0,Soft clay / 3,Dense gravel,40 / 4.5,,40 / 8,,40", "1.5 to 3 m"),
        ("0,Sand / 7,,40 / 8,,40", "1.5 to 4.7 m"),
        ("1.5,Sand,30 / 9,,30", "3.45 to 4.7 m"),
        ("1.5,Loose sand,,,0,30 / 8", "1.5 to 4.7 m"),
    ],
)
def test_a_log_that_skips_ground_under_the_footings_cannot_vouch_for_it(rows, depths):
    selection, kpa, _study = logged(rows)
    assert (selection.outcome, kpa) == ("incomplete", None)
    assert f"from {depths}, and no test" in finding(selection, "borehole_log").message
    assert finding(logged(rows, GOOD_PITS).selection, "borehole_log").status == "advice"


@pytest.mark.parametrize(
    "rows",
    [
        "1.5,Sand,40 / 3,,2 / 4.5,,2 / 8,,2",
        "1.5,Sand,30 / 2,Weathered rock,3 / 3.5,,3 / 5,,3 / 8,,3",
        "1.5,Clay,25,400 / 3,,1 / 4.5,,25 / 8,,25",
    ],
)
def test_a_good_first_test_does_not_hide_the_weak_ground_under_it(rows):
    assert logged(rows).selection.outcome == "engineered_foundation"


def test_a_drained_test_does_not_lift_clay_above_its_undrained_strength():
    # c = 62.5; under 2.3 m, 62.5 × 5.142 × 1.1945 × (1 + 0.2 × 1.5/2.3) / 3 = 144.6.
    assert (
        logged("1.5,Clay,10,,30,28 / 3,,10 / 4.5,,10 / 6,,10 / 8,,10").bearing_capacity_kpa == 144
    )


def test_peat_beyond_the_reach_of_one_footing_is_put_to_the_engineer():
    selection = logged("1.5,Sand,30 / 3,,30 / 4.5,,30 / 5,Peat / 12,Gravel,40").selection
    log = finding(selection, "borehole_log")
    assert log.status == "advice" and "soft ground lies from 5 to 12 m" in log.message


def test_sand_settles_by_the_harmonic_mean_of_its_counts():
    # Under a strip the added stress integrates to (2/π)(z atan(b/z) + b ln(1 + z²/b²)). With
    # b = 0.5 that is 0.8075 down to z = 1, and 1.2138 down to z = 2.
    log = read_log(b"Depth,Soil,N\n1,SP,20\n2,,4\n4,,4\n").borehole
    study = study_soil(log, [TrialFooting(shape="strip", width_m=1, depth_m=1)])
    # Water at the surface leaves under 24 kN/m² on both tests: CN = 0.77 log(1905/24) = 1.4627.
    upper, lower = 15 + (20 * 1.4627 - 15) / 2, 4 * 1.4627
    expected = 1.2138 / (0.8075 / upper + 0.4063 / lower)
    assert study.bearings[0].methods[2].working["n"] == pytest.approx(expected, rel=1e-3)
