"""Each expected figure is worked out by step beside it."""

import pytest
from pytest import approx

from apps.analysis.soil.footing import TrialFooting
from apps.analysis.soil.shear import bearing_factors
from apps.analysis.soil.study import study_soil
from apps.core.borehole import Borehole
from apps.core.numerals import UnreadableError
from apps.core.soil_names import soil_kind
from apps.studies.reading.log import read_log
from tests.studies.samples import LOG, uniform

BOREHOLE_4 = study_soil(read_log(LOG.encode()).borehole)


def tried(borehole, shape="isolated", width=2, depth=1.5):
    return study_soil(borehole, [TrialFooting(shape=shape, width_m=width, depth_m=depth)]).bearings[
        0
    ]


def pressures(bearing):
    return {method.name: method.kpa for method in bearing.methods}


def test_vesics_factors_are_the_published_ones():
    assert bearing_factors(30) == approx((30.14, 18.40, 22.40), abs=0.005)
    assert bearing_factors(0) == approx((5.14, 1, 0), abs=0.005)


@pytest.mark.parametrize(
    ("depth", "n", "corrected"),
    [
        # p0 = 18 × 1.5 − 9.81 × 0.5 = 22.1, under 24, so CN = 0.77 log(1905/24) = 1.4628.
        (1.5, 7, 10.24),
        # Clay is left as it is.
        (3.0, 3, 3),
        # p0 = 18 × 4.3 − 9.81 × 3.3 = 45.03; CN = 1.2523; 16.28; then 15 + 1.28/2.
        (4.3, 13, 15.64),
        # p0 = 162 − 78.48 = 83.52; CN = 1.0457. Coarse sand does not dilate.
        (9.0, 21, 21.96),
    ],
)
def test_borehole_4s_counts_are_corrected(depth, n, corrected):
    (count,) = (each for each in BOREHOLE_4.counts if each.depth_m == depth)
    assert (count.n, count.corrected_n) == (n, approx(corrected, abs=0.01))


def test_fine_sand_dilates_only_under_water():
    # p0 = 27 and CN = 1.4234 when dry; 28.47 is halved above 15 when wet.
    dry, wet = (study_soil(uniform("SM", 20, water=at)).counts[0] for at in (5, 1.5))
    assert (dry.corrected_n, wet.corrected_n) == approx((28.47, 21.73), abs=0.01)


def test_settlement_governs_a_two_metre_footing_on_borehole_4():
    isolated = BOREHOLE_4.bearings[1]
    assert pressures(isolated) == {
        # N = (10.24 + 3)/2 = 6.62; 6.62/0.08 × (2.3/2)² × 1.33.
        "bowles": approx(145.5, abs=0.1),
        # The clay at 3 m, on 3 × 3 m: c = 6.25 × 3; 18.75 × 5.14 × 1.194 × 1.2 × (3/2)² / 3.
        "shear": approx(103.6, abs=0.1),
        # 25 × 10.24 / (0.8 × (4/2.3)² × 0.75 × 2).
        "elastic": approx(70.5, abs=0.1),
        "consolidation": None,
    }
    assert (isolated.allowable_kpa, isolated.governs) == (70, "elastic")
    (gap,) = isolated.methods[-1].gaps
    assert (gap.lacks, gap.top_m, gap.bottom_m) == ("compressibility", 3, 4.3)


def test_bowles_has_a_formula_for_a_narrow_strip_and_one_for_a_raft():
    strip, _isolated, raft = map(pressures, BOREHOLE_4.bearings)
    # 6.62/0.05 × 1.33, and 2 × 6.62/0.08 × (1 + 0.33 × 2/5).
    assert (strip["bowles"], raft["bowles"]) == approx((176.1, 187.3), abs=0.1)


@pytest.mark.parametrize(
    ("shape", "water", "expected"),
    [
        # √Nφ = 1.732, dc = 1.2598, dq = 1.1299, q = 27.
        # 10 × 30.14 × 1.2598 + 27 × 17.40 × 1.1299 + 0.5 × 2 × 18 × 22.40 × 1.1299 = 1366.1.
        ("strip", None, 1366.1 / 3),
        # sc = 1.6105, sq = 1.5774, sγ = 0.6: 611.5 + 837.4 + 273.4 = 1722.3.
        ("isolated", None, 1722.3 / 3),
        # Water at the base halves the last term, and half a width below takes a quarter off.
        ("isolated", 1.5, 1585.6 / 3),
        ("isolated", 2.5, 1653.9 / 3),
    ],
)
def test_general_shear_follows_is_6403(shape, water, expected):
    ground = uniform("SM", 20, water=water, cohesion_kpa=10, friction_deg=30)
    assert pressures(tried(ground, shape))["shear"] == approx(expected, rel=0.001)


def test_clay_is_sheared_undrained_from_its_unconfined_strength():
    # c = 80/2: 40 × 5.142 × 1.1945 × 1.15 / 3.
    assert pressures(tried(uniform("CL", 10, qu_kpa=80)))["shear"] == approx(94.2, abs=0.1)


