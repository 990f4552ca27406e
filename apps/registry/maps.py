"""Nepal, or a part of it, as SVG coloured by PGA. The boundaries are for display only."""

import json
from collections.abc import Collection, Iterable
from decimal import Decimal
from functools import cache
from html import escape
from itertools import accumulate, pairwise
from math import cos, radians
from typing import NamedTuple

from django.conf import settings
from django.urls import reverse
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from apps.registry.editions import Table
from apps.registry.models import LocalUnit

# Lightness falls as PGA rises, so the order reads without colour vision.
SCALE = (
    (Decimal("0.25"), "#fff3b8", gettext_lazy("0.25 or less")),
    (Decimal("0.30"), "#fec44f", gettext_lazy("up to 0.30")),
    (Decimal("0.35"), "#ec7014", gettext_lazy("up to 0.35")),
    (Decimal("0.40"), "#993404", gettext_lazy("up to 0.40")),
    (Decimal(1), "#2d1004", gettext_lazy("over 0.40")),
)
_PLAIN = "#dde2e8"
_UNITS_A_DEGREE, _MIDDLE_LATITUDE = 600, 28.4
_MOST_RINGED = 40

Point = tuple[int, int]


class Outline(NamedTuple):
    path: str
    west: int
    north: int
    east: int
    south: int


def _outline(rings: list[list[Point]]) -> Outline:
    parts = []
    for ring in rings:
        steps = [f"{x - a} {y - b}" for (a, b), (x, y) in pairwise(ring) if (a, b) != (x, y)]
        parts.append(f"M{ring[0][0]} {ring[0][1]}l{' '.join(steps)}z".replace(" -", "-"))
    xs, ys = zip(*(point for ring in rings for point in ring), strict=True)
    return Outline("".join(parts), min(xs), min(ys), max(xs), max(ys))


@cache
def _outlines() -> dict[str, Outline]:
    """By unit code. Parks and reserves, which belong to no unit, are under ""."""
    topology = json.loads((settings.ASSETS_DIR / "fixtures" / "boundaries.topojson").read_bytes())
    across, up = (_UNITS_A_DEGREE * step for step in topology["transform"]["scale"])
    across *= cos(radians(_MIDDLE_LATITUDE))
    arcs = []
    for arc in topology["arcs"]:
        xs, ys = (accumulate(steps) for steps in zip(*arc, strict=True))
        arcs.append([(round(x * across), round(-y * up)) for x, y in zip(xs, ys, strict=True)])
    rings: dict[str, list[list[Point]]] = {}
    for shape in topology["objects"]["units"]["geometries"]:
        polygons = [shape["arcs"]] if shape["type"] == "Polygon" else shape["arcs"]
        rings.setdefault(str(shape["properties"].get("code") or ""), []).extend(
            [point for n in ring for point in (arcs[n] if n >= 0 else arcs[~n][::-1])]
            for polygon in polygons
            for ring in polygon
        )
    return {code: _outline(its_rings) for code, its_rings in rings.items()}


def colour(pga: Decimal) -> str:
    return next(shade for most, shade, _label in SCALE if pga <= most)


def draw(
    units: Iterable[LocalUnit],
    table: Table,
    *,
    coloured: Collection[str] | None = None,
    outlined: Collection[str] = (),
) -> str:
    """Each unit links to its page. With `coloured`, the rest are grey and a few get a ring."""
    outlines, units = _outlines(), list(units)
    shown = [outlines[unit.code] for unit in units]
    west, north = min(o.west for o in shown), min(o.north for o in shown)
    width, height = max(o.east for o in shown) - west, max(o.south for o in shown) - north
    hair = max(width, height) / 1400
    parts = []
    is_whole = len(units) == len(outlines) - 1
    if is_whole:
        parts.append(f'<path fill="{_PLAIN}" d="{outlines[""].path}"/>')
    for unit, outline in zip(units, shown, strict=True):
        values = table.get(unit.code)
        is_coloured = values is not None and (coloured is None or unit.code in coloured)
        shade = colour(values.pga) if values and is_coloured else _PLAIN
        title = escape(f"{unit.place}: {values.text('pga') if values else _('Not known')}")
        # Search is the way for keyboards: 753 stops would trap them.
        parts.append(
            f'<a href="{reverse("unit", args=[unit.code])}" target="_top" tabindex="-1">'
            f'<path fill="{shade}" d="{outline.path}"><title>{title}</title></path></a>'
        )
    marks = [f'<path d="{outlines[code].path}"/>' for code in outlined]
    if is_whole and coloured and len(coloured) <= _MOST_RINGED:
        marks += [
            f'<circle cx="{(o.west + o.east) // 2}" cy="{(o.north + o.south) // 2}" '
            f'r="{20 * hair:.0f}"/>'
            for o in map(outlines.__getitem__, coloured)
        ]
    pad = round(25 * hair)
    return (
        f'<svg xmlns="http://www.w3.org/2000/svg" stroke-linejoin="round" fill-rule="evenodd" '
        f'viewBox="{west - pad} {north - pad} {width + 2 * pad} {height + 2 * pad}">'
        f'<g stroke="#fff" stroke-width="{hair:.2f}">{"".join(parts)}</g>'
        f'<g fill="none" stroke="#12305c" stroke-width="{(8 if outlined else 2.5) * hair:.2f}">'
        f"{''.join(marks)}</g></svg>"
    )
