"""Storeys added to a frame that stands: the survey's effect on what the RUD engine selected."""

from decimal import Decimal
from typing import Literal, NamedTuple

from apps.analysis.existing.comparison import MemberCheck, compare, required
from apps.analysis.existing.findings import findings
from apps.analysis.existing.matching import Standing
from apps.analysis.existing.results import ExistingStudy, NewWork, Sway
from apps.analysis.fragility.references import Members, nearest, steel_mm2
from apps.analysis.fragility.screening import Screening, screen
from apps.analysis.nbc105 import Spectrum, importance_of
from apps.core.document import Building
from apps.core.reading import DocumentError
from apps.core.survey import Survey
from apps.core.words import gettext as _
from apps.rud.house import House
from apps.rud.members import Note, Selection


class Surveyed(NamedTuple):
    selection: Selection
    existing: ExistingStudy | None


def _weakest(standing: Standing) -> Members | None:
    plan = standing.house.grid.whole
    columns = list(filter(None, (standing.column(1, point.name) for point in plan.points())))
    beams = filter(None, (standing.beam(1, a.name, b.name) for a, b in plan.spans()))
    if not columns:
        return None
    column = min(columns, key=lambda c: (c.size_x_mm * c.size_y_mm, steel_mm2(c.bars)))
    beam = min(beams, key=lambda b: b.width_mm * b.depth_mm, default=None)
    return Members(
        column_mm=(column.size_x_mm, column.size_y_mm),
        bars=column.bars,
        tie_mm=column.tie_mm,
        beam_mm=(beam.width_mm, beam.depth_mm) if beam else None,
    )


def _screening(standing: Standing, spectrum: Spectrum) -> Screening | None:
    if capacity := standing.survey.capacity:
        try:
            return screen(capacity, spectrum)
        except DocumentError as error:
            field, message = error.errors[0].field, error.errors[0].message
            raise DocumentError.at(f"existing.{field}", message) from error
    members = _weakest(standing)
    return screen(nearest(members), spectrum, suggested=True) if members else None


def _verdict(
    members: tuple[MemberCheck, ...], survey: Survey, selection: Selection
) -> Literal["fits", "falls_short", "not_known", "no_table"]:
    if not members:
        return "no_table"
    if survey.defects or any(member.having("short") for member in members):
        return "falls_short"
    if any(member.having("unknown") for member in members):
        return "not_known"
    # A new house may get an engineer's footings, but these are in the ground already.
    return "no_table" if selection.outcome == "engineered_foundation" else "fits"


def _new_work(selection: Selection, standing: Standing) -> NewWork:
    joint = Note(
        topic=_("Columns"),
        text=_(
            "How the new columns join the old: where the bars lap, how the laps are staggered, "
            "and how the old concrete is prepared. Get this from the engineer before casting."
        ),
        source=_("NBC 205 is written for new houses"),
        known=False,
    )
    photograph = Note(
        topic=_("Columns"),
        text=_("Photograph each lap with the old bars, with a tape, before you cast the column."),
        source=_("Our advice: the laps are hidden by the time of the inspection"),
    )
    above_ground = (note for note in selection.notes if note.topic != _("Foundation"))
    return NewWork(
        columns=tuple(c for c in selection.columns if not standing.stands(c.storey)),
        beams=tuple(b for b in selection.beams if not standing.stands(b.level)),
        laps=selection.laps,
        notes=(joint, photograph, *above_ground),
    )


def apply_survey(
    selection: Selection,
    building: Building,
    survey: Survey | None,
    z: Decimal,
    site_type: str,
    bearing_kpa: float | None,
) -> Surveyed:
    """Raises DocumentError where the survey is not of this building.

    The selection comes back without members, even where the frame fits. Drawings, bar schedules
    and quantities start from the footings, and would have the standing storeys built anew.
    """
    if survey is None:
        return Surveyed(selection, None)
    from apps.analysis.existing.sway import sway

    standing = Standing(House(building), survey)
    standing.check_fit()
    needed = required(standing.house, z, site_type, bearing_kpa)
    members = compare(needed, standing) if needed else ()
    verdict = _verdict(members, survey, selection)
    spectrum = Spectrum(float(z), site_type, importance_of(building.occupancy))
    swayed = sway(standing, needed, spectrum)
    may_build = verdict == "fits" and bool(selection.columns)
    study = ExistingStudy(
        standing_storeys=survey.storeys,
        final_storeys=standing.house.built,
        verdict=verdict,
        members=members,
        footings_compared=bool(needed and needed.footings),
        defects=tuple(dict.fromkeys(survey.defects)),
        sway=swayed if isinstance(swayed, Sway) else None,
        no_sway=None if isinstance(swayed, Sway) else swayed,
        fragility=_screening(standing, spectrum),
        new_work=_new_work(selection, standing) if may_build else None,
    )
    without_members = Selection(
        outcome=selection.outcome if verdict == "fits" else "engineered_design",
        design_storeys=selection.design_storeys if may_build else None,
        findings=(*selection.findings, *findings(study)),
        basis=selection.basis,
    )
    return Surveyed(without_members, study)
