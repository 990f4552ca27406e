"""Where an application stands: the answer of every route that moves one."""

import uuid
from datetime import date, datetime
from typing import Annotated, Literal

from apps.api.endpoint import Endpoint
from apps.api.errors import form_errors
from apps.api.shapes import Person, Shape, one_of
from apps.core.document import Document
from apps.core.reading import FieldError
from apps.rud.members import Outcome
from apps.sheets.particulars import Particulars
from apps.submissions import notices, workflow
from apps.submissions.models import Application, Stage, State
from apps.submissions.stages import Holder
from apps.submissions.steps import Draft
from apps.submissions.whereabouts import Whereabouts

AState = Annotated[str, one_of(State)]
AStage = Annotated[str, one_of(Stage)]


class OfficeName(Shape):
    """The office that has the application."""

    name: str
    local_unit_id: str
    """The code of the local unit that it serves."""


class ApplicationSummary(Shape):
    """An application in a list."""

    id: uuid.UUID
    reference: str
    """Empty until it is submitted."""
    is_own: bool
    """You are its applicant."""
    owner_name: str
    plot_number: str
    state: AState
    """Its legal standing."""
    stage: AStage
    """Whose move comes next."""
    holder: Annotated[str, one_of(Holder)] | None
    due_on: date | None
    """The last day of this stage."""
    is_overdue: bool
    office: OfficeName | None
    assignee: Person | None
    revision: int | None
    """The number of the latest revision."""
    outcome: Outcome | None
    """Of the latest revision's assessment."""
    amends_id: uuid.UUID | None
    created_at: datetime
    submitted_at: datetime | None
    decided_at: datetime | None
    state_since: datetime
    stage_since: datetime


class WorkingCopy(Shape):
    """What the applicant has not submitted yet."""

    answers: dict[str, str | list[str] | list[dict[str, str]] | bool | None]
    """The form's fields, as typed."""
    errors: list[FieldError]
    """What is wrong with the answers, or missing from them."""
    obstacle: str | None
    """Why it cannot be submitted. Null when it can."""
    document: Document | None
    """Null, like the next three, while there are errors."""
    particulars: Particulars | None
    outcome: Outcome | None
    fingerprint: str | None
    """Send this back to submit."""
    site_values_changed: bool
    """A new edition of the registry has changed the site's values. Read the assessment again."""


class DaysHeld(Shape):
    """Days from the first submission to the decision, or to today, by who had the file."""

    office: int
    applicant: int
    neighbours: int


class Waypoint(Shape):
    """One step on an application's way."""

    title: str
    status: Literal["done", "current", "later"]


class ApplicationDetail(ApplicationSummary):
    """An application, with where it stands."""

    headline: str
    held_by: str
    """The holder, in words."""
    next_step: str
    """In words, for your side."""
    milestones: list[Waypoint]
    days_held: DaysHeld
    build_by: date | None
    is_extended: bool
    reason: str
    """Why it was withdrawn or revoked."""
    superseded_by: str | None
    """The reference of the approval that replaced this one."""
    open_amendment_id: uuid.UUID | None
    draft: WorkingCopy | None
    """For the applicant alone, while the application is a draft or is returned."""


def summary(view: Endpoint, file: Application) -> dict[str, object]:
    is_own, revision = file.applicant_id == view.user.pk, file.revision
    named = revision.particulars if revision and not (is_own and file.is_editable) else file.answers
    return {
        "is_own": is_own,
        **{name: named.get(name) or "" for name in ("owner_name", "plot_number")},
        "revision": revision and revision.number,
        "outcome": revision and revision.outcome,
    }


def _working_copy(file: Application) -> WorkingCopy:
    draft, obstacle = Draft(file.answers), None
    try:
        workflow.receiving_office(file, draft)
    except workflow.RefusedError as refusal:
        obstacle = refusal.message
    report = draft.report_if_ready()
    return WorkingCopy(
        answers=file.answers,
        errors=[error for form in draft.forms.values() for error in form_errors(form)],
        obstacle=obstacle,
        document=report.document if report else None,
        particulars=draft.particulars if report else None,
        outcome=report.assessment.outcome if report else None,
        fingerprint=draft.fingerprint if report else None,
        site_values_changed=notices.for_draft(file) is not None,
    )


def detail(view: Endpoint) -> ApplicationDetail:
    file, is_own = view.file, view.is_own
    now, ending, amendment = Whereabouts(file), getattr(file, "ending", None), file.open_amendment
    return ApplicationDetail.of(
        file,
        **summary(view, file),
        headline=now.headline,
        held_by=now.holder,
        next_step=now.next_for_applicant if is_own else now.next_for_office,
        milestones=[each._asdict() for each in now.milestones],
        days_held={holder.value: days for holder, days in file.days_held().items()},
        reason=ending.reason if ending else file.withdrawal_reason,
        superseded_by=ending.successor.reference if ending and ending.successor else None,
        open_amendment_id=amendment.pk if amendment and (is_own or amendment.reference) else None,
        draft=_working_copy(file) if is_own and file.is_editable else None,
    )


def afresh(view: Endpoint, file: Application | None = None) -> ApplicationDetail:
    """A service changes its own locked copy of the row."""
    view.open((file or view.file).pk)
    return detail(view)
