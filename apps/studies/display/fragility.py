"""A fragility screening: the chances first, then the curves and how they were made."""

from collections.abc import Iterator

from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from apps.analysis.fragility.bilinear import Bilinear
from apps.analysis.fragility.curves import reached
from apps.analysis.fragility.references import REFERENCES
from apps.analysis.fragility.screening import Curves, Screening
from apps.core.labels import bars_text
from apps.core.numerals import plain, zoning_factor
from apps.drawings.charts import Axis, Limit, LineChart, Mark, Series
from apps.studies.display.blocks import (
    Block,
    Bullets,
    Facts,
    Figure,
    Notice,
    Pair,
    Section,
    Table,
    Text,
)

_STATES = {
    "slight": _("Slight"),
    "moderate": _("Moderate"),
    "extensive": _("Extensive"),
    "complete": _("Complete"),
}
_LEVELS = {"serviceability": _("Frequent earthquake"), "ultimate": _("Design earthquake")}
_STEPS, _ROOM_FOR_LABELS = 72, (122,)


def reference_name(key: str) -> str:
    frame = REFERENCES[key]
    size = " × ".join(map(plain, frame.column_mm))
    values = {"name": key, "size": size, "bars": bars_text(frame.bars)}
    return gettext("%(name)s: %(size)s, %(bars)s") % values


def _name(curves: Curves) -> str:
    return curves.reference or gettext("This frame")


def _percent(chance: float) -> str:
    """Never a certainty, either way."""
    if not 0.005 <= chance < 0.995:
        return "<1%" if chance < 0.5 else ">99%"
    return f"{chance:.0%}"


def _frames(screening: Screening) -> list[Curves]:
    return [screening] if screening.reference == "RUD" else [screening, screening.rud]


def _chances(screening: Screening) -> Iterator[Block]:
    frames = _frames(screening)
    if not screening.demands:
        yield Text(
            gettext("Give the frame's period too, to see the chances at this site.")
            if screening.shaking
            else gettext("Give the site too, to see the chance of each damage state there.")
        )
        return
    tables = []
    for demands in zip(*(frame.demands for frame in frames), strict=True):
        names = [gettext("No damage"), *map(str, _STATES.values())]
        rows = [
            [gettext("Pushed to, mm"), *(f"{each.displacement_mm:.1f}" for each in demands)],
            *([name, *(_percent(d.chances[at]) for d in demands)] for at, name in enumerate(names)),
        ]
        headings = [gettext("Chance of each state"), *map(_name, frames)]
        tables.append([Table(str(_LEVELS[demands[0].level]), headings, rows, is_figures=True)])
    yield Pair(*tables)
    if screening.rud.demands[-1].displacement_mm > screening.rud.ultimate_mm:
        text = gettext(
            "The design earthquake here pushes even the study's RUD frame past its ultimate "
            "displacement. Use these odds to compare frames, not as a forecast."
        )
        yield Text(text)


def _fragility_chart(curves: Curves, reach: float) -> LineChart:
    steps = [reach * step / _STEPS for step in range(_STEPS + 1)]
    chances = zip(*(reached(curves.states, moved) for moved in steps), strict=True)
    beyond = [d for d in curves.demands if d.displacement_mm > reach]
    description = gettext("The chance of each state or worse.")
    if beyond:
        text = gettext("The design earthquake, at %(mm).0f mm, is off the chart.")
        description += " " + text % {"mm": curves.demands[-1].displacement_mm}
    return LineChart(
        gettext("Fragility curves: %(frame)s") % {"frame": _name(curves)},
        description,
        Axis(gettext("Spectral displacement, mm"), digits=1),
        Axis(
            gettext("Chance, %"), 0, _ROOM_FOR_LABELS, [(at, str(at)) for at in range(0, 101, 20)]
        ),
        [
            Series(str(name), [(d, 100 * p) for d, p in zip(steps, column, strict=True)])
            for name, column in zip(_STATES.values(), chances, strict=True)
        ],
        [
            Limit(str(_LEVELS[demand.level]), demand.displacement_mm, "x")
            for demand in curves.demands
            if demand not in beyond
        ],
    )


def _curves(screening: Screening) -> Iterator[Block]:
    frames = _frames(screening)
    reach = 2.2 * max(frame.ultimate_mm for frame in frames)
    sides: list[list[Block]] = []
    headings = [gettext("State"), gettext("Median, mm"), gettext("Sigma, mm"), gettext("Beta")]
    for frame in frames:
        rows = [
            [str(_STATES[s.name]), f"{s.median_mm:.2f}", f"{s.sigma_mm:.2f}", f"{s.beta:.3f}"]
            for s in frame.states
        ]
        title = gettext("Thresholds and dispersions: %(frame)s") % {"frame": _name(frame)}
        chart = Figure(_fragility_chart(frame, reach), tabled=True)
        sides.append([chart, Table(title, headings, rows, is_figures=True)])
    yield Pair(*sides)


