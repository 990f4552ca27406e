"""What each tool is asked, and how it answers, for its page, its route and its command."""

import json
from collections.abc import Sequence
from typing import Annotated, Any, Literal, Self, TypeVar

from django.utils.translation import gettext as _
from pydantic import Field, ValidationError, model_validator

from apps.analysis.existing.results import ExistingStudy
from apps.analysis.existing.study import apply_survey
from apps.analysis.fragility.references import Members, ReferenceName, nearest
from apps.analysis.fragility.screening import Screening, screen
from apps.analysis.nbc105 import Spectrum
from apps.analysis.soil.footing import TrialFooting
from apps.analysis.soil.study import SoilStudy, study_soil
from apps.assessments.report import Report
from apps.assessments.service import Assessment, SiteFacts, assess
from apps.core.borehole import Borehole
from apps.core.capacity import Capacity
from apps.core.document import Building, Document, Site, Value
from apps.core.numerals import exact
from apps.core.reading import MOST_BYTES, DocumentError, _without_repeats, field_errors
from apps.core.survey import Survey
from apps.core.values import Name, conflict
from apps.registry.shipped import type_of_2025
from apps.rud import engine
from apps.studies.reading.log import read_log

_MOST_FOOTINGS = 8
Q = TypeVar("Q", bound=Value)


def build_question(model: type[Q], data: Any) -> Q:
    try:
        return model.model_validate(data)
    except ValidationError as error:
        raise DocumentError(field_errors(error)) from error


def read_question(model: type[Q], raw: bytes) -> Q:
    if len(raw) > MOST_BYTES:
        raise DocumentError.at("", _("The document is over %(kb)d KB.") % {"kb": MOST_BYTES / 1024})
    try:
        data = json.loads(raw, object_pairs_hook=_without_repeats)
    except DocumentError:
        raise
    except (RecursionError, ValueError) as error:
        raise DocumentError.at("", _("This is not valid JSON.")) from error
    return build_question(model, data)


def _site_facts(site: Site) -> SiteFacts:
    """The registry is asked through an assessment, and one room is the quickest to assess."""
    room = Building(
        occupancy="-", bays_x_m=(3,), bays_y_m=(3,), storey_heights_m=(3,), departures=()
    )
    return assess(Document(site=site, building=room)).site


class SoilAnswer(SoilStudy):
    remarks: tuple[str, ...] = Field((), description="What was left unread in a CSV or xlsx file.")


class SoilQuestion(Value):
    borehole: Borehole
    footings: Annotated[tuple[TrialFooting, ...], Field(max_length=_MOST_FOOTINGS)] = Field(
        (), description="Empty: a 1.2 m strip, a 2 m isolated footing and a 5 m raft."
    )

    def answer(self, remarks: Sequence[str] = ()) -> SoilAnswer:
        return SoilAnswer(**dict(study_soil(self.borehole, self.footings)), remarks=tuple(remarks))


def answer_log_file(raw: bytes, footings: Sequence[Any] = ()) -> SoilAnswer:
    """Raises DocumentError."""
    borehole, remarks = read_log(raw)
    return build_question(SoilQuestion, {"borehole": borehole, "footings": footings}).answer(
        remarks
    )


class Place(Value):
    local_unit: Name = Field(description="Its code, or any known name.")
    district: Name | None = None
    ward: Annotated[int, Field(strict=True, ge=1, le=99)] | None = None
    subsoil: Literal["A", "B", "C", "D"] | None = Field(None, description="Absent: the registry's.")

    def spectrum(self) -> Spectrum:
        facts = _site_facts(Site(**self.model_dump(exclude={"subsoil"}), hazards=()))
        return Spectrum(facts.zoning_factor, self.subsoil or facts.site_type)


class FragilityQuestion(Value):
    """Give one of `capacity`, `reference` and `members`. With `site`, the chances are given too."""

    capacity: Capacity | None = None
    reference: ReferenceName | None = None
    members: Members | None = Field(None, description="To have the nearest reference suggested.")
    site: Place | None = None

    @model_validator(mode="after")
    def _has_one_frame(self) -> Self:
        if [self.capacity, self.reference, self.members].count(None) != 2:
            message = _("Describe the frame in one way: by its members, its name or its curve.")
            raise conflict("capacity", message)
        return self

    def answer(self) -> Screening:
        """Raises DocumentError."""
        frame = nearest(self.members) if self.members else self.capacity or str(self.reference)
        spectrum = self.site.spectrum() if self.site else None
        return screen(frame, spectrum, suggested=self.members is not None)


class ExistingAssessment(Assessment):
    """Its member lists are always empty. What may be built is in `existing.new_work`."""

    existing: ExistingStudy


class ExistingQuestion(Document):
    """A building document of the finished building, with a survey of what stands."""

    existing: Survey
    structure: None = Field(None, description="Send a designer's frame to the assessments route.")

    def report(self) -> Report:
        """Raises DocumentError."""
        site = _site_facts(self.site)
        zone = exact(site.zoning_factor), site.site_type
        as_new = engine.select(self, *zone, type_of_2025(site.code, site.ward))
        selection, study = apply_survey(
            as_new, self.building, self.existing, *zone, site.bearing_capacity_kpa
        )
        return Report(self, ExistingAssessment(**dict(selection), site=site, existing=study))
