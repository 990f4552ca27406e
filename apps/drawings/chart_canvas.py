"""The marks that charts are made of. One unit is about a pixel on a phone."""

import math
from collections.abc import Sequence
from html import escape
from itertools import pairwise
from typing import NamedTuple

from apps.drawings.geometry import XY
from apps.drawings.lettering import joins, outline, shortened, width, wrapped
from apps.drawings.svg import short

WIDTH, LETTER = 330.0, 13.0
_LEADING = 16.0
_INK, _RULE, _RED = "#17202b", "#d3d9e0", "#b3122e"
_COLOURS = ("#1d4f91", "#a85b00", "#12683f", "#6b3fa0", "#17202b", "#00707e")
_DASHES = ("", "7 3", "1.5 3", "9 3 2 3", "4 4", "13 3")
# Each from the point that it marks: circle, square, triangle, diamond, cross and plus.
_MARKERS = (
    "m-3 0a3 3 0 1 0 6 0a3 3 0 1 0-6 0z",
    "m-3-3h6v6h-6z",
    "m0-4l3.6 6.5h-7.2z",
    "m0-4l4 4l-4 4l-4-4z",
    "m-3-3l6 6m0-6l-6 6",
    "m-4 0h8m-4-4v8",
)
# A fill, and the direction of the hatching over it.
_FILLS = (
    ("#1d4f91", ""),
    ("#f3c98b", ""),
    ("#fff", "v"),
    ("#b9dcc8", "h"),
    ("#fff", "hv"),
    ("#fff", ""),
)


def round_ticks(low: float, high: float, whole: bool = False) -> list[tuple[float, str]]:
    """Steps of 1, 2 or 5 times a power of ten that enclose both values."""
    if high <= low:
        high = low + 1
    rough = max((high - low) / 6, 1 if whole else 0)
    power = 10.0 ** math.floor(math.log10(rough))
    step = next(power * size for size in (1, 2, 5, 10) if power * size >= rough * (1 - 1e-9))
    digits = max(0, -math.floor(math.log10(step) + 1e-9))
    counts = range(math.floor(low / step + 1e-9), math.ceil(high / step - 1e-9) + 1)
    return [(count * step, f"{count * step:z.{digits}f}") for count in counts]


class Scale(NamedTuple):
    """`low` is drawn at `start`, and `high` at `end`."""

    low: float
    high: float
    start: float
    end: float
    ticks: Sequence[tuple[float, str]]
    gridded: bool = True

    def at(self, value: float) -> float:
        return self.start + (value - self.low) / (self.high - self.low) * (self.end - self.start)

    def labelled(self, room: float) -> list[tuple[float, str]]:
        """Every nth tick, so that each label has `room`."""
        placed = [(self.at(value), text) for value, text in self.ticks]
        gap = min((abs(b[0] - a[0]) for a, b in pairwise(placed)), default=room)
        return placed[:: math.ceil(room / max(gap, 1)) or 1]


def _xy(point: XY) -> str:
    return f"{short(point[0])} {short(point[1])}"


