from django.db import models

from apps.accounts.models import User
from apps.submissions import clock
from apps.submissions.models.application import Application
from apps.submissions.models.decisions import Revision


class CorrectionQuerySet(models.QuerySet["Correction"]):
    def sent(self) -> "CorrectionQuerySet":
        return self.filter(sent_at__isnull=False)

    def unresolved(self) -> "CorrectionQuerySet":
        return self.filter(resolved_at=None)

    def open(self) -> "CorrectionQuerySet":
        return self.sent().unresolved()

    def unanswered(self) -> "CorrectionQuerySet":
        return self.open().filter(answer="")

    def shown_to(self, user: User) -> "CorrectionQuerySet":
        """An engineer's own application is no exception: drafts are not for its applicant."""
        return self.exclude(application__applicant=user, sent_at=None)


class Correction(models.Model):
    """`section` is a step's slug or "documents", and `document` a kind in the checklist."""

    application = models.ForeignKey(Application, models.PROTECT, related_name="corrections")
    section = models.CharField(max_length=20)
    document = models.CharField(max_length=40, blank=True)
    text = models.TextField()
    author = models.ForeignKey(User, models.PROTECT, related_name="+")
    created_at = models.DateTimeField(default=clock.now)
    sent_at = models.DateTimeField(null=True)
    resolved_at = models.DateTimeField(null=True)
    # The applicant's working copy. Submitting makes a Reply of it.
    answer = models.TextField(blank=True)

    objects = CorrectionQuerySet.as_manager()

    class Meta:
        ordering = ["pk"]
        constraints = [
            models.CheckConstraint(
                condition=models.Q(resolved_at=None) | models.Q(sent_at__isnull=False),
                name="only_sent_items_are_resolved",
            )
        ]

    def __str__(self) -> str:
        return self.text

    @property
    def status(self) -> str:
        return "resolved" if self.resolved_at else "open" if self.sent_at else "draft"


class Reply(models.Model):
    correction = models.ForeignKey(Correction, models.PROTECT, related_name="replies")
    revision = models.ForeignKey(Revision, models.PROTECT, related_name="+")
    text = models.TextField()

    class Meta:
        ordering = ["pk"]
        constraints = [
            models.UniqueConstraint(fields=["correction", "revision"], name="one_reply_a_round")
        ]

    def __str__(self) -> str:
        return self.text
