"""What the engineer asks to have changed. Drafts are sent together, by returning the file."""

from datetime import datetime
from typing import Annotated, Literal

from django.db.models import Prefetch, QuerySet
from django.shortcuts import get_object_or_404

from apps.api.endpoint import By, Endpoint, operation
from apps.api.shapes import Flag, Key, Shape, example, most
from apps.submissions import sections, workflow
from apps.submissions.models import Correction, Reply

Text = Annotated[str, most(2000)]


class SentReply(Shape):
    """The applicant's answer, as it went with a revision."""

    revision: int
    text: str


class CorrectionItem(Shape):
    """A correction."""

    id: int
    target: str
    """A section of the form, or `documents:` and a kind."""
    text: str
    status: Literal["draft", "open", "resolved"]
    sent_at: datetime | None
    resolved_at: datetime | None
    replies: list[SentReply]
    unsent_answer: str | None
    """For the applicant alone: what will go with the next revision."""


class CorrectionList(Shape):
    """The corrections, oldest first."""

    targets: dict[str, str]
    """What a correction can be about, with its name in words."""
    results: list[CorrectionItem]


class CorrectionText(Shape):
    """What to change, and where."""

    model_config = example(target="documents:ownership", text="The second page is missing.")

    target: Key
    """One of the list's `targets`."""
    text: Text


class CorrectionAnswer(Shape):
    """What you changed, or why you did not."""

    model_config = example(text="Both pages are there now.")

    text: Text


class Resolution(Shape):
    """False opens the correction again."""

    model_config = example(resolved=True)

    resolved: Flag


class _Correcting(Endpoint):
    def shown(self) -> QuerySet[Correction]:
        replies = Reply.objects.select_related("revision").defer("revision__assessment")
        shown = self.file.corrections.shown_to(self.user)
        return shown.prefetch_related(Prefetch("replies", replies))

    def one(self, pk: int) -> Correction:
        return get_object_or_404(self.shown(), pk=pk)

    def item(self, row: Correction) -> CorrectionItem:
        return CorrectionItem.of(
            row,
            target=sections.target_of(row),
            replies=[SentReply.of(r, revision=r.revision.number) for r in row.replies.all()],
            unsent_answer=row.answer if self.is_own else None,
        )


class Corrections(_Correcting):
    @operation("list_corrections")
    def get(self) -> CorrectionList:
        """List the corrections.

        The applicant sees only those that were sent.
        """
        return CorrectionList(
            targets=sections.targets(self.file) if self.file.revision else {},
            results=[self.item(row) for row in self.shown()],
        )

    @operation("draft_correction", By.ENGINEER, status=201)
    def post(self, body: CorrectionText) -> CorrectionItem:
        """Draft a correction."""
        return self.item(workflow.draft_correction(self.file, self.user, body.target, body.text))


class OneCorrection(_Correcting):
    @operation("change_correction", By.ENGINEER)
    def put(self, correction_id: int, body: CorrectionText) -> CorrectionItem:
        """Change a correction that has not been sent."""
        row = self.one(correction_id)
        return self.item(
            workflow.draft_correction(self.file, self.user, **dict(body), replacing=row)
        )

    @operation("delete_correction", By.ENGINEER)
    def delete(self, correction_id: int) -> None:
        """Delete a correction that has not been sent."""
        workflow.delete_correction(self.one(correction_id), self.user)


class Answering(_Correcting):
    @operation("answer_correction", By.APPLICANT)
    def put(self, correction_id: int, body: CorrectionAnswer) -> CorrectionItem:
        """Answer a correction.

        Each open one needs an answer before the application is submitted again.
        """
        workflow.answer_corrections(self.file, self.user, {self.one(correction_id).pk: body.text})
        return self.item(self.one(correction_id))


class Resolving(_Correcting):
    @operation("resolve_correction", By.ENGINEER)
    def put(self, correction_id: int, body: Resolution) -> CorrectionItem:
        """Resolve a correction, or open it again.

        An open one blocks approval.
        """
        workflow.resolve_correction(self.one(correction_id), self.user, resolved=body.resolved)
        return self.item(self.one(correction_id))
