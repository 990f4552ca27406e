"""Line and bar charts as inline SVG, sized for a phone and legible photocopied.

`templates/analysis/chart.html` shows one, with its caption and its figures as a table.
"""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Literal, NamedTuple

from apps.drawings.chart_canvas import LETTER, WIDTH, Canvas, Scale, round_ticks
from apps.drawings.geometry import XY
from apps.drawings.lettering import shortened, width, wrapped

_MOST_ROWS, _MOST_MARKERS = 25, 25
_LINE, _RIGHT, _BAR = 16.0, 14.0, 15.0


@dataclass(frozen=True)
class Axis:
    """`label` carries the unit, and `digits` is the table's precision.

    The axis spans zero, the data and `includes`, unless `ticks` are given as (value, text).
    """

    label: str
    digits: int = 2
    includes: Sequence[float] = ()
    ticks: Sequence[tuple[float, str]] = ()

    def text(self, value: float | None) -> str:
        return "–" if value is None else f"{value:z.{self.digits}f}"

    def scale(self, values: Sequence[float], start: float, end: float) -> Scale:
        spanned = [*values, *self.includes, 0.0]
        if self.ticks:
            spanned += [value for value, _text in self.ticks]
            low, high = min(spanned), max(spanned)
            return Scale(low, high if high > low else low + 1, start, end, self.ticks)
        ticks = round_ticks(min(spanned), max(spanned), whole=self.digits == 0)
        return Scale(ticks[0][0], ticks[-1][0], start, end, ticks)


@dataclass(frozen=True)
class Series:
    """Told from its neighbours by its dashes and its marker. A long curve has no markers."""

    name: str
    points: Sequence[XY]
    markers: bool = True


class Bars(NamedTuple):
    """One value for each category, or None where there is none."""

    name: str
    values: Sequence[float | None]


class Limit(NamedTuple):
    """A labelled line at `value` on that axis. A bar chart puts it on its axis of values."""

    label: str
    value: float
    axis: Literal["x", "y"] = "y"


class Mark(NamedTuple):
    """One labelled point, ringed."""

    label: str
    at: XY


class Table(NamedTuple):
    """`measure` says what the cells hold. Each row starts with its own heading."""

    measure: str
    headings: list[str]
    rows: list[list[str]]

    @property
    def columns(self) -> list[str]:
        """Each as lines of text."""
        return ["\n".join(cells) for cells in zip(*self.rows, strict=True)]


def _left_margin(ticks: Sequence[tuple[float, str]]) -> float:
    return max(width(text, LETTER) for _value, text in ticks) + 9


@dataclass(frozen=True)
class LineChart:
    """`profile` tabulates by y, as for storeys; `downward` also turns y over, as for depths."""

    title: str
    description: str
    x: Axis
    y: Axis
    series: Sequence[Series]
    limits: Sequence[Limit] = ()
    marks: Sequence[Mark] = ()
    profile: bool = False
    downward: bool = False
    height: float = 170

    def _values(self, index: int) -> list[float]:
        return [
            *(point[index] for series in self.series for point in series.points),
            *(mark.at[index] for mark in self.marks),
            *(limit.value for limit in self.limits if limit.axis == "xy"[index]),
        ]

    @property
    def svg(self) -> str:
        canvas = Canvas()
        top = canvas.paragraph(self.y.label, 0, 0, WIDTH) + 10
        bottom = top + self.height
        y = self.y.scale(self._values(1), *((top, bottom) if self.downward else (bottom, top)))
        x = self.x.scale(self._values(0), _left_margin(y.ticks), WIDTH - _RIGHT)
        canvas.axes(x, y)
        below = canvas.paragraph(self.x.label, (x.start + x.end) / 2, bottom + 21, 280, "middle")
        keys = []
        for index, series in enumerate(self.series):
            points = [(x.at(a), y.at(b)) for a, b in series.points]
            marked = series.markers and len(points) <= _MOST_MARKERS
            canvas.curve(index, points, True, marked)
            keys.append(marked)
        for limit in self.limits:
            canvas.limit(limit.label, limit.value, limit.axis == "x", x, y)
        for mark in self.marks:
            canvas.ring(mark.label, (x.at(mark.at[0]), y.at(mark.at[1])), y)
        if len(self.series) > 1:
            places, below = canvas.legend([series.name for series in self.series], below + 4)
            for index, (left, middle) in enumerate(places):
                ends = [(left, middle), (left + 26, middle)]
                canvas.curve(index, ends, True, False)
                canvas.curve(index, [(left + 13, middle)], False, keys[index])
        return canvas.svg(self.title, self.description, below + 4)

    @property
    def table(self) -> Table:
        """A long curve is thinned to evenly spaced rows."""
        by_y = self.profile or self.downward
        key, measure = (self.y, self.x) if by_y else (self.x, self.y)
        columns = [{p[by_y]: p[not by_y] for p in series.points} for series in self.series]
        keys = sorted({at for column in columns for at in column})
        step = math.ceil(len(keys) / _MOST_ROWS) or 1
        names = dict(key.ticks)
        rows = [
            [names.get(at, key.text(at)), *(measure.text(column.get(at)) for column in columns)]
            for at in sorted({*keys[::step], *keys[-1:]})
        ]
        return Table(measure.label, [key.label, *(series.name for series in self.series)], rows)


