import pytest
from pytest import approx

from apps.analysis.wind import k2, size_class, wall_coefficients
from tests.analysis.helpers import analysed, designed, storeys

LOWLAND = {"elevation_m": 1400, "terrain_category": 2}


@pytest.mark.parametrize(("elevation", "speed"), [(0, 47), (3000, 47), (3001, 55), (None, 55)])
def test_the_elevation_sets_the_basic_speed(elevation, speed):
    wind = analysed(designed(site={"elevation_m": elevation})).wind
    assert (wind.basic_speed_m_s, "elevation" in wind.assumed) == (speed, elevation is None)


@pytest.mark.parametrize(
    ("height", "terrain", "size", "factor"),
    [
        (3, 2, "A", 1),
        (12.5, 3, "B", 0.91),
        (25, 4, "C", 0.75),
        (50, 1, "A", 1.2),
        (70, 2, "C", 1.16),
    ],
)
def test_k2_is_constant_below_ten_metres_and_linear_above(height, terrain, size, factor):
    assert k2(height, terrain, size) == approx(factor)


def test_classes_and_wall_coefficients_change_at_the_tables_limits():
    assert [size_class(size) for size in (19.9, 20, 50, 50.1)] == list("ABBC")
    assert wall_coefficients(0.5, 1.5, True) == (0.7, -0.2)
    assert wall_coefficients(2, 3, True) == (0.7, -0.4)
    assert wall_coefficients(2, 3, False) == (0.8, -0.1)
    assert wall_coefficients(2, 4.1, True) is None


def test_storey_forces_are_as_by_hand():
    wind = analysed(designed(site=LOWLAND, bays_x_m=[4, 4, 4, 4])).wind
    pressure, heights = 0.6 * 47**2 / 1000, [3, 3, 1.5 + 1]
    assert wind.x.level_forces_kn == approx([0.8 * pressure * 9.23 * h for h in heights], abs=0.01)
    assert wind.y.level_forces_kn == approx([1.0 * pressure * 16.23 * h for h in heights], abs=0.01)


def test_importance_and_topography_raise_the_speed():
    document = designed(site=LOWLAND | {"topography_factor": 1.2}, occupancy="hospital")
    assert analysed(document).wind.speeds_m_s[0] == approx(47 * 1.07 * 1.2, abs=0.01)


def test_wind_can_govern_across_a_light_building_and_not_along_it():
    document = designed(structure={"level_weights_kn": [900] * 3}, bays_x_m=[5] * 5)
    wind = analysed(document).wind
    assert (wind.x.governs, wind.y.governs) == ("earthquake", "wind")


def test_a_building_beyond_the_tables_says_so():
    assert {"k2", "walls"} <= set(analysed(storeys(25)).wind.assumed)
