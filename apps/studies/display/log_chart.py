"""A borehole's strata beside its N profile."""

from dataclasses import dataclass

from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from apps.analysis.soil.study import SoilStudy
from apps.drawings.chart_canvas import LETTER, WIDTH, Canvas, Scale
from apps.drawings.charts import Axis
from apps.drawings.lettering import shortened
from apps.drawings.svg import short

KINDS = {
    "fill": _("Fill"),
    "peat": _("Peat"),
    "clay": _("Clay"),
    "silt": _("Silt"),
    "fine_sand": _("Sand"),
    "sand": _("Coarse sand"),
    "gravel": _("Gravel"),
    "rock": _("Rock"),
}
_FILLS = {
    "fill": "#e6e1d8",
    "peat": "#b9a58f",
    "clay": "#c5cad3",
    "silt": "#d9e2cf",
    "fine_sand": "#fbf0cd",
    "sand": "#f3dca0",
    "gravel": "#ecc9a6",
    "rock": "#d8cde0",
}
_LEFT, _MIDDLE, _TOP, _HEIGHT = 26.0, 112.0, 28.0, 300.0


@dataclass(frozen=True)
class LogChart:
    study: SoilStudy

    @property
    def title(self) -> str:
        return gettext("The log and its N profile")

    @property
    def description(self) -> str:
        return gettext("Strata on the left, and each test's blow count on the right.")

    @property
    def svg(self) -> str:
        study, canvas = self.study, Canvas()
        profiles: dict[str, list[tuple[float, float]]] = {
            gettext("As measured"): [(count.n, count.depth_m) for count in study.counts],
            gettext("Corrected"): [(count.corrected_n, count.depth_m) for count in study.counts],
        }
        counts = [n for points in profiles.values() for n, _depth in points]
        y = Axis("").scale([study.strata[-1].bottom_m], _TOP, _TOP + _HEIGHT)
        x = Axis("", digits=0).scale([*counts, 10], _MIDDLE, WIDTH - 14)
        canvas.paragraph(gettext("Depth, m"), 0, 0, WIDTH)
        canvas.axes(Scale(0, 1, _LEFT, x.end, ()), y)
        canvas.axes(x, y._replace(ticks=()))
        for stratum in study.strata:
            top, bottom = y.at(stratum.top_m), y.at(stratum.bottom_m)
            box = f"M{_LEFT} {short(top)}H{_MIDDLE}V{short(bottom)}H{_LEFT}z"
            canvas.path(box, "#17202b", 0.7, fill=_FILLS[stratum.kind])
            if bottom - top >= LETTER - 2:
                name = shortened(str(KINDS[stratum.kind]), LETTER, _MIDDLE - _LEFT - 6)
                canvas.text(name, _LEFT + 4, (top + bottom) / 2)
        if study.water != "not_met" and study.water_table_m <= y.high:
            canvas.limit(gettext("Water table"), study.water_table_m, False, x, y)
        below = canvas.paragraph(
            gettext("N, blows"), (x.start + x.end) / 2, y.end + 21, 200, "middle"
        )
        places, below = canvas.legend(list(profiles), below + 4)
        for index, (points, (left, middle)) in enumerate(
            zip(profiles.values(), places, strict=True)
        ):
            canvas.curve(index, [(x.at(n), y.at(depth)) for n, depth in points], True, True)
            canvas.curve(index, [(left, middle), (left + 26, middle)], True, False)
            canvas.curve(index, [(left + 13, middle)], False, True)
        return canvas.svg(self.title, self.description, below + 4)
