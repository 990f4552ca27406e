import uuid

from django.db import models
from django.urls import reverse

from apps.accounts.models import User
from apps.submissions import clock
from apps.submissions.models.application import Application
from apps.submissions.terms import DESIGN_DOCUMENTS, DOCUMENTS, OTHER_DOCUMENT


class AttachmentQuerySet(models.QuerySet["Attachment"]):
    def documents(self) -> "AttachmentQuerySet":
        return self.filter(inspection=None)

    def current(self) -> "AttachmentQuerySet":
        return self.documents().filter(set_aside_at=None)

    def shown_to(self, user: User) -> "AttachmentQuerySet":
        """Neither side sees what the other has not sent yet."""
        own = models.Q(application__applicant=user) & (
            models.Q(inspection=None) | models.Q(inspection__concluded_at__isnull=False)
        )
        if not user.office_id:
            return self.filter(own)
        sent = models.Q(revisions__isnull=False) | models.Q(inspection__isnull=False)
        theirs = models.Q(application__office=user.office_id) & ~models.Q(
            application__applicant=user
        )
        return self.filter(own | (theirs & sent)).distinct()


class Attachment(models.Model):
    """A document, or a photo of an inspection. An amendment's rows share their files."""

    id = models.UUIDField(primary_key=True, default=uuid.uuid4)
    application = models.ForeignKey(Application, models.CASCADE, related_name="attachments")
    inspection = models.ForeignKey("Inspection", models.PROTECT, null=True, related_name="photos")
    kind = models.CharField(max_length=40)
    # The office's own name for a document, or a photo's caption.
    caption = models.CharField(max_length=200, blank=True)
    name = models.CharField(max_length=200)
    file = models.FileField()
    thumbnail = models.FileField(blank=True)
    content_type = models.CharField(max_length=40)
    size = models.PositiveIntegerField()
    sha256 = models.CharField(max_length=64)
    uploaded_by = models.ForeignKey(User, models.PROTECT, related_name="+")
    uploaded_at = models.DateTimeField(default=clock.now)
    set_aside_at = models.DateTimeField(null=True)

    objects = AttachmentQuerySet.as_manager()

    class Meta:
        ordering = ["uploaded_at", "id"]

    def __str__(self) -> str:
        return self.name

    def get_absolute_url(self) -> str:
        return reverse("attachment", args=[self.application_id, self.pk])

    @property
    def label(self) -> str:
        known = {**DOCUMENTS, **DESIGN_DOCUMENTS, **OTHER_DOCUMENT}
        return str(known.get(self.kind, self.caption))
