"""What was submitted, each time. A revision never changes."""

from datetime import datetime

from django.shortcuts import get_object_or_404

from apps.api.endpoint import Endpoint, operation
from apps.api.routes.documents import StoredFile, stored
from apps.api.shapes import Shape
from apps.assessments.service import Assessment
from apps.core.document import Document
from apps.rud.members import Outcome
from apps.sheets.particulars import Particulars
from apps.submissions import changes


class RevisionSummary(Shape):
    """A revision in a list."""

    number: int
    created_at: datetime
    outcome: Outcome


class RevisionList(Shape):
    """The revisions, oldest first."""

    results: list[RevisionSummary]


class RevisionDetail(RevisionSummary):
    """A revision, with its document and assessment as they were when it was submitted."""

    particulars: Particulars
    files: list[StoredFile]
    document: Document
    assessment: Assessment


class Difference(Shape):
    """One change, in words. An empty side did not exist."""

    section: str
    label: str
    before: str
    after: str


class DifferenceList(Shape):
    """Changes to answers, documents, findings and members."""

    earlier_reference: str | None
    """The application of the earlier revision. Null where there is none to compare with."""
    earlier_number: int | None
    results: list[Difference]


class Revisions(Endpoint):
    @operation("list_revisions")
    def get(self) -> RevisionList:
        """List an application's revisions."""
        rows = self.file.revisions.defer("answers", "document", "assessment")
        return RevisionList(results=[RevisionSummary.of(row) for row in rows])


class OneRevision(Endpoint):
    @operation("get_revision")
    def get(self, number: int) -> RevisionDetail:
        """Read a revision."""
        revision = get_object_or_404(self.file.revisions, number=number)
        return RevisionDetail.of(
            revision,
            particulars=revision.details,
            files=stored(revision.attachments.all()),
            document=revision.report.document,
            assessment=revision.report.assessment,
        )


class Changes(Endpoint):
    @operation("list_changes")
    def get(self, number: int) -> DifferenceList:
        """List what changed since the revision before.

        An amendment's first revision is held against the one that was approved.
        """
        found = changes.since_the_last(get_object_or_404(self.file.revisions, number=number))
        if found is None:
            return DifferenceList(earlier_reference=None, earlier_number=None, results=[])
        return DifferenceList(
            earlier_reference=found.earlier.application.reference,
            earlier_number=found.earlier.number,
            results=[
                Difference.of(row, section=title) for title, rows in found.sections for row in rows
            ],
        )
