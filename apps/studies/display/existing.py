"""A standing frame: what may be built on it, what each member lacks, and how it sways."""

from collections.abc import Iterator
from itertools import zip_longest

from django.utils.translation import gettext as _

from apps.analysis.existing.comparison import Check, MemberCheck
from apps.analysis.existing.results import ExistingStudy, NewWork, Response, Sway
from apps.analysis.existing.words import ASPECTS, amount, member_name
from apps.core.labels import storey_name
from apps.core.numerals import plain
from apps.core.words import listed
from apps.drawings.charts import Axis, BarChart, Bars, Limit
from apps.rud.completion import with_figure_bars
from apps.rud.figure_bars import FigureBars
from apps.rud.members import Note, Selection
from apps.studies.display.blocks import (
    Block,
    Bullets,
    Facts,
    Figure,
    Notice,
    Pair,
    Schedules,
    Section,
    Table,
    Text,
)
from apps.studies.display.fragility import fragility_sections


def _verdict(study: ExistingStudy) -> Notice:
    engineered = _("The added storeys need an engineered design, and cannot be approved as RUD.")
    if study.verdict == "fits" and not study.footings_compared:
        text = _("The columns and beams meet the tables. The footings depend on the soil.")
        return Notice("advice", _("The footings are not checked yet."), text)
    if study.verdict == "fits":
        text = _("It meets the tables for the final height. The findings say what else is needed.")
        return Notice("pass", _("As surveyed, the frame fits."), text)
    titles = {
        "falls_short": _("The frame falls short."),
        "not_known": _("Too little is known of the frame."),
        "no_table": _("NBC 205 has no table for the finished building."),
    }
    return Notice("fail", titles[study.verdict], engineered)


def _compared(check: Check) -> str:
    return _("%(aspect)s: has %(has)s, needs %(needs)s") % {
        "aspect": ASPECTS[check.aspect],
        "has": amount(check, check.provided, check.provided_bars),
        "needs": amount(check, check.required, check.required_bars),
    }


def _wanted(check: Check) -> str:
    needs = amount(check, check.required, check.required_bars)
    return _("%(aspect)s: needs %(needs)s") % {"aspect": ASPECTS[check.aspect], "needs": needs}


def _members(study: ExistingStudy, statuses: dict[str, str]) -> Iterator[Block]:
    """One table for each storey's columns, each level's beams and so on."""
    groups: dict[str, list[MemberCheck]] = {}
    for member in study.members:
        if any(map(member.having, statuses)):
            groups.setdefault(member_name(member), []).append(member)
    for name, members in groups.items():
        shown = [status for status in statuses if any(m.having(status) for m in members)]
        rows: dict[tuple[str, ...], list[str]] = {}
        for member in members:
            cells = (
                "\n".join(map(_wanted if status == "unknown" else _compared, member.having(status)))
                for status in shown
            )
            rows.setdefault(tuple(cell or "–" for cell in cells), []).extend(member.at)
        yield Table(
            name,
            [_("At"), *(statuses[status] for status in shown)],
            [[", ".join(sorted(at)) or _("Everywhere"), *cells] for cells, at in rows.items()],
        )
        sources = "; ".join(dict.fromkeys(member.source for member in members))
        yield Text(_("Source: %(sources)s.") % {"sources": sources}, is_hint=True)


def _opening(study: ExistingStudy) -> Iterator[Block]:
    yield _verdict(study)
    yield Facts(
        [
            (_("Storeys that stand"), str(study.standing_storeys)),
            (_("Storeys when finished"), str(study.final_storeys)),
        ]
    )
    if study.members and not study.footings_compared:
        yield Text(_("The footings are not compared: no table gives them for this soil and plot."))
    yield from _members(study, {"short": _("Falls short"), "unknown": _("Not known")})


def _notes(notes: list[Note]) -> Bullets:
    return Bullets([f"{note.topic}: {note.text} ({note.source})" for note in notes])


