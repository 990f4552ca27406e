"""What each tool is asked, and how it answers, for its page, its route and its command."""

from collections.abc import Sequence
from typing import Annotated, Any, Literal, Self

from django.utils.translation import gettext as _
from pydantic import Field, model_validator

from apps.analysis.fragility.references import Members, ReferenceName, nearest
from apps.analysis.fragility.screening import Screening, screen
from apps.analysis.nbc105 import Spectrum
from apps.analysis.soil.footing import TrialFooting
from apps.analysis.soil.study import SoilStudy, study_soil
from apps.assessments.service import site_facts
from apps.core.borehole import Borehole
from apps.core.capacity import Capacity
from apps.core.document import Document, Site, Value
from apps.core.reading import build_question
from apps.core.survey import Survey
from apps.core.values import Name, conflict
from apps.studies.reading.log import read_log

_MOST_FOOTINGS = 8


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
        facts = site_facts(Site(**self.model_dump(exclude={"subsoil"}), hazards=()))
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


class ExistingQuestion(Document):
    """A building document of the finished building, with a survey of what stands."""

    existing: Survey
    structure: None = Field(None, description="Send a designer's frame to the assessments route.")
