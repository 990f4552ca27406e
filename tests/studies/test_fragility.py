import pytest
from pydantic import ValidationError
from pytest import approx
from scipy.optimize import curve_fit
from scipy.stats import lognorm

from apps.analysis.fragility.bilinear import bilinear
from apps.analysis.fragility.curves import damage_states, reached, shares
from apps.analysis.fragility.references import REFERENCES, Members, nearest
from apps.analysis.fragility.screening import screen
from apps.analysis.nbc105 import Spectrum
from apps.core.capacity import Capacity, Pushover

# Table 6 of Bohara and others (2025): means in mm, and standard deviations in metres. The paper
# prints RUD's slight mean as 14.480 and S6's as 13.096, and rotates the first three rows of sigma.
TABLE_6 = {
    "NBC": ((14.420, 20.60, 30.8250, 61.50), (0.004912, 0.006613, 0.008894, 0.022062)),
    "RUD": ((18.480, 26.40, 35.5750, 63.10), (0.006297, 0.007439, 0.008291, 0.019949)),
    "IS": ((21.700, 31.00, 41.2750, 72.10), (0.007404, 0.008528, 0.009339, 0.022362)),
    "S1": ((7.350, 10.50, 18.3950, 42.08), (0.002499, 0.002806, 0.006522, 0.016883)),
    "S2": ((12.348, 17.64, 25.5275, 49.19), (0.004196, 0.005499, 0.006950, 0.017053)),
    "S3": ((10.297, 14.71, 22.4075, 45.50), (0.003506, 0.004780, 0.006663, 0.016601)),
    "S4": ((11.172, 15.96, 24.9025, 51.73), (0.003802, 0.005192, 0.007668, 0.019247)),
    "S5": ((15.561, 22.23, 30.5475, 55.50), (0.005306, 0.006483, 0.007474, 0.018056)),
    "S6": ((13.069, 18.67, 26.5500, 50.19), (0.004458, 0.005704, 0.007000, 0.017058)),
}


def pushover(points, **more):
    return Pushover(points=points, weight_kn=1000, **(more or {"storeys": 1}))


@pytest.mark.parametrize("name", TABLE_6)
def test_table_6_is_reproduced_within_one_per_cent(name):
    means, deviations = TABLE_6[name]
    states = screen(name, None).states
    assert [state.median_mm for state in states] == approx(means, rel=0.001)
    assert [state.sigma_mm / 1000 for state in states] == approx(deviations, rel=0.01)


def test_beta_is_what_scipy_fits():
    medians, chances = TABLE_6["S4"][0], (0.012, 0.135, 0.5, 0.881)
    (beta,), _ = curve_fit(lambda x, s: lognorm.cdf(x, s, scale=medians[2]), medians, chances, 0.4)
    extensive = damage_states(15.96, 51.73)[2]
    assert extensive.beta == approx(beta, rel=1e-4)
    assert reached(damage_states(15.96, 51.73), 30)[2] == approx(
        lognorm.cdf(30, beta, scale=medians[2]), rel=1e-4
    )


@pytest.mark.parametrize("corners", [(10, 10.01), (10, 42), (0.1, 5000)])
@pytest.mark.parametrize("moved", [0, 0.5, 9, 30, 900])
def test_the_chances_are_never_negative_and_add_up_to_one(corners, moved):
    chances = shares(damage_states(*corners), moved)
    assert min(chances) >= 0 and sum(chances) == approx(1)


def test_a_pushover_curve_is_converted_and_made_bilinear():
    points = [(0, 0), (13, 120), (39, 160), (65, 160), (91, 96)]
    fitted = bilinear(pushover(points, participation=1.3, mass_ratio=0.8))
    # Sd: 10, 30, 50, 70. Sa: 0.15, 0.2, 0.2, 0.12. The area to the peak is 0.75 + 3.5 = 4.25,
    # so Sdy = 2 (30 − 4.25/0.2) = 17.5. Sa falls to 0.16 at 60. T = 2π √(17.5/(0.2 × 9810)).
    assert (fitted.yield_mm, fitted.ultimate_mm) == approx((17.5, 60))
    assert (fitted.yield_g, fitted.period_s) == approx((0.2, 0.5934), abs=1e-4)
    assert (fitted.loses_strength, fitted.factors_assumed) == (True, False)


def test_three_equal_storeys_give_the_textbook_factors():
    # φ = 1/3, 2/3, 1: Σφ = 2 and Σφ² = 14/9.
    fitted = bilinear(pushover([(0, 0), (18, 100), (90, 100)], storeys=3))
    assert (fitted.participation, fitted.mass_ratio) == approx((9 / 7, 6 / 7))
    assert (fitted.yield_mm, fitted.ultimate_mm, fitted.loses_strength) == (
        approx(14),
        approx(70),
        False,
    )


@pytest.mark.parametrize(
    ("points", "told"),
    [
        ([(0, 0), (10, 100), (20, 200)], "never yields"),
        ([(0, 0), (0.01, 100), (0.05, 110)], "units"),
        ([(0, 0), (20, 100), (10, 110)], "goes back"),
        ([(0, 0), (10, 0), (20, 0)], "must rise"),
        ([(0, 0), (10, 100_000), (50, 110_000)], "times this weight"),
    ],
)
def test_a_curve_that_cannot_be_right_is_refused(points, told):
    with pytest.raises(ValidationError, match=told):
        pushover(points)


def test_the_demand_is_by_the_n2_method():
    # Subsoil C, Z = 0.3, T = 0.6 s: Sa = 0.75 g and Sde = 0.75 × 9810 × (0.6/2π)² = 67.09 mm.
    # R = 67.09/26.4 = 2.541 and Sd = 26.4 (1 + 1.541 × 1.0/0.6) = 94.2. A fifth of it is elastic.
    frequent, design = screen("RUD", Spectrum(0.3, "C")).demands
    assert (frequent.displacement_mm, design.displacement_mm) == approx((13.42, 94.22), abs=0.01)
    # Beyond Tc, displacements are equal: Ch = 2.5 (1.8 − 0.8/1.44)/1.44 = 2.160 at 1.2 s.
    long = screen(Capacity(yield_mm=20, ultimate_mm=60, period_s=1.2), Spectrum(0.3, "C"))
    assert long.demands[1].displacement_mm == approx(231.9, abs=0.1)


def test_without_a_period_there_are_no_odds():
    assert screen(Capacity(yield_mm=20, ultimate_mm=60), Spectrum(0.3, "C")).demands == ()


@pytest.mark.parametrize("name", TABLE_6)
def test_each_reference_is_nearest_to_itself(name):
    assert (
        nearest(Members(**REFERENCES[name].model_dump(include=set(Members.model_fields)))) == name
    )


def test_with_the_bars_unknown_the_most_fragile_of_that_size_is_suggested():
    assert nearest(Members(column_mm=(305, 305))) == "S1"
