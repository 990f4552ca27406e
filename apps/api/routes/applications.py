"""Applications, from the draft to where they stand now."""

import uuid
from datetime import date, datetime
from typing import Annotated, Literal

from django.db import transaction
from django.db.models import Q
from django.utils.translation import gettext as _
from pydantic import Field

from apps.api.answers import (
    GivenParticulars,
    Typed,
    as_typed,
    boxes,
    from_document,
    from_particulars,
)
from apps.api.endpoint import By, Endpoint, operation
from apps.api.errors import form_errors
from apps.api.shapes import (
    EITHER,
    EXAMPLE_HOUSE,
    Flag,
    Key,
    Person,
    Shape,
    Words,
    example,
    most,
    one_of,
)
from apps.assessments.service import Assessment
from apps.core.document import Document
from apps.core.reading import DocumentError, FieldError
from apps.rud.members import Outcome
from apps.sheets.particulars import Particulars
from apps.submissions import notices, search, workflow
from apps.submissions.models import Application, ApplicationQuerySet, Stage, State
from apps.submissions.stages import Holder
from apps.submissions.steps import Draft, Tab
from apps.submissions.whereabouts import Whereabouts
from apps.ui.forms import Answers

AState = Annotated[str, one_of(State)]
AStage = Annotated[str, one_of(Stage)]
Answer = Annotated[
    Annotated[str, most(None)] | list[Key] | list[dict[Key, Typed]] | Flag | None, EITHER
]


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


class ApplicationPage(Shape):
    """One page of applications."""

    count: int
    """On all pages."""
    next_page: int | None
    results: list[ApplicationSummary]


class Search(Shape):
    state: AState | None = None
    """Only those in this state."""
    stage: AStage | None = None
    """Only those at this stage."""
    scope: Literal["own", "office", "assigned"] | None = None
    """Your own, your office's, or those assigned to you. By default, all that you may see."""
    overdue: Literal["true", "false"] | None = None
    """Only those that are, or are not, past their due date."""
    q: Key = ""
    """Part of the reference, or of the submitted owner's name or plot number."""
    order: Literal["newest", "oldest"] = "newest"
    """By when they were created."""
    page: Annotated[int, Field(ge=1, le=10**6)] = 1
    """A page past the last is empty."""
    page_size: Annotated[int, Field(ge=1, le=100)] = 25
    """How many a page holds."""


class DraftChange(Shape):
    """Send `document` and `particulars`, together or apart, or else `answers`."""

    model_config = example(
        document=EXAMPLE_HOUSE,
        particulars={
            "owner_name": "Demo owner",
            "owner_phone": "9841000000",
            "plot_number": "1234",
            "area_sq_ft": "4 aana 2 paisa",
        },
    )

    document: Document | None = None
    """Replaces the whole document. `site.ward` is required."""
    particulars: GivenParticulars | None = None
    """Replaces all the particulars."""
    answers: dict[Key, Answer] = {}
    """Fields of the form, as a person would type them. Others are left as they are."""


class Submission(Shape):
    """The applicant's word on what they have checked."""

    model_config = example(fingerprint="9f2c41d7" * 8, confirm=True)

    fingerprint: Annotated[str, most(64)]
    """The draft's. It is refused if the answers or the site's values have changed since."""
    confirm: Flag
    """Must be true: the answers are true, and you are the owner or have the owner's consent."""


class Withdrawal(Shape):
    """The office sees the reason."""

    model_config = example(reason="The plot has been sold.")

    reason: Words = ""


def _summary(view: Endpoint, file: Application) -> dict[str, object]:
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
        **_summary(view, file),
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


def _answers(change: DraftChange) -> Answers:
    if change.answers and (change.document or change.particulars):
        raise DocumentError.at("answers", _("Send these without a document or particulars."))
    return {
        **(from_document(change.document) if change.document else {}),
        **(from_particulars(change.particulars) if change.particulars else {}),
        **as_typed(change.answers),
    }