@dataclass(frozen=True)
class BarChart:
    """Several series stand side by side in each category. Long names want `horizontal`."""

    title: str
    description: str
    category_label: str
    categories: Sequence[str]
    value: Axis
    series: Sequence[Bars]
    limits: Sequence[Limit] = ()
    horizontal: bool = False
    height: float = 170

    def _values(self) -> list[float]:
        drawn = [value for bars in self.series for value in bars.values if value is not None]
        return [0.0, *drawn, *(limit.value for limit in self.limits)]

    def _lying(self, canvas: Canvas) -> tuple[Scale, Scale, float]:
        count = len(self.categories) or 1
        names = [wrapped(name, LETTER, 115) for name in self.categories]
        names = [[shortened(line, LETTER, 115) for line in lines] for lines in names]
        left = max((width(line, LETTER) for lines in names for line in lines), default=0) + 9
        bar = _BAR if count * len(self.series) <= 16 else _BAR / 2
        band = max(bar * len(self.series) + 8, _LINE * max(map(len, names), default=1) + 2)
        top = canvas.paragraph(self.category_label, 0, 0, WIDTH) + 6 + _LINE * bool(self.limits)
        x = self.value.scale(self._values(), left, WIDTH - _RIGHT)
        y = Scale(0, count, top, top + band * count, ())
        for index, lines in enumerate(names):
            first = y.at(index + 0.5) - _LINE * (len(lines) - 1) / 2
            for row, line in enumerate(lines):
                canvas.text(line, left - 6, first + row * _LINE, "end")
        below = canvas.paragraph(self.value.label, (left + x.end) / 2, y.end + 21, 210, "middle")
        return x, y, below

    def _standing(self, canvas: Canvas) -> tuple[Scale, Scale, float]:
        count = len(self.categories) or 1
        top = canvas.paragraph(self.value.label, 0, 0, WIDTH) + 10
        y = self.value.scale(self._values(), top + self.height, top)
        ticks = [(index + 0.5, name) for index, name in enumerate(self.categories)]
        x = Scale(0, count, _left_margin(y.ticks), WIDTH - _RIGHT, ticks, gridded=False)
        middle = (x.start + x.end) / 2
        return x, y, canvas.paragraph(self.category_label, middle, y.start + 21, 280, "middle")

    @property
    def svg(self) -> str:
        canvas = Canvas()
        x, y, below = self._lying(canvas) if self.horizontal else self._standing(canvas)
        canvas.axes(x, y)
        along, across = (x, y) if self.horizontal else (y, x)
        share = 0.76 / (len(self.series) or 1)
        for index, bars in enumerate(self.series):
            boxes = []
            for place, value in enumerate(bars.values):
                if value is not None:
                    near = place + 0.12 + index * share
                    a, b = (
                        (along.at(0), across.at(near)),
                        (along.at(value), across.at(near + share)),
                    )
                    boxes.append((a, b) if self.horizontal else (a[::-1], b[::-1]))
            canvas.bars(index, boxes)
        for limit in self.limits:
            canvas.limit(limit.label, limit.value, self.horizontal, x, y, above=self.horizontal)
        if len(self.series) > 1:
            places, below = canvas.legend([bars.name for bars in self.series], below + 4)
            for index, (left, middle) in enumerate(places):
                canvas.bars(index, [((left + 4, middle - 6), (left + 26, middle + 6))])
        return canvas.svg(self.title, self.description, below + 4)

    @property
    def table(self) -> Table:
        rows = [
            [name, *(self.value.text(bars.values[index]) for bars in self.series)]
            for index, name in enumerate(self.categories)
        ]
        headings = [self.category_label, *(bars.name for bars in self.series)]
        return Table(self.value.label, headings, rows)