@pytest.mark.parametrize(
    ("shape", "below", "share"),
    [("isolated", 1, 0.701), ("isolated", 2, 0.336), ("isolated", 4, 0.108), ("strip", 2, 0.550)],
)
def test_stress_spreads_as_in_boussinesqs_tables(shape, below, share):
    footing = TrialFooting(shape=shape, width_m=2, depth_m=1)
    assert footing.stress_share(below) == approx(share, abs=0.001)


def test_consolidation_is_added_to_the_elastic_settlement():
    rows = [
        {"depth_m": 1.5, "soil": "SP", "n": 10},
        {"depth_m": 3, "soil": "CH", "n": 9, "cc": 0.3, "e0": 1},
        {"depth_m": 4, "soil": "Rock"},
    ]
    bearing = tried(Borehole(rows=rows, water_table_m=30))
    found = pressures(bearing)
    # At 3.5 m, p0 = 63 and 0.336 of q arrives. 25 = 150 log(1 + 0.336 q/63) gives q = 87.7.
    assert found["consolidation"] == approx(87.7, abs=0.1)
    # N = 14.23: 25 × 14.23 / (0.8 × 3.025 × 0.8125).
    assert found["elastic"] == approx(181.0, abs=0.1)
    # At 54.8 the sand gives 25 × 54.8/181 = 7.6 mm and the clay 16.7; at 56.6, 7.8 and 17.2.
    assert found["settlement"] == approx(56.6, abs=0.1)
    assert (bearing.governs, bearing.is_complete) == ("settlement", True)


def test_dense_ground_below_does_not_hide_loose_ground_at_the_base():
    rows = [{"depth_m": 1.5, "soil": "CL", "n": 2}, {"depth_m": 3, "n": 40}]
    bearing = tried(Borehole(rows=rows, end_m=9))
    assert bearing.methods[0].working["n"] == 2


def test_a_log_without_tests_gives_no_pressure_and_names_what_it_lacks():
    bearing = tried(Borehole(rows=[{"depth_m": 0, "soil": "Clay"}], end_m=9))
    assert (bearing.allowable_kpa, bearing.governs) == (None, None)
    lacking = {method.name: method.gaps[0].lacks for method in bearing.methods if method.gaps}
    assert lacking == {"bowles": "counts", "shear": "strength", "consolidation": "compressibility"}


def test_a_first_test_far_below_the_base_is_owned_up_to():
    rows = [{"depth_m": 0, "soil": "SP"}, {"depth_m": 9, "n": 40}]
    (gap,) = tried(Borehole(rows=rows)).methods[0].gaps
    assert (gap.top_m, gap.bottom_m) == (1.5, 9)


def test_nothing_bears_on_fill_or_over_peat():
    assert tried(uniform("Back fill (SP)", 30)).allowable_kpa == 0
    rows = [{"depth_m": 1, "soil": "SP", "n": 30}, {"depth_m": 4, "soil": "Peat"}]
    assert tried(Borehole(rows=rows, end_m=9)).governs == "unsuitable"


def test_only_loose_saturated_sand_is_flagged():
    assert BOREHOLE_4.liquefiable_m[0] == (1, 3)
    assert study_soil(uniform("SP", 5, water=4)).liquefiable_m == ((4, 15),)
    for ground in (uniform("SP", 5), uniform("SP", 40, water=1), uniform("CL", 3, water=1)):
        assert study_soil(ground).liquefiable_m == ()


def test_an_unrecorded_water_table_is_taken_at_the_surface():
    study = study_soil(Borehole(rows=[{"depth_m": 1.5, "soil": "SP", "n": 5}]))
    assert (study.water, study.water_table_m, study.liquefiable_m) == ("assumed", 0, ((0, 1.95),))


def test_of_counts_that_disagree_the_lower_is_used():
    row = {"depth_m": 1.5, "soil": "CL", "blows": [13, 13, 16], "n": 31}
    (count,) = study_soil(Borehole(rows=[row])).counts
    assert (count.n, count.counts_disagree) == (29, True)


@pytest.mark.parametrize(
    ("text", "kind"),
    [
        ("Sandy clay", "clay"),
        ("Silty sand with bands of clay", "fine_sand"),
        ("Dense coarse sand with silt", "sand"),
        ("Medium dense sand", "fine_sand"),
        ("sp-sm", "fine_sand"),
        ("Grey silt (mh)", "clay"),
        ("SANDY GRAVEL", "gravel"),
        ("Weathered sandstone", "rock"),
        ("कालीमाटी", "clay"),
    ],
)
def test_a_description_is_read_by_its_main_noun(text, kind):
    assert soil_kind(text) == kind


@pytest.mark.parametrize("text", ["Brown soil", "Sand and clay"])
def test_a_doubtful_description_is_refused(text):
    with pytest.raises(UnreadableError, match="USCS"):
        soil_kind(text)
