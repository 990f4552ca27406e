"""What was submitted, and what the office made of it. None of it ever changes."""

from functools import cached_property
from typing import TYPE_CHECKING, Any

from django.db import models
from django.utils.translation import gettext_lazy as _

from apps.accounts.models import User
from apps.assessments.report import Report
from apps.assessments.service import Assessment
from apps.core.document import Document
from apps.core.findings import Finding
from apps.registry.models import Edition
from apps.registry.records import Frozen
from apps.rud.inspection.items import VISITS, Visit
from apps.sheets.models import FigureEntry, Sheet
from apps.sheets.particulars import Particulars
from apps.submissions import clock
from apps.submissions.models.application import Application
from apps.submissions.terms import DESIGN_DOCUMENTS

if TYPE_CHECKING:
    from apps.submissions.models.attachments import Attachment

FORMAT_VERSION = 1


class Revision(Frozen):
    application = models.ForeignKey(Application, models.PROTECT, related_name="revisions")
    number = models.PositiveIntegerField()
    format_version = models.PositiveSmallIntegerField(default=FORMAT_VERSION)
    created_at = models.DateTimeField(default=clock.now)
    answers = models.JSONField()
    particulars = models.JSONField()
    document = models.JSONField()
    edition = models.ForeignKey(Edition, models.PROTECT, related_name="+")
    assessment = models.JSONField()
    outcome = models.CharField(max_length=30)
    attachments: "models.ManyToManyField[Attachment, Any]" = models.ManyToManyField(
        "Attachment", related_name="revisions"
    )

    class Meta:
        ordering = ["number"]
        constraints = [
            models.UniqueConstraint(fields=["application", "number"], name="one_revision_a_number")
        ]

    def __str__(self) -> str:
        return f"{self.application_id} r{self.number}"

    @cached_property
    def building_document(self) -> Document:
        """Far cheaper than a report, which reads the assessment and may translate it."""
        return Document.model_validate(self.document)

    @cached_property
    def english_report(self) -> Report:
        return Report(self.building_document, Assessment.model_validate(self.assessment))

    @property
    def report(self) -> Report:
        return self.english_report.translated()

    @cached_property
    def details(self) -> Particulars:
        return Particulars.model_validate(self.particulars)

    @property
    def plot_too_small(self) -> bool:
        return not self.details.can_hold(self.english_report)

    @cached_property
    def visits(self) -> tuple[Visit, ...]:
        """The inspections that it needs. An amendment keeps those of the file that it amends."""
        visits, amended = set(self.application.terms.inspections), self.application.amends
        if amended and amended.revision:
            visits |= set(amended.revision.visits)
        if "plinth" in visits and self.document.get("existing"):
            visits = (visits - {"plinth"}) | {"superstructure"}
        return tuple(visit for visit in VISITS if visit in visits)

    @cached_property
    def design_files(self) -> "list[Attachment]":
        return list(self.attachments.filter(kind__in=DESIGN_DOCUMENTS))

    @property
    def rests_on_a_designer(self) -> bool:
        """NBC 205 leaves members unselected, and a named designer has sent their own."""
        return (
            self.outcome != "rud"
            and self.details.designer is not None
            and {file.kind for file in self.design_files} == set(DESIGN_DOCUMENTS)
        )

    @property
    def is_approvable(self) -> bool:
        return self.outcome == "rud" or self.rests_on_a_designer

    @property
    def to_acknowledge(self) -> list[Finding]:
        """Each advice, and each failed rule that the design has to answer."""
        return self.report.attention if self.rests_on_a_designer else self.report.advice


class Decision(Frozen):
    """With a second signature, `officer` decided on the recommendation of `engineer`."""

    class Kind(models.TextChoices):
        APPROVE = "approve", _("Approved")
        RETURN = "return", _("Returned for changes")
        REJECT = "reject", _("Rejected")

    revision = models.OneToOneField(Revision, models.PROTECT, related_name="decision")
    kind = models.CharField(max_length=10, choices=Kind)
    engineer = models.ForeignKey(User, models.PROTECT, related_name="+")
    officer = models.ForeignKey(User, models.PROTECT, null=True, related_name="+")
    comments = models.TextField(blank=True)
    acknowledged = models.JSONField(default=list)
    decided_at = models.DateTimeField()
    sheet = models.OneToOneField(Sheet, models.PROTECT, null=True, related_name="+")

    class Meta:
        constraints = [
            models.CheckConstraint(
                condition=models.Q(kind="approve", sheet__isnull=False)
                | models.Q(kind="return", sheet=None)
                | (models.Q(kind="reject", sheet=None) & ~models.Q(comments="")),
                name="approvals_have_a_sheet_and_rejections_a_reason",
            )
        ]

    def __str__(self) -> str:
        return f"{self.kind} {self.revision_id}"

    @property
    def decided_by(self) -> User:
        return self.officer or self.engineer


class Recommendation(Frozen):
    """Passes between engineer and officer. The applicant never sees it."""

    class Kind(models.TextChoices):
        APPROVE = "approve", _("Recommends approval")
        REJECT = "reject", _("Recommends rejection")
        REFER = "refer", _("Sent back to the engineer")

    revision = models.ForeignKey(Revision, models.PROTECT, related_name="recommendations")
    kind = models.CharField(max_length=10, choices=Kind)
    author = models.ForeignKey(User, models.PROTECT, related_name="+")
    comments = models.TextField(blank=True)
    acknowledged = models.JSONField(default=list)
    replaces = models.JSONField(default=list)
    figure_entry = models.ForeignKey(FigureEntry, models.PROTECT, null=True, related_name="+")
    made_at = models.DateTimeField(default=clock.now)

    class Meta:
        ordering = ["pk"]

    def __str__(self) -> str:
        return f"{self.kind} {self.revision_id}"


class Ending(Frozen):
    """Why an approval no longer holds: it was revoked, or `successor` replaced it."""

    application = models.OneToOneField(Application, models.PROTECT, related_name="ending")
    engineer = models.ForeignKey(User, models.PROTECT, related_name="+")
    reason = models.TextField(blank=True)
    successor = models.ForeignKey(Application, models.PROTECT, null=True, related_name="+")

    class Meta:
        constraints = [
            models.CheckConstraint(
                condition=models.Q(successor__isnull=False) | ~models.Q(reason=""),
                name="a_successor_or_a_reason",
            )
        ]

    def __str__(self) -> str:
        return str(self.application_id)