class Applications(Endpoint):
    def _named(self, text: str) -> ApplicationQuerySet:
        """An office's files are many, so they are found as the queue finds them."""
        own = Application.objects.owned_by(self.user).filter(
            Q(reference__icontains=text)
            | Q(revision__particulars__owner_name__icontains=text)
            | Q(revision__particulars__plot_number__icontains=text)
        )
        if self.user.office_id is None:
            return own
        office = search.matching(
            Application.objects.in_office_of(self.user), self.user.office_id, text
        )
        return Application.objects.filter(
            Q(pk__in=own.values("pk")) | Q(pk__in=office.values("pk"))
        )

    def _found(self, query: Search) -> ApplicationQuerySet:
        files = self._named(query.q) if query.q else Application.objects.visible_to(self.user)
        late = Q(pk__in=files.overdue().values("pk"))
        for applies, condition in (
            (query.state, Q(state=query.state)),
            (query.stage, Q(stage=query.stage)),
            (query.scope == "own", Q(applicant=self.user)),
            (query.scope == "assigned", Q(assignee=self.user)),
            (query.overdue, late if query.overdue == "true" else ~late),
        ):
            files = files.filter(condition) if applies else files
        return files.in_office_of(self.user) if query.scope == "office" else files

    @operation("list_applications")
    def get(self, query: Search) -> ApplicationPage:
        """List your own applications and your office's."""
        files = self._found(query)
        count, end = files.count(), query.page * query.page_size
        page = (
            files.select_related("office", "assignee", "revision")
            .defer("revision__answers", "revision__document", "revision__assessment")
            .order_by("-created_at" if query.order == "newest" else "created_at", "pk")
        )[end - query.page_size : end]
        return ApplicationPage(
            count=count,
            next_page=query.page + 1 if end < count else None,
            results=[ApplicationSummary.of(file, **_summary(self, file)) for file in page],
        )

    @operation("create_application", By.APPLICANT, status=201)
    def post(self, body: DraftChange) -> ApplicationDetail:
        """Start a draft.

        It opens in the browser too. A document that the form could not hold exactly is refused.
        """
        return afresh(self, workflow.start(self.user, uuid.uuid4(), _answers(body)))


class OneApplication(Endpoint):
    @operation("get_application")
    def get(self) -> ApplicationDetail:
        """Read where an application stands."""
        return detail(self)

    @operation("change_draft", By.APPLICANT)
    def patch(self, body: DraftChange) -> ApplicationDetail:
        """Change a draft, or an application that was returned."""
        given = _answers(body)
        with transaction.atomic():
            file = workflow.save_answers(self.file, self.user, {})
            for step, names in boxes().items():
                if own := {name: given[name] for name in names if name in given}:
                    # As a tab of its own, so that an open page cannot undo this unawares.
                    tab = Tab(step, uuid.uuid4().hex, file.last_tabs.get(step, ""))
                    workflow.save_answers(file, self.user, own, tab)
        return afresh(self)

    @operation("delete_draft", By.APPLICANT)
    def delete(self) -> None:
        """Delete a draft that was never submitted, with its documents."""
        workflow.discard(self.file, self.user)


class DraftAssessment(Shape):
    """The assessment of a draft, under the edition in force."""

    fingerprint: str
    assessment: Assessment


class Assessing(Endpoint):
    @operation("assess_draft", By.APPLICANT, conflicts=True)
    def get(self) -> DraftAssessment:
        """Assess a draft as it stands.

        What was submitted has its assessment in its revision.
        """
        draft = Draft(self.file.answers)
        report = draft.report_if_ready() if self.file.is_editable else None
        if report is None:
            raise workflow.RefusedError(_("There is no finished draft to assess."))
        return DraftAssessment(fingerprint=draft.fingerprint, assessment=report.assessment)


class Submitting(Endpoint):
    @operation("submit_application", By.APPLICANT)
    def post(self, body: Submission) -> ApplicationDetail:
        """Submit a draft, or submit again after corrections.

        This freezes a revision. The first one gives the application its reference number.
        """
        if not body.confirm:
            raise DocumentError.at("confirm", _("Must be true."))
        workflow.submit(self.file, self.user, body.fingerprint, self.site_url)
        return afresh(self)


class Withdrawing(Endpoint):
    @operation("withdraw_application", By.APPLICANT)
    def post(self, body: Withdrawal) -> ApplicationDetail:
        """Withdraw an undecided application, for good."""
        workflow.withdraw(self.file, self.user, body.reason)
        return afresh(self)


class Amending(Endpoint):
    @operation("amend_application", By.APPLICANT)
    def post(self) -> ApplicationDetail:
        """Start an amendment of an approved application.

        The answer is a new draft with the approved answers and documents, or the amendment that
        is already under way.
        """
        return afresh(self, workflow.amend(self.file, self.user))
