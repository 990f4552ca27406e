"""Applications, from the draft to where they stand now."""

import uuid
from typing import Annotated, Literal

from django.db import transaction
from django.db.models import Q
from django.utils.translation import gettext as _
from pydantic import Field

from apps.api.answers import GivenParticulars, Typed, from_document, from_particulars
from apps.api.boxes import as_typed, boxes
from apps.api.endpoint import By, Endpoint, operation
from apps.api.shapes import (
    EITHER,
    EXAMPLE_HOUSE,
    Flag,
    Key,
    Shape,
    Words,
    example,
    most,
)
from apps.api.standing import (
    ApplicationDetail,
    ApplicationSummary,
    AStage,
    AState,
    afresh,
    detail,
    summary,
)
from apps.assessments.service import Assessment
from apps.core.document import Document
from apps.core.reading import DocumentError
from apps.submissions import search, workflow
from apps.submissions.models import Application, ApplicationQuerySet
from apps.submissions.steps import Draft, Tab
from apps.ui.forms import Answers

Answer = Annotated[
    Annotated[str, most(None)] | list[Key] | list[dict[Key, Typed]] | Flag | None, EITHER
]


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
            results=[ApplicationSummary.of(file, **summary(self, file)) for file in page],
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
