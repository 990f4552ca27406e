"""Inspections, against a checklist made from the house's approved members."""

from datetime import date, datetime
from typing import Annotated, get_args
from uuid import UUID

from django.http import Http404
from django.shortcuts import get_object_or_404
from django.utils.translation import gettext as _
from pydantic import Field

from apps.api.endpoint import By, Endpoint, operation
from apps.api.errors import cleaned, form_errors
from apps.api.routes.documents import StoredFile, stored, upload_schema
from apps.api.shapes import EITHER, Day, Key, Person, Shape, Words, example, most, one_of
from apps.core.reading import DocumentError, FieldError
from apps.core.values import WHOLE
from apps.rud.inspection import words
from apps.rud.inspection.items import Entry, Found, Kind, Measure, Visit
from apps.submissions import workflow
from apps.submissions.construction import Construction
from apps.submissions.forms.attaching import PhotoForm
from apps.submissions.forms.inspecting import FoundForm
from apps.submissions.models import Inspection, State
from apps.submissions.workflow.inspecting import pass_obstacles

Result = Annotated[str, one_of(Inspection.Outcome)]
Reading = Annotated[Annotated[int, Field(strict=True, ge=0, le=10**6), WHOLE] | Key, EITHER]


class InspectionSummary(Shape):
    """An inspection."""

    id: UUID
    visit: Visit
    requested_at: datetime
    outcome: Result | None
    """Null until it is concluded."""
    inspected_on: date | None
    engineer: Person | None
    remarks: str
    sheet_id: UUID | None
    """The permit or certificate, once it has passed."""


class InspectionList(Shape):
    """The inspections, oldest first."""

    visits: list[Visit]
    """Those that this house needs, in order."""
    next_visit: Visit | None
    results: list[InspectionSummary]


class Measurement(Shape):
    """One thing to measure or look for. Lengths are whole millimetres."""

    key: str
    label: str
    test: Annotated[str, one_of(get_args(Measure.model_fields["test"].annotation))]
    approved: int | str
    requirement: str
    """The approved value and the test, in words."""
    must_be_seen: bool
    """No reason excuses leaving it out."""
    earlier: int | str | None
    """What fell short at an earlier inspection. It must be measured again."""
    found: int | str | None
    falls_short: bool


class ChecklistItem(Shape):
    """A member, or another part of the house."""

    key: str
    kind: Kind
    title: str
    specification: str
    measures: list[Measurement]
    unseen: str
    note: str
    is_answered: bool


class ChecklistGroup(Shape):
    """Members built alike. One answered item stands for the rest."""

    title: str
    is_answered: bool
    items: list[ChecklistItem]


class InspectionFindings(Shape):
    """The checklist, and what was found."""

    tolerance_mm: int
    obstacles: list[str]
    """Why it cannot pass."""
    groups: list[ChecklistGroup]
    photos: list[StoredFile]


class InspectionDetail(InspectionSummary):
    """An inspection, with its checklist."""

    findings: InspectionFindings | None
    """Null for the applicant until the inspection is concluded."""


class InspectionRequest(Shape):
    """The list's `next_visit`."""

    model_config = example(visit="plinth")

    visit: Visit


class Observation(Shape):
    """All that was found at one item. It replaces what was recorded before."""

    model_config = example(values={"side": 350, "bars": "8-16"}, note="Measured at the base.")

    values: Annotated[dict[Key, Reading], Field(max_length=100)] = {}
    """By the measure's key: millimetres or a count, bars such as `4-20+4-16`, or `sound` or
    `faulty`. A length may also be text with its unit."""
    unseen: Annotated[str, most(200)] = ""
    """Why anything left out could not be seen. It is printed on the permit."""
    note: Annotated[str, most(500)] = ""


class Conclusion(Shape):
    """The applicant sees the remarks."""

    model_config = example(outcome="passed", inspected_on="2026-12-20")

    outcome: Result
    inspected_on: Day
    remarks: Words = ""


def _item(entry: Entry) -> ChecklistItem:
    measures = [
        Measurement.of(
            measure,
            label=words.measure_label(measure),
            requirement=words.requirement(measure),
            earlier=entry.earlier.get(measure.key),
            found=entry.found.values.get(measure.key),
            falls_short=measure.key in entry.short,
        )
        for measure in entry.item.measures
    ]
    return ChecklistItem.of(
        entry.item,
        title=words.item_title(entry.item),
        specification=words.specification(entry.item),
        measures=measures,
        unseen=entry.found.unseen,
        note=entry.found.note,
        is_answered=entry.is_answered,
    )


