"""Wind on the frame, to NBC 104:1994 with IS 875-3:1987. Heights are above the ground."""

from bisect import bisect_left
from collections.abc import Sequence
from itertools import accumulate

from apps.analysis.results import WindAnalysis, WindResponse
from apps.core.document import Site
from apps.core.grid import Block
from apps.rud.basis import chosen
from apps.rud.house import House
from apps.rud.tables import read_sections

CODE = read_sections("nbc104", "apps.analysis")


def basic_speed(elevation_m: float | None) -> int:
    """Vb in m/s. An unknown elevation takes the higher speed."""
    is_low = elevation_m is not None and elevation_m <= CODE.speed.mountain_above_m
    return int(CODE.speed.lowland if is_low else CODE.speed.mountain)


def size_class(greatest_dimension_m: float) -> str:
    small, large = CODE.k2.class_limits_m
    return "A" if greatest_dimension_m < small else "B" if greatest_dimension_m <= large else "C"


def k2(height_m: float, terrain: int, size: str) -> float:
    """Above the table, its last two rows are carried on in a straight line."""
    heights, rows, column = CODE.k2.heights_m, CODE.k2.terrain[str(terrain)], "ABC".index(size)
    upper = min(max(bisect_left(heights, height_m), 1), len(heights) - 1)
    low, high = rows[upper - 1][column], rows[upper][column]
    share = max(0, height_m - heights[upper - 1]) / (heights[upper] - heights[upper - 1])
    return float(low + (high - low) * share)


def wall_coefficients(
    height_ratio: float, plan_ratio: float, on_long_face: bool
) -> Sequence[float] | None:
    """Windward and leeward, from h/w and l/w. None beyond the table."""
    for most_height, most_plan, long_face, short_face in CODE.walls.rows:
        if height_ratio <= most_height and plan_ratio <= most_plan:
            return tuple(long_face if on_long_face else short_face)
    return None


def _extent(house: House, block: Block) -> list[float]:
    """Along x and y, over the outer walls and any wings."""
    building = house.building
    wings = building.wings if block == house.grid.whole else ()
    wall = chosen(building, "external_wall_mm")
    return [
        (size + wall) / 1000
        + sum(max((w.length_m for w in wings if w.side == side), default=0) for side in sides)
        for size, sides in zip(
            house.grid.size(block), (("west", "east"), ("south", "north")), strict=True
        )
    ]


def _areas(house: House, widths: Sequence[float]) -> list[float]:
    """Half of the storey under each level and half of the one over it, with the roof's parapet."""
    halves = [w * storey.height_mm / 2000 for w, storey in zip(widths, house.storeys, strict=True)]
    areas = [under + over for under, over in zip(halves, [*halves[1:], 0], strict=True)]
    parapet = chosen(house.building, "parapet_height_m")
    for level, (width, above) in enumerate(
        zip(widths[: house.built], [*widths[1:], 0], strict=False)
    ):
        areas[level] += parapet * (width - above)
    return areas


def _response(
    coefficients: Sequence[float], areas: list[float], pressures: list[float], earthquake_kn: float
) -> WindResponse:
    windward, leeward = coefficients
    forces = [(windward - leeward) * p * area for p, area in zip(pressures, areas, strict=True)]
    factored = CODE.ours.load_factor * sum(forces)
    return WindResponse(
        windward=windward,
        leeward=leeward,
        areas_m2=[round(area, 2) for area in areas],
        level_forces_kn=[round(force, 2) for force in forces],
        base_shear_kn=round(sum(forces), 2),
        factored_shear_kn=round(factored, 2),
        earthquake_shear_kn=earthquake_kn,
        governs="wind" if factored > earthquake_kn else "earthquake",
    )


def wind(
    house: House, site: Site, important: bool, earthquake_shears_kn: Sequence[float]
) -> WindAnalysis:
    plinth = chosen(house.building, "plinth_height_m")
    heights = [plinth + mm / 1000 for mm in accumulate(each.height_mm for each in house.storeys)]
    by_block = {block: _extent(house, block) for block in {each.block for each in house.storeys}}
    extents = [by_block[storey.block] for storey in house.storeys]
    short, long = sorted(extents[0])
    height_ratio, plan_ratio = heights[house.built - 1] / short, long / short

    speed, size = basic_speed(site.elevation_m), size_class(max(long, heights[-1]))
    k1 = CODE.speed.important_k1[str(speed)] if important else 1.0
    terrain, k3 = site.terrain_category or CODE.ours.terrain, site.topography_factor or 1.0
    k2s = [k2(height, terrain, size) for height in heights]
    speeds = [speed * k1 * factor * k3 for factor in k2s]
    pressures = [CODE.speed.pressure_factor * each**2 / 1000 for each in speeds]
    # Wind along x meets the face that runs along y.
    tabled = [wall_coefficients(height_ratio, plan_ratio, extents[0][i] == long) for i in (1, 0)]
    x, y = (
        _response(
            tabled[axis] or CODE.ours.untabled_walls,
            _areas(house, [extent[1 - axis] for extent in extents]),
            pressures,
            earthquake_shears_kn[axis],
        )
        for axis in (0, 1)
    )
    assumed = {
        "elevation": site.elevation_m is None,
        "terrain": site.terrain_category is None,
        "topography": site.topography_factor is None,
        "k2": heights[-1] > CODE.k2.heights_m[-1],
        "walls": tabled[0] is None,
    }
    return WindAnalysis(
        elevation_m=site.elevation_m,
        basic_speed_m_s=speed,
        terrain_category=terrain,
        size_class=size,
        k1=k1,
        k3=k3,
        height_ratio=round(height_ratio, 3),
        plan_ratio=round(plan_ratio, 3),
        load_factor=CODE.ours.load_factor,
        assumed=[key for key, holds in assumed.items() if holds],
        heights_m=[round(height, 3) for height in heights],
        k2=[round(factor, 4) for factor in k2s],
        speeds_m_s=[round(each, 2) for each in speeds],
        pressures_kpa=[round(pressure, 4) for pressure in pressures],
        x=x,
        y=y,
    )