def _pushover(fitted: Bilinear) -> Iterator[Block]:
    corners = [(fitted.yield_mm, fitted.yield_g), (fitted.ultimate_mm, fitted.yield_g)]
    chart = LineChart(
        gettext("The capacity spectrum"),
        gettext("The bilinear curve has the same strength, and the same area up to the peak."),
        Axis(gettext("Spectral displacement, mm"), digits=1),
        Axis(gettext("Spectral acceleration, g"), digits=3),
        [
            Series(gettext("Pushover"), fitted.spectrum, markers=False),
            Series(gettext("Bilinear"), [(0, 0), *corners]),
        ],
        marks=[Mark(gettext("Yield"), corners[0]), Mark(gettext("Ultimate"), corners[1])],
    )
    texts = [
        gettext(
            "Sd is the roof's displacement over %(participation).3f, and Sa is the base shear "
            "over %(mass_ratio).3f of the weight. The frame yields at %(yield_g).3f g."
        )
        % fitted.model_dump(exclude={"spectrum"}),
        gettext("The ultimate point is where a fifth of the strength is lost.")
        if fitted.loses_strength
        else gettext("The curve never loses a fifth of its strength, so its end is the ultimate."),
    ]
    if fitted.factors_assumed:
        texts.append(gettext("For a factor not given we assume equal storeys that drift alike."))
    yield Pair([Figure(chart, tabled=True)], [Bullets(texts)])


def _basis(screening: Screening) -> Iterator[tuple[str, str]]:
    if screening.reference:
        label = gettext("Nearest frame") if screening.suggested else gettext("Frame")
        yield label, reference_name(screening.reference)
    corners = gettext("%(yield_mm).1f and %(ultimate_mm).1f mm") % dict(screening)
    yield gettext("Yield and ultimate"), corners
    if screening.period_s:
        yield gettext("Period"), gettext("%(period).2f s") % {"period": screening.period_s}
    if shaking := screening.shaking:
        values = {**dict(shaking), "z": zoning_factor(shaking.zoning_factor)}
        text = gettext("NBC 105:%(edition)s, Z = %(z)s, subsoil %(subsoil)s, I = %(importance)g")
        yield gettext("Spectrum"), text % values


def _method(screening: Screening) -> Iterator[str]:
    yield gettext(
        "The thresholds are 0.7 of the yield displacement, the yield, a quarter of the way on to "
        "the ultimate, and the ultimate. Sigma and beta are fitted by least squares to the "
        "RISK-UE chances; the lognormal curve, with beta, gives the odds."
    )
    if screening.demands:
        yield gettext(
            "The displacement is by the N2 method (Eurocode 8, Annex B) on the site's elastic "
            "spectrum, at the frame's period. The frequent earthquake is NBC 105's "
            "serviceability one: 0.20 of the design earthquake."
        )
    for demand in screening.demands:
        text = gettext(
            "%(name)s: %(elastic_g).3f g gives %(elastic_mm).1f mm if elastic, and "
            "%(displacement_mm).1f mm by N2."
        )
        yield text % {**dict(demand), "name": _LEVELS[demand.level]}
    if screening.suggested:
        yield gettext(
            "The nearest frame is judged by the weakest ground-floor column, its steel and ties, "
            "and the beams. Its curve and period are the study's, whatever this house's height, "
            "spans, concrete or defects."
        )
    yield gettext(
        "The study is by Bohara and others (2025), of frames in Darchula. It models bare frames, "
        "and leaves out walls and the failure of joints or in shear."
    )


def fragility_sections(screening: Screening, folded: bool = False) -> list[Section]:
    caution = Notice(
        "advice",
        gettext("This is a screening, and it approves nothing."),
        gettext("It rests on one study of three-storey frames, and is no check of this building."),
    )
    opening: list[Block] = [caution, Facts(list(_basis(screening))), *_chances(screening)]
    sections = [
        Section(gettext("Damage odds"), opening),
        Section(gettext("The fragility curves"), list(_curves(screening)), folded),
    ]
    if screening.bilinear:
        title = gettext("From the pushover curve")
        sections.append(Section(title, list(_pushover(screening.bilinear)), folded))
    method = Bullets(list(_method(screening)))
    return [*sections, Section(gettext("How the odds are worked out"), [method], folded=True)]
