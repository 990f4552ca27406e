"""A soil study, from its answer down to its working."""

from collections.abc import Iterator

from django.utils.translation import gettext as _

from apps.analysis.soil import profile
from apps.analysis.soil.findings import liquefaction, soft_below, untested
from apps.analysis.soil.footing import Method, TrialFooting
from apps.analysis.soil.study import Bearing, SoilStudy, rounded_down
from apps.analysis.soil.words import METHODS, depths, gap_sentences
from apps.assessments.facts import pressure
from apps.core.numerals import plain
from apps.core.words import listed
from apps.rud.tables import FOOTINGS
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
from apps.studies.display.log_chart import KINDS, LogChart


def _footing(footing: TrialFooting) -> str:
    names = {
        "strip": _("Strip %(width)s m wide, %(depth)s m deep"),
        "isolated": _("Isolated %(width)s × %(width)s m, %(depth)s m deep"),
        "raft": _("Raft %(width)s × %(width)s m, %(depth)s m deep"),
    }
    return names[footing.shape] % {"width": plain(footing.width_m), "depth": plain(footing.depth_m)}


def _answer_row(bearing: Bearing) -> list[str]:
    allowable = pressure(bearing.allowable_kpa)
    if bearing.allowable_kpa and not bearing.is_complete:
        allowable = _("%(pressure)s at most") % {"pressure": allowable}
    lacking = [
        (_("%(method)s: not run") if method.kpa is None else _("%(method)s: run in part"))
        % {"method": METHODS[method.name]}
        for method in bearing.methods
        if method.gaps
    ]
    governs = str(METHODS[bearing.governs]) if bearing.governs else "–"
    return [_footing(bearing.footing), allowable, governs, "\n".join(lacking) or _("None")]


def _lacking(study: SoilStudy) -> Iterator[str]:
    yield from gap_sentences(
        gap for bearing in study.bearings for method in bearing.methods for gap in method.gaps
    )
    for bearing in study.bearings:
        if bearing.log_must_reach_m:
            values = {
                "footing": _footing(bearing.footing),
                "reach": plain(bearing.log_must_reach_m),
            }
            yield _("%(footing)s: the log should reach %(reach)s m.") % values


def _trials(study: SoilStudy) -> Table:
    rows = [
        [
            pressure(trial.table_kpa),
            listed([plain(size) for size in trial.sizes_m]),
            pressure(trial.allowable_kpa),
            _("Holds") if trial.holds else _("Does not hold"),
        ]
        for trial in study.trials
    ]
    headings = [_("Table for"), _("Footings, m"), _("The log allows"), _("Result")]
    return Table(_("NBC 205's footing tables, each tried with its own sizes"), headings, rows)


def _answer(study: SoilStudy) -> Iterator[Block]:
    if study.liquefiable_m:
        finding = liquefaction(study)
        title = _("Liquefaction is a question for a specialist.")
        yield Notice("advice", title, f"{finding.message} {finding.remedy}")
    for problem in (*untested(study, "advice"), *soft_below(study)):
        yield Notice("advice", problem.remedy, problem.message)
    if study.trials:
        yield _trials(study)
        text = _("These pressures hold only for these sizes and depth, not for a designer's own.")
        yield Text(text, is_hint=True)
    headings = [_("Footing"), _("Allowable"), _("Governs"), _("Methods short of data")]
    yield Table(_("Net allowable pressure"), headings, list(map(_answer_row, study.bearings)))
    if lacking := list(_lacking(study)):
        yield Text(_("The true pressure may be lower, because the log leaves this out:"))
        yield Bullets(lacking)
    if not study.trials:
        text = _(
            "NBC 205's lowest footing table needs %(kpa)d kN/m². Below that an engineer must "
            "design the foundation. The pressure changes with the footing's size and depth."
        )
        yield Text(text % {"kpa": min(block.bearing_kpa for block in FOOTINGS)}, is_hint=True)