def _new_work(study: ExistingStudy, work: NewWork, bars: FigureBars | None) -> Iterator[Section]:
    standing = listed([storey_name(n + 1).lower() for n in range(study.standing_storeys)])
    text = _(
        "The footings, the plinth and the %(storeys)s stand already, and are not to be rebuilt. "
        "There are no drawings, bar schedule or quantities for added storeys."
    )
    notice = Notice("advice", _("Build only what is listed here."), text % {"storeys": standing})
    added = Selection(outcome="rud", findings=(), basis=(), **dict(work))
    notes = (with_figure_bars(added, bars) if bars else added).notes
    yield Section(_("What to build on top"), [notice, Schedules(added)])
    yield Section(_("What we do not know"), [_notes([n for n in notes if not n.known])])
    yield Section(_("Building notes"), [_notes([n for n in notes if n.known])], folded=True)


def _drift_chart(sway: Sway) -> BarChart:
    pairs = list(zip_longest(sway.before.drift_ratios, sway.after.drift_ratios))[::-1]
    return BarChart(
        _("Drift of each storey"),
        _("At the ultimate limit state, in the worse direction."),
        _("Storey"),
        [storey_name(level) for level in reversed(sway.after.levels)],
        Axis(_("Drift ratio"), digits=4),
        [
            Bars(name, [pair[at] for pair in pairs])
            for at, name in enumerate((_("Now"), _("After")))
        ],
        [Limit(_("Limit"), sway.drift_limit)],
        horizontal=True,
    )


def _figures(response: Response) -> list[str]:
    return [
        f"{response.period_s:.2f}",
        f"{response.seismic_weight_kn:.0f}",
        f"{response.base_shear_kn:.0f}",
        f"{max(response.drift_ratios):.4f}",
        f"{max(response.drift_ratios_sls):.4f}",
    ]


def _sway(study: ExistingStudy) -> Iterator[Block]:
    if not (sway := study.sway):
        reasons = {
            "sizes_unknown": _("Not analysed: it needs the size of every column and floor beam."),
            "too_large": _("Not analysed: the frame is too large for this check."),
            "unsolvable": _("Not analysed: the frame cannot be solved. Check its sizes."),
        }
        yield Text(reasons[str(study.no_sway)])
        return
    labels = [
        _("First period, s"),
        _("Seismic weight, kN"),
        _("Base shear, kN"),
        _("Drift ratio (limit %(limit)s)") % {"limit": sway.drift_limit},
        _("In service (limit %(limit)s)") % {"limit": sway.drift_limit_sls},
    ]
    rows = list(zip(labels, _figures(sway.before), _figures(sway.after), strict=True))
    table = Table(_("To NBC 105:2020"), [_("Figure"), _("Now"), _("After")], rows, is_figures=True)
    yield Pair([table], [Figure(_drift_chart(sway), tabled=True)])
    concrete = (
        _("The concrete's strength is not known: we assume M%(grade)s.")
        if sway.concrete_assumed
        else _("The whole frame is taken as M%(grade)s, as surveyed.")
    )
    yield Bullets(
        [
            concrete % {"grade": plain(sway.concrete_mpa)},
            _("The added members are those of the tables.")
            if sway.added_members == "tables"
            else _("We assume that the added members are like those of the top storey now."),
            _(
                "The model is a bare frame, with our estimate of its weight. It leaves out the "
                "walls' stiffness, defects, an old stair cover and the members' strength. Its "
                "forces are a ductile frame's, which a frame that falls short may not be."
            ),
        ]
    )


def existing_sections(study: ExistingStudy, bars: FigureBars | None = None) -> list[Section]:
    sections = [Section(_("The frame that stands, against NBC 205"), list(_opening(study)))]
    if met := list(_members(study, {"meets": _("Meets the table")})):
        sections.append(Section(_("What meets the tables"), met, folded=True))
    if study.new_work:
        sections = [*_new_work(study, study.new_work, bars), *sections]
    sections.append(Section(_("Period and drift, now and after"), list(_sway(study))))
    return sections + (fragility_sections(study.fragility, True) if study.fragility else [])