def _findings(inspection: Inspection) -> InspectionFindings:
    return InspectionFindings(
        tolerance_mm=inspection.checklist.tolerance_mm,
        obstacles=pass_obstacles(inspection),
        groups=[
            ChecklistGroup.of(
                group, title=words.group_title(group.item), items=list(map(_item, group.entries))
            )
            for group in inspection.checklist.groups
        ],
        photos=stored((inspection.carried_from or inspection).photos.all()),
    )


def _found(entry: Entry, seen: Observation) -> Found:
    """Read by the page's own form, in which a bare number may be metres."""
    measures, typed = {measure.key: measure for measure in entry.item.measures}, {}
    for key, value in seen.values.items():
        if key not in measures:
            raise DocumentError.at(f"values.{key}", _("Unknown key. Check its spelling."))
        needs_unit = isinstance(value, int) and measures[key].name in words.IN_METRES
        typed[key] = f"{value} mm" if needs_unit else str(value)
    form = FoundForm(entry, {**typed, "unseen": seen.unseen, "note": seen.note})
    if errors := form_errors(form):
        raise DocumentError(
            FieldError(field=f"values.{e.field}", message=e.message) for e in errors
        )
    return form.found()


class _Inspecting(Endpoint):
    def one(self, pk: UUID) -> Inspection:
        return get_object_or_404(self.file.inspections, pk=pk)

    def detail(self, row: Inspection) -> InspectionDetail:
        findings = _findings(row) if row.outcome or not self.is_own else None
        return InspectionDetail.of(row, outcome=row.outcome or None, findings=findings)


class Inspections(_Inspecting):
    @operation("list_inspections")
    def get(self) -> InspectionList:
        """List the inspections."""
        so_far = Construction(self.file)
        return InspectionList(
            visits=list(so_far.visits),
            next_visit=so_far.next_visit if self.file.state == State.APPROVED else None,
            results=[
                InspectionSummary.of(r, outcome=r.outcome or None) for r in so_far.inspections
            ],
        )

    @operation("request_inspection", status=201)
    def post(self, body: InspectionRequest) -> InspectionDetail:
        """Ask for the next inspection.

        An engineer may ask in the applicant's place. Asking twice makes one.
        """
        return self.detail(workflow.request_inspection(self.file, self.user, body.visit))


class OneInspection(_Inspecting):
    @operation("get_inspection")
    def get(self, inspection_id: UUID) -> InspectionDetail:
        """Read an inspection and its checklist."""
        return self.detail(self.one(inspection_id))


class Recording(_Inspecting):
    @operation("record_found", By.ENGINEER)
    def put(self, inspection_id: UUID, item_key: str, body: Observation) -> ChecklistItem:
        """Record what was found at an item.

        Shortfalls are flagged in the answer. A figure that looks like a slip of unit is refused.
        """
        inspection = self.one(inspection_id)
        checklist = inspection.checklist
        entry = checklist.entry(item_key)
        if entry is None:
            raise Http404
        found = _found(entry, body)
        workflow.record_found(inspection, self.user, item_key, found)
        return _item(Entry.judged(entry.item, found, checklist.tolerance_mm, entry.earlier))


_PHOTO = upload_schema(
    "A JPEG, PNG, WebP or HEIC.",
    caption={
        "type": "string",
        "maxLength": 200,
        "description": "What it shows.",
        "examples": ["Column B2"],
    },
)


class Photos(_Inspecting):
    @operation("add_photo", By.ENGINEER, status=201, upload=_PHOTO)
    def post(self, inspection_id: UUID) -> StoredFile:
        """Add a photo."""
        inspection = self.one(inspection_id)
        data = cleaned(PhotoForm(self.request.POST, self.request.FILES))
        return stored([workflow.add_photo(inspection, self.user, data["file"], data["caption"])])[0]


class OnePhoto(_Inspecting):
    @operation("remove_photo", By.ENGINEER)
    def delete(self, inspection_id: UUID, file_id: UUID) -> None:
        """Remove a photo, before the inspection is concluded."""
        photo = get_object_or_404(self.one(inspection_id).photos, pk=file_id)
        workflow.remove_photo(photo, self.user)


class Concluding(_Inspecting):
    @operation("conclude_inspection", By.ENGINEER)
    def post(self, inspection_id: UUID, body: Conclusion) -> InspectionDetail:
        """Conclude an inspection.

        A pass orders its permit or certificate.
        """
        concluded = workflow.conclude(
            self.one(inspection_id),
            self.user,
            self.site_url,
            passed=body.outcome == Inspection.Outcome.PASSED,
            inspected_on=body.inspected_on,
            remarks=body.remarks,
        )
        return self.detail(concluded)
