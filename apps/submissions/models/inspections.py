import uuid
from functools import cached_property

from django.db import models
from django.urls import reverse
from django.utils.translation import gettext_lazy as _

from apps.accounts.models import User
from apps.rud.inspection.checklist import items_for
from apps.rud.inspection.items import VISITS, Checklist, Found, Item, Visit, faults_left
from apps.rud.inspection.words import VISIT_NAMES
from apps.sheets.models import Sheet
from apps.submissions import clock
from apps.submissions.models.application import Application


def items_of(application: Application, visit: Visit) -> list[Item]:
    """From the approval sheet's own record, so that the office's figure-only bars count too."""
    assert application.sheet is not None and application.revision is not None
    record, visits = application.sheet.content, application.revision.visits
    return items_for(visit, visits, record.document.building, record.assessment.to_build)


class Inspection(models.Model):
    """`found` is the engineer's working copy. Concluding freezes the checklist in `result`."""

    class Outcome(models.TextChoices):
        PASSED = "passed", _("Passed")
        FAILED = "failed", _("Not passed")

    id = models.UUIDField(primary_key=True, default=uuid.uuid4)
    application = models.ForeignKey(Application, models.PROTECT, related_name="inspections")
    visit = models.CharField(max_length=20, choices=VISIT_NAMES)
    requested_at = models.DateTimeField(default=clock.now)
    found = models.JSONField(default=dict)
    outcome = models.CharField(max_length=10, choices=Outcome, blank=True)
    result = models.JSONField(null=True)
    remarks = models.TextField(blank=True)
    inspected_on = models.DateField(null=True)
    engineer = models.ForeignKey(User, models.PROTECT, null=True, related_name="+")
    concluded_at = models.DateTimeField(null=True)
    sheet = models.OneToOneField(Sheet, models.PROTECT, null=True, related_name="+")
    carried_from = models.ForeignKey("self", models.PROTECT, null=True, related_name="+")

    class Meta:
        ordering = ["requested_at"]
        constraints = [
            models.UniqueConstraint(
                fields=["application", "visit"],
                condition=~models.Q(outcome="failed"),
                name="one_open_or_passed_inspection_a_visit",
            ),
            models.CheckConstraint(
                condition=models.Q(outcome="passed", sheet__isnull=False)
                | (~models.Q(outcome="passed") & models.Q(sheet=None)),
                name="a_pass_has_its_paper",
            ),
        ]

    def __str__(self) -> str:
        return str(self.get_visit_display())

    def get_absolute_url(self) -> str:
        return reverse("inspection", args=[self.application_id, self.pk])

    @property
    def kind(self) -> Visit:
        return next(visit for visit in VISITS if visit == self.visit)

    @cached_property
    def checklist(self) -> Checklist:
        if self.result is not None:
            return Checklist.model_validate(self.result)
        found = {key: Found.model_validate(each) for key, each in self.found.items()}
        tolerance = self.application.terms.tolerance_mm
        faults = faults_left(each.checklist for each in concluded_for(self.application))
        return Checklist.of(items_of(self.application, self.kind), found, tolerance, faults)


def concluded_for(application: Application) -> models.QuerySet[Inspection]:
    """Oldest first, with those of the files that it amends."""
    made = Inspection.objects.filter(application__in=application.lineage, carried_from=None)
    return made.exclude(outcome="").order_by("concluded_at")