class Canvas:
    def __init__(self) -> None:
        self._shapes: list[str] = []
        self._words: list[str] = []
        self._taken: list[tuple[float, float, float]] = []

    def path(
        self, data: str, stroke: str, thick: float, dashes: str = "", fill: str = "none"
    ) -> None:
        if data:
            dashed = f' stroke-dasharray="{dashes}"' if dashes else ""
            self._shapes.append(
                f'<path d="{data}" stroke="{stroke}" stroke-width="{thick}" fill="{fill}"{dashed}/>'
            )

    def text(self, text: str, x: float, y: float, anchor: str = "start", ink: str = _INK) -> None:
        """`y` is the middle of the letters."""
        y += 0.32 * LETTER
        if joins(text):
            # WeasyPrint sets SVG text a letter at a time, which would break it apart.
            x -= width(text, LETTER) * {"start": 0, "middle": 0.5, "end": 1}[anchor]
            self._words.append(
                f'<path transform="translate({_xy((x, y))}) scale({LETTER / 1000})" '
                f'fill="{ink}" d="{outline(text)}"/>'
            )
        else:
            self._words.append(
                f'<text x="{short(x)}" y="{short(y)}" text-anchor="{anchor}" fill="{ink}">'
                f"{escape(text)}</text>"
            )

    def paragraph(
        self, text: str, x: float, top: float, most: float, anchor: str = "start"
    ) -> float:
        """Returns where it ends."""
        lines = wrapped(text, LETTER, most) if text else []
        for index, line in enumerate(lines):
            self.text(line, x, top + (index + 0.5) * _LEADING, anchor)
        return top + len(lines) * _LEADING

    def axes(self, x: Scale, y: Scale) -> None:
        top, bottom = sorted((y.start, y.end))
        widest = max((width(text, LETTER) for _value, text in x.ticks), default=0)
        grid = ""
        for at, text in x.labelled(widest + 6):
            grid += f"M{_xy((at, top))}V{short(bottom)}" if x.gridded else ""
            half = width(text, LETTER) / 2
            self.text(text, max(half, min(at, WIDTH - half)), bottom + 12, "middle")
        for at, text in y.labelled(LETTER):
            grid += f"M{_xy((x.start, at))}H{short(x.end)}"
            self.text(text, x.start - 6, at, "end")
        self.path(grid, _RULE, 0.7)
        upright = x.at(0) if x.low < 0 < x.high else x.start
        frame = f"M{_xy((upright, top))}V{short(bottom)}M{_xy((x.start, bottom))}H{short(x.end)}"
        self.path(frame, _INK, 1)

    def curve(self, index: int, points: Sequence[XY], line: bool, markers: bool) -> None:
        index %= len(_COLOURS)
        colour = _COLOURS[index]
        if line and len(points) > 1:
            self.path("M" + "L".join(map(_xy, points)), colour, 1.8, _DASHES[index])
        if markers:
            data = "".join(f"M{_xy(point)}{_MARKERS[index]}" for point in points)
            self.path(data, colour, 1.3, fill="#fff" if index % 2 else colour)

    def bars(self, index: int, boxes: Sequence[tuple[XY, XY]]) -> None:
        fill, hatching = _FILLS[index % len(_FILLS)]
        outlines = hatches = ""
        for a, b in boxes:
            (left, right), (top, bottom) = sorted((a[0], b[0])), sorted((a[1], b[1]))
            outlines += f"M{_xy((left, top))}H{short(right)}V{short(bottom)}H{short(left)}z"
            for step in range(4, int(right - left), 4) if "v" in hatching else ():
                hatches += f"M{_xy((left + step, top))}V{short(bottom)}"
            for step in range(4, int(bottom - top), 4) if "h" in hatching else ():
                hatches += f"M{_xy((left, top + step))}H{short(right)}"
        self.path(outlines, _INK, 0.7, fill=fill)
        self.path(hatches, _INK, 0.7)

    def _label(self, text: str, left: float, y: float, step: float, ink: str) -> None:
        """On a white ground, and moved by `step` until it is clear of the other labels."""
        text = shortened(text, LETTER, WIDTH - 4)
        length = width(text, LETTER)
        left = max(2, min(left, WIDTH - length - 2))
        while any(
            left < end and start < left + length and abs(y - at) < LETTER + 1
            for start, end, at in self._taken
        ):
            y += step
        self._taken.append((left, left + length, y))
        self._words.append(
            f'<path d="M{_xy((left - 1, y - 6.5))}h{short(length + 2)}v13h-{short(length + 2)}z" '
            'fill="#fff" fill-opacity=".85"/>'
        )
        self.text(text, left, y, ink=ink)

    def limit(
        self, label: str, value: float, upright: bool, x: Scale, y: Scale, above: bool = False
    ) -> None:
        top, bottom = sorted((y.start, y.end))
        length = width(label, LETTER)
        if upright:
            at = x.at(value)
            self.path(f"M{_xy((at, top))}V{short(bottom)}", _RED, 1.5, "5 3")
            left = at + 4 if at + 4 + length < WIDTH else at - 4 - length
            place = (at - length / 2, top - 9) if above else (left, top + 9)
            self._label(label, *place, _LEADING, _RED)
        else:
            at = y.at(value)
            self.path(f"M{_xy((x.start, at))}H{short(x.end)}", _RED, 1.5, "5 3")
            middle = at - 9 if at > top + _LEADING else at + 9
            self._label(label, x.end - length - 2, middle, _LEADING, _RED)

    def ring(self, label: str, at: XY, y: Scale) -> None:
        self.path(f"M{_xy(at)}m-5 0a5 5 0 1 0 10 0a5 5 0 1 0-10 0z", _RED, 2)
        length = width(label, LETTER)
        left = at[0] + 8 if at[0] + 8 + length < WIDTH else at[0] - 8 - length
        step = -_LEADING if at[1] > min(y.start, y.end) + 2.5 * _LEADING else _LEADING
        self._label(label, left, at[1] + 0.75 * step, step, _RED)

    def legend(self, names: Sequence[str], top: float) -> tuple[list[XY], float]:
        """Writes the names. Returns where each one's key starts, and where the legend ends."""
        places, left, middle = [], 2.0, top + _LEADING / 2
        for name in (shortened(name, LETTER, WIDTH - 34) for name in names):
            length = 31 + width(name, LETTER)
            if left > 2 and left + length > WIDTH:
                left, middle = 2.0, middle + _LEADING + 2
            places.append((left, middle))
            self.text(name, left + 31, middle)
            left += length + 14
        return places, middle + _LEADING / 2

    def svg(self, title: str, description: str, height: float) -> str:
        return (
            '<svg xmlns="http://www.w3.org/2000/svg" role="img" '
            f'aria-label="{escape(f"{title}. {description}")}" '
            f'viewBox="0 0 {short(WIDTH)} {short(height)}" font-family="Mukta, sans-serif" '
            f'font-size="{short(LETTER)}" stroke-linejoin="round">'
            f"{''.join(self._shapes)}{''.join(self._words)}</svg>"
        )
