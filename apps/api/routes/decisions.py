"""The office's review of an application, and what it decides."""

from datetime import datetime
from typing import Annotated
from uuid import UUID

from pydantic import Field

from apps.api.endpoint import By, Endpoint, operation
from apps.api.errors import cleaned
from apps.api.shapes import Id, Key, Person, Shape, Words, example, one_of
from apps.api.standing import ApplicationDetail, afresh
from apps.core.findings import Finding
from apps.rud.figure_bars import OfficeFigures
from apps.sheets.models import FigureEntry
from apps.submissions import workflow
from apps.submissions.formalities import Formalities
from apps.submissions.forms.deciding import AssignmentForm, DecisionForm
from apps.submissions.models import Decision, Recommendation

DecisionKind = Annotated[str, one_of(Decision.Kind)]
RecommendationKind = Annotated[str, one_of(Recommendation.Kind)]
Keys = Annotated[tuple[Key, ...], Field(max_length=100)]


class DecisionMade(Shape):
    """The decision on one revision."""

    revision: int
    kind: DecisionKind
    comments: str
    acknowledged: list[str]
    engineer: Person
    officer: Person | None
    """Who signed after the engineer, where the office has a second signature."""
    decided_at: datetime
    sheet_id: UUID | None


class DecisionList(Shape):
    """The decisions, oldest first."""

    results: list[DecisionMade]


class RecommendationMade(Shape):
    """What passed between engineer and officer."""

    id: int
    kind: RecommendationKind
    author: Person
    comments: str
    acknowledged: list[str]
    replaces: list[str]
    made_at: datetime


class OfficeReview(Shape):
    """What the office needs in order to decide the latest revision."""

    revision: int
    obstacles: list[str]
    """Why an undecided application cannot be approved yet."""
    is_in_order: bool
    needs_signature: bool
    """Approving or rejecting only recommends it to the officer."""
    to_acknowledge: list[Finding]
    figure_entry: int | None
    """Stands for `figure_bars`. Send it back to approve."""
    figure_bars: OfficeFigures | None
    """The office's own reading of the bars that the code only draws."""
    earlier_approvals: list[str]
    """References of valid approvals for the same plot."""
    recommendations: list[RecommendationMade]
    assignable: list[Person]


class EngineersDecision(Shape):
    """A decision on the revision that you have read."""

    model_config = example(revision=1, kind="approve", acknowledged=["design_basis"])

    revision: Id
    kind: DecisionKind
    comments: Words = ""
    """Needed to reject, or to return without corrections. An approval prints them as conditions."""
    acknowledged: Keys = ()
    """To approve: the `rule` of each finding in the review's `to_acknowledge`."""
    figure_entry: Id | None = None
    """To approve: the review's."""
    replaces: Keys = ()
    """Those of the review's `earlier_approvals` that this one supersedes."""


class InOrder(Shape):
    """The revision that you have read."""

    model_config = example(revision=1)

    revision: Id


class Signature(Shape):
    """The officer's answer to the engineer's recommendation."""

    model_config = example(recommendation=1, kind="approve")

    recommendation: Id
    """The `id` of the review's last recommendation."""
    kind: RecommendationKind
    """`refer` sends the file back to the engineer."""
    comments: Words = ""
    """Needed to reject or refer."""


class Revocation(Shape):
    """The applicant sees the reason. The public page does not show it."""

    model_config = example(reason="The land ownership certificate was cancelled.")

    reason: Words


class Assignment(Shape):
    """One of the review's `assignable`, or null for nobody."""

    model_config = example(assignee=None)

    assignee: Id | None


class Reviewing(Endpoint):
    @operation("get_review", By.OFFICE)
    def get(self) -> OfficeReview:
        """Read what stands between an application and its decision."""
        file, done = self.file, Formalities(self.file)
        entry = FigureEntry.in_force(file.office)
        return OfficeReview.of(
            done.revision,
            revision=done.revision.number,
            obstacles=workflow.obstacles(file) if file.is_undecided else [],
            is_in_order=done.is_in_order,
            needs_signature=file.terms.second_signature,
            figure_entry=entry and entry.pk,
            figure_bars=entry and entry.figures,
            earlier_approvals=[each.reference for each in file.earlier_approvals()],
            recommendations=list(done.revision.recommendations.select_related("author")),
            assignable=list(file.assignable()),
        )


class Decisions(Endpoint):
    @operation("list_decisions")
    def get(self) -> DecisionList:
        """List the decisions."""
        rows = (
            Decision.objects.filter(revision__application=self.file)
            .select_related("revision", "engineer", "officer")
            .defer("revision__assessment")
            .order_by("revision__number")
        )
        return DecisionList(results=[DecisionMade.of(r, revision=r.revision.number) for r in rows])

    @operation("decide", By.ENGINEER)
    def post(self, body: EngineersDecision) -> ApplicationDetail:
        """Approve, return or reject.

        Returning sends the drafted corrections. Approving orders the sheet.
        """
        revision, seen = self.file.revision, body.model_dump(exclude={"kind", "comments"})
        if revision and revision.number == body.revision:
            cleaned(DecisionForm(revision, dict(body)))
        review = workflow.Review(site_url=self.site_url, **seen)
        workflow.decide(self.file, self.user, body.kind, body.comments, review)
        return afresh(self)


class FindingInOrder(Endpoint):
    @operation("find_in_order", By.ENGINEER)
    def post(self, body: InOrder) -> ApplicationDetail:
        """Find a revision in order.

        Where the office has a notice, an inquiry or a fee, this starts them.
        """
        workflow.find_in_order(self.file, self.user, body.revision, self.site_url)
        return afresh(self)


class Signing(Endpoint):
    @operation("sign", By.OFFICER)
    def post(self, body: Signature) -> ApplicationDetail:
        """Grant or refuse the permit, or send the file back to the engineer."""
        workflow.sign(self.file, self.user, site_url=self.site_url, **dict(body))
        return afresh(self)


class Revoking(Endpoint):
    @operation("revoke", By.OFFICE)
    def post(self, body: Revocation) -> ApplicationDetail:
        """Revoke an approval, with the permits that followed it, for good."""
        workflow.revoke(self.file, self.user, body.reason)
        return afresh(self)


class Assigning(Endpoint):
    @operation("assign", By.OFFICE)
    def put(self, body: Assignment) -> ApplicationDetail:
        """Assign an application.

        This directs the mail and the queue. Any engineer of the office may still act.
        """
        engineer = cleaned(AssignmentForm(self.file, dict(body)))["assignee"]
        workflow.assign(self.file, self.user, engineer)
        return afresh(self)
