"""A borehole as the RUD engine's soil report.

A footing's size depends on the table, and the pressure that the ground allows depends on the size.
So each table is tried with its own footings, from the best soil down, until one holds.
"""

from collections.abc import Sequence
from decimal import Decimal
from math import inf
from typing import NamedTuple

from apps.analysis.soil import findings
from apps.analysis.soil.footing import TrialFooting
from apps.analysis.soil.profile import Profile
from apps.analysis.soil.study import Bearing, SoilStudy, TableTrial, bearing, summary
from apps.core.borehole import Borehole
from apps.core.document import Document
from apps.rud import engine, foundation, soil, tables
from apps.rud.house import House
from apps.rud.members import Selection


class Founded(NamedTuple):
    selection: Selection
    bearing_capacity_kpa: float | None
    soil: SoilStudy | None


def _sizes_by_table(house: House) -> dict[int, list[float]]:
    """The footings' sizes for each soil that serves them all, the best soil first."""
    storeys = min(house.design_storeys, tables.LIMITS.height.most_storeys)
    needed = {(kind, house.column_type(p)) for p, kind in foundation.footing_kinds(house).items()}
    steps = {b.bearing_kpa for kind, _type in needed for b in tables.footing_blocks(storeys, kind)}
    sizes = {}
    for kpa in sorted(steps, reverse=True):
        cells = [
            block.cells[column_type]
            for kind, column_type in needed
            if (block := tables.footing_block(storeys, kind, kpa))
        ]
        if len(cells) == len(needed):
            sizes[kpa] = sorted({cell.size_mm / 1000 for cell in cells})
    return sizes


def _least(bearings: Sequence[Bearing]) -> int | None:
    return min((b.allowable_kpa for b in bearings if b.allowable_kpa is not None), default=None)


def _try_tables(profile: Profile, house: House, most_kpa: float) -> tuple[SoilStudy, float | None]:
    """The study, and a pressure that makes the engine select the footings that were tried last."""
    sizes, depth = _sizes_by_table(house), tables.DETAILS["footing"]["depth"] / 1000
    trials = []
    for kpa in [step for step in sizes if step <= most_kpa] or [min(sizes)]:
        footings = [TrialFooting(shape="isolated", width_m=m, depth_m=depth) for m in sizes[kpa]]
        bearings = [bearing(profile, footing) for footing in footings]
        least = _least(bearings)
        holds = least is not None and least >= kpa
        trials.append(
            TableTrial(table_kpa=kpa, sizes_m=tuple(sizes[kpa]), allowable_kpa=least, holds=holds)
        )
        if holds:
            break
    study = summary(profile, bearings, trials)
    if least is None:
        return study, None
    # Wide footings may bear enough for a better table, whose own narrow ones did not.
    entered = min(least, most_kpa)
    return study, kpa if any(kpa < step <= entered for step in sizes) else entered


def select_on_log(
    document: Document,
    borehole: Borehole | None,
    z: Decimal,
    site_type: str,
    revised_type: str | None = None,
) -> Founded:
    """`engine.select`, with the log as the soil report. The lowest figure of any source governs."""
    site = document.site
    if borehole is None:
        selection = engine.select(document, z, site_type, revised_type)
        return Founded(selection, soil.bearing_capacity(site), None)
    others: list[float] = [soil.pit_capacity(pit) for pit in site.test_pits]
    others += [] if site.bearing_capacity_kpa is None else [site.bearing_capacity_kpa]
    study, kpa = _try_tables(Profile(borehole), House(document.building), min(others, default=inf))
    # A log that stops short or skips a layer can condemn the ground, but cannot vouch for it alone.
    is_short = not all(each.is_explored for each in study.bearings)
    cannot_vouch = is_short and study.trials[-1].holds and soil.bearing_capacity(site) is None
    if kpa is not None and not cannot_vouch:
        site = site.model_copy(update={"bearing_capacity_kpa": float(kpa)})
    selection = engine.select(
        document.model_copy(update={"site": site}), z, site_type, revised_type
    )
    taken = soil.bearing_capacity(site)
    added = (
        findings.borehole_log(
            study, document.site, min(others, default=None), is_known=taken is not None
        ),
        findings.liquefaction(study),
    )
    selection = selection.model_copy(update={"findings": (*selection.findings, *added)})
    return Founded(selection, taken, study)
