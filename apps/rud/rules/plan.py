"""Clause 4.2 a, b and g: the grid and the ground that it covers."""

from decimal import ROUND_FLOOR
from itertools import product
from math import ceil

from apps.core.findings import MOST_PROBLEMS_TOLD, Amount, Finding, Problem, Rule
from apps.core.grid import AXES, Axis, Bay, Point
from apps.core.lengths import SQUARE_FOOT_MM2, metres, square_metres, to_mm
from apps.core.words import gettext as _
from apps.rud.house import House
from apps.rud.tables import LIMITS

PLAN = LIMITS.plan


def direction(axis: Axis) -> str:
    return _("west to east") if axis == "x" else _("south to north")


def ratio(long: int, short: int) -> Amount:
    """Rounded up, so that a ratio over its limit never prints as equal to it."""
    value = -(-100 * long // short) / 100
    return Amount(value, f"{value:.2f}")


def _area(mm2: int) -> Amount:
    return Amount(mm2 / 10**6, square_metres(mm2), "m²")


def bay_count(house: House) -> Finding:
    counts = [len(house.grid.bays(axis)) for axis in AXES]
    bounds = {"least": PLAN.least_bays, "most": PLAN.most_bays}
    problems = [
        Problem(
            "fail",
            _("The number of bays from %(way)s is %(count)d.")
            % {"way": direction(axis), "count": count},
            _("Lay out %(least)d to %(most)d bays from %(way)s.")
            % {**bounds, "way": direction(axis)},
        )
        for axis, count in zip(AXES, counts, strict=True)
        if not PLAN.least_bays <= count <= PLAN.most_bays
    ]
    few = min(counts) < PLAN.least_bays
    return Rule("bay_count", _("4.2 a, Figure 4-1"), _("Number of bays")).finding(
        Amount(bounds["least" if few else "most"], _("%(least)d to %(most)d each way") % bounds),
        Amount(min(counts) if few else max(counts), f"{counts[0]} × {counts[1]}"),
        problems,
        _("The number of bays is within the code both ways."),
    )


def bay_span(house: House) -> Finding:
    bays = house.grid.bays()
    bounds = {"least": metres(PLAN.least_bay_mm), "most": metres(PLAN.most_bay_mm)}
    problems = [
        Problem(
            "fail",
            _("Bay %(bay)s is %(span)s.") % {"bay": bay.name, "span": metres(bay.mm)},
            (
                _("Shorten bay %(bay)s to %(most)s or less.")
                if bay.mm > PLAN.most_bay_mm
                else _("Lengthen bay %(bay)s to %(least)s or more.")
            )
            % {**bounds, "bay": bay.name},
            (f"bay:{bay.name}",),
        )
        for bay in bays
        if not PLAN.least_bay_mm <= bay.mm <= PLAN.most_bay_mm
    ]
    shortest, longest = min(bay.mm for bay in bays), max(bay.mm for bay in bays)
    short = shortest < PLAN.least_bay_mm and longest <= PLAN.most_bay_mm
    between = _("%(least)s to %(most)s")
    return Rule("bay_span", _("4.2 a, Figure 4-1"), _("Bay length")).finding(
        Amount.length(PLAN.least_bay_mm if short else PLAN.most_bay_mm).worded(between % bounds),
        Amount.length(shortest if short else longest).worded(
            metres(longest)
            if shortest == longest
            else between % {"least": metres(shortest), "most": metres(longest)}
        ),
        problems,
        _("Every bay is within the code."),
    )


def plan_length(house: House) -> Finding:
    sides, most = house.grid.size(), PLAN.most_side_mm
    problems = [
        Problem(
            "fail",
            _("The plan is %(length)s from %(way)s.")
            % {"length": metres(side), "way": direction(axis)},
            _("Shorten it by %(excess)s from %(way)s.")
            % {"excess": metres(side - most), "way": direction(axis)},
        )
        for axis, side in zip(AXES, sides, strict=True)
        if side > most
    ]
    return Rule("plan_length", "4.2 a", _("Length of the plan")).finding(
        Amount.length(most).at_most(),
        Amount.length(max(sides)),
        problems,
        _("Neither side is too long."),
    )


def _panel_remedy(x: Bay, y: Bay) -> str:
    area, longest = PLAN.most_panel_mm2, PLAN.most_bay_mm
    if max(x.mm, y.mm) > longest:
        return _(
            "Shorten the bays until each panel is %(area)s or less, such as %(a)s by %(b)s."
        ) % {
            "area": square_metres(area),
            "a": metres(longest),
            "b": metres(area // longest),
        }
    return _("Shorten bay %(x)s to %(x_most)s or less, or bay %(y)s to %(y_most)s or less.") % {
        "x": x.name,
        "y": y.name,
        "x_most": metres(area // y.mm),
        "y_most": metres(area // x.mm),
    }


def _panel(x: Bay, y: Bay) -> str:
    return f"panel:{Point(x.number - 1, y.number - 1).name}"


def panel_area(house: House) -> Finding:
    grid, most = house.grid, PLAN.most_panel_mm2
    panels = [(x, y) for x, y in product(grid.bays("x"), grid.bays("y")) if x.mm * y.mm > most]
    problems = [
        Problem(
            "fail",
            _("The panel in bays %(x)s and %(y)s is %(area)s.")
            % {"x": x.name, "y": y.name, "area": square_metres(x.mm * y.mm)},
            _panel_remedy(x, y),
            (_panel(x, y),),
        )
        for x, y in panels[:MOST_PROBLEMS_TOLD]
    ]
    # A large plan has hundreds more, which are only counted and marked.
    problems += [Problem("fail", "", "", (_panel(*bays),)) for bays in panels[len(problems) :]]
    return Rule("panel_area", "4.2 a", _("Slab panel area")).finding(
        _area(most).at_most(),
        _area(max(grid.bays_x) * max(grid.bays_y)),
        problems,
        _("No panel is too large."),
    )


def plan_aspect(house: House) -> Finding:
    short, long = sorted(house.grid.size())
    problems = []
    if long > PLAN.most_aspect * short:
        problems.append(
            Problem(
                "fail",
                _("The plan is %(long)s long and only %(short)s wide.")
                % {"long": metres(long), "short": metres(short)},
                _("Shorten it to %(long)s or less, or widen it to %(short)s or more.")
                % {
                    "long": metres(PLAN.most_aspect * short),
                    "short": metres(ceil(long / PLAN.most_aspect)),
                },
            )
        )
    return Rule("plan_aspect", "4.2 b", _("Length to width")).finding(
        Amount(PLAN.most_aspect, str(PLAN.most_aspect)).at_most(),
        ratio(long, short),
        problems,
        _("The plan is not too narrow for its length."),
    )


def coverage_mm2(house: House) -> int:
    """To the columns' outer faces, with wings and without cantilevers."""
    along_x, along_y = (side + PLAN.coverage_column_mm for side in house.grid.size())
    wings = sum(to_mm(wing.length_m) * to_mm(wing.width_m) for wing in house.building.wings)
    return int(along_x * along_y + wings)


def coverage_area(house: House) -> Finding:
    covered, most = coverage_mm2(house), PLAN.most_coverage_sq_ft * SQUARE_FOOT_MM2
    both = _("%(metric)s (%(feet)s sq ft)")
    provided = both % {
        "metric": square_metres(covered),
        "feet": f"{ceil(covered / SQUARE_FOOT_MM2):,}",
    }
    limit = both % {
        "metric": square_metres(most, ROUND_FLOOR),
        "feet": f"{PLAN.most_coverage_sq_ft:,}",
    }
    problems = []
    if covered > most:
        problems.append(
            Problem(
                "fail",
                _("The house covers %(area)s, to the outer faces of its columns.")
                % {"area": provided},
                _("Make the plan at least %(excess)s smaller.")
                % {"excess": square_metres(covered - most)},
            )
        )
    return Rule("coverage_area", "4.2 g", _("Ground covered")).finding(
        Amount(float(most / 10**6), limit, "m²").at_most(),
        _area(covered).worded(provided),
        problems,
        _("The house does not cover too much ground."),
    )