def _log(study: SoilStudy) -> Iterator[Block]:
    waters = {
        "measured": _("%(depth)s m down"),
        "not_met": _("Not met. We take it at the bottom of the hole."),
        "assumed": _("Not given. We take it at the surface."),
    }
    named = [(_("Borehole"), study.name)] if study.name else []
    water = waters[study.water] % {"depth": plain(study.water_table_m)}
    yield Facts([*named, (_("Water table"), water)])
    strata = [[depths([(s.top_m, s.bottom_m)]), s.soil, str(KINDS[s.kind])] for s in study.strata]
    counts = [
        [
            plain(count.depth_m),
            str(count.n),
            f"{count.overburden_kpa:.1f}",
            f"{count.c_n:.2f}" if count.kind in profile.COHESIONLESS else "–",
            f"{count.corrected_n:.1f}{'*' * count.dilatancy}",
        ]
        for count in study.counts
    ]
    headings = [_("Depth, m"), "N", _("p0, kN/m²"), "CN", _("Corrected")]
    text = _(
        "p0 is the effective overburden, and CN = 0.77 log(1905/p0). A star marks wet fine sand "
        "or silt, where the part of N over 15 is then halved. Clay is not corrected."
    )
    tests: list[Block] = [Table(_("Penetration tests"), headings, counts, True), Text(text, True)]
    yield Pair([Figure(LogChart(study))], tests if counts else ())
    yield Table(_("Strata"), [_("Depth"), _("As logged"), _("Read as")], strata)
    if at := [plain(count.depth_m) for count in study.counts if count.counts_disagree]:
        text = _("At %(depths)s m, N is not the sum of the last two counts. The lower is used.")
        yield Text(text % {"depths": listed(at)})


def _shear_working(terms: dict[str, float]) -> str:
    text = _(
        "At %(depth).2f m, on a width of %(width).2f m, with c = %(c).1f kN/m² and phi = "
        "%(phi).1f°:\n%(c).1f × %(n_c).2f × %(s_c).2f × %(d_c).2f + %(q).1f × (%(n_q).2f − 1) × "
        "%(s_q).2f × %(d_q).2f + 0.5 × %(width).2f × %(unit_weight).1f × %(n_g).2f × %(s_g).2f × "
        "%(d_q).2f × %(w).2f = %(ultimate).0f, times %(spread).2f for the load's spread, over 3."
    )
    estimated = "\n" + _("The strength is our estimate from N, not a test.")
    return text % terms + (estimated if terms["from_n"] else "")


def _working(method: Method, footing: TrialFooting) -> str:
    if method.kpa is None:
        if not method.gaps:
            return _("No such ground lies under this footing.")
        return " ".join([_("Not run."), *gap_sentences(method.gaps)])
    if method.name == "shear":
        return _shear_working(method.working)
    patterns = {
        "unsuitable": _("No footing may bear on the ground from %(top)g to %(bottom)g m."),
        "bowles": _("N %(n).1f × %(per_blow).2f × Kd %(k_d).3f"),
        "elastic": _("%(limit)d mm × N %(n).1f / (0.8 × %(size).3f × CD %(c_d).3f × CW %(c_w).2f)"),
        "consolidation": _(
            "The pressure at which %(thickness).2f m of compressible ground settles %(limit)d mm."
        ),
        "settlement": _("%(elastic_mm).1f mm elastic and %(consolidation_mm).1f mm consolidation."),
    }
    return patterns[method.name] % {**method.working, "limit": footing.settlement_mm}


def _methods(study: SoilStudy) -> Iterator[Block]:
    for bearing in study.bearings:
        rows = [
            [
                str(METHODS[method.name]),
                "–" if method.kpa is None else str(rounded_down(method.kpa)),
                _working(method, bearing.footing),
            ]
            for method in bearing.methods
        ]
        yield Table(_footing(bearing.footing), [_("Method"), _("kN/m²"), _("Working")], rows)


def _assumptions(study: SoilStudy) -> Iterator[str]:
    if study.unit_weight_assumed:
        text = _("Where the log gives no unit weight we assume %(weight)s kN/m³.")
        yield text % {"weight": plain(profile.ASSUMED_KN_M3)}
    yield _(
        "A row's soil runs down to the next row. Its laboratory values hold through its stratum."
    )
    yield _(
        "N is the least running mean of the tests from the base to twice the width below it. "
        "No test counts for more than 50, and p0 is taken as at least 24 kN/m²."
    )
    yield _("For elastic settlement, N is no more than the harmonic mean weighted by the stress.")
    yield _(
        "Shear is c·Nc·sc·dc + q(Nq − 1)sq·dq + 0.5·B·g·Ng·sg·dg·W (IS 6403, Vesić's factors), "
        "in the weakest layer within twice the width."
    )
    yield _(
        "Settlement is limited to 25 mm, or 50 mm under a raft. Clay is taken as normally "
        "consolidated."
    )
    yield _(
        "Each footing stands alone on level ground and is loaded at its centre; a strap beam is "
        "taken to balance an edge footing. One borehole may not speak for the whole plot."
    )


def soil_sections(study: SoilStudy) -> list[Section]:
    return [
        Section(_("What the ground may carry"), list(_answer(study))),
        Section(_("The borehole log"), list(_log(study)), folded=bool(study.trials)),
        Section(_("Each method, with its working"), list(_methods(study)), folded=True),
        Section(_("What the soil study assumes"), [Bullets(list(_assumptions(study)))], True),
    ]
