"""The code's formulae, against published results and hand calculations."""

import pytest
from pytest import approx

from apps.analysis import nbc105
from apps.analysis.nbc105 import Spectrum
from tests.analysis.helpers import analysed, designed


def test_a_published_2020_calculation_is_reproduced():
    period, spectrum = nbc105.empirical_period(14.6304), Spectrum(0.30, "A")
    elastic = spectrum.elastic(period)
    assert (
        period,
        nbc105.exponent(period),
        spectrum.shape(period),
        nbc105.ultimate_coefficient(elastic),
        nbc105.serviceability_coefficient(elastic),
    ) == approx((0.70132, 1.10066, 1.77059, 0.08853, 0.08499), abs=2e-5)


def test_the_published_modal_spectrum_for_very_soft_soil_is_reproduced():
    found = [Spectrum(0.35, "D").elastic(period, modal=True) for period in (0.1, 1, 2.5, 3, 4, 6)]
    assert found == approx([0.4375, 0.7875, 0.4677, 0.3111, 0.1673, 0.0719], abs=1e-4)


@pytest.mark.parametrize(
    ("subsoil", "period", "shape"),
    [
        ("A", 1, 1.25),
        ("B", 1.4, 1.25),
        ("C", 4, 0.625),
        ("C", 5, 0.4),
        ("D", 5, 0.9),
        ("D", 6, 0.625),
    ],
)
def test_the_2025_spectrum_falls_as_the_period_and_then_its_square(subsoil, period, shape):
    assert Spectrum(0.3, subsoil, edition="2025").shape(period) == approx(shape)


def test_only_the_static_spectrum_is_flat_from_zero():
    spectrum = Spectrum(0.3, "C", 1.5)
    assert spectrum.elastic(0) == approx(1.125)
    assert (spectrum.elastic(0, modal=True), spectrum.vertical(0)) == approx((0.45, 0.3))


def test_a_period_beyond_the_code_keeps_its_last_value():
    assert Spectrum(0.35, "D").elastic(9) == approx(0.0719, abs=1e-4)


@pytest.mark.parametrize(
    ("height", "period", "regular", "ground"),
    [
        (15, 0.7, False, "height"),
        (16, 0.49, False, "period"),
        (16, 0.5, False, None),
        (39.9, 1.4, True, "regularity"),
        (40, 1.4, True, None),
    ],
)
def test_the_static_method_needs_one_of_three_grounds(height, period, regular, ground):
    assert nbc105.static_method_allowed_by(height, period, regular) == ground


@pytest.mark.parametrize(
    ("use", "shear"), [("commercial", 420), ("school", 525), ("hospital", 630)]
)
def test_the_use_sets_the_importance(use, shear):
    assert analysed(designed(occupancy=use)).x.base_shear_kn == approx(shear)


def test_only_2025_adds_a_combination_against_uplift():
    def factors(edition):
        found = analysed(designed(structure={"edition": edition}, occupancy="storage"))
        return [(each.dead, each.live, each.earthquake) for each in found.combinations]

    assert factors("2020") == [(1.2, 1.5, False), (1, 0.6, True)]
    assert factors("2025") == [*factors("2020"), (0.9, 0, True)]


def test_the_force_on_a_tank_and_a_parapet_follows_the_formula():
    parapet, tank = analysed(designed(roof_tank_litres=2000)).parts
    # 0.35 × (1 + 1) × 2.5 / 1.5, on 19.62 kN and on 1 m of 115 mm brick with its plaster.
    assert (tank.force_kn, parapet.force_kn) == approx((22.89, 3.1325), abs=1e-3)
    assert tank.rigid_amplification == approx(2.5 - 1.5 * 0.4871 / 0.5, abs=1e-3)


def test_a_tank_that_is_not_given_is_told_from_no_tank():
    assert [part.key for part in analysed(designed()).parts] == ["parapet", "tank_unit"]
    assert analysed(designed(roof_tank_litres=0, parapet_height_m=0)).parts == ()
