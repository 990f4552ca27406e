"""The optional steps between the first check and the decision."""

from django.db import models
from django.utils.translation import gettext_lazy as _

from apps.accounts.models import Office, User
from apps.registry.records import Frozen
from apps.sheets.models import Sheet
from apps.submissions import clock
from apps.submissions.models.application import Application


class NeighbourNotice(Frozen):
    """`subject` is a digest of the plot and the outline that the neighbours were told of."""

    application = models.ForeignKey(Application, models.PROTECT, related_name="neighbour_notices")
    subject = models.CharField(max_length=64)
    engineer = models.ForeignKey(User, models.PROTECT, related_name="+")
    issued_at = models.DateTimeField(default=clock.now)
    closes_on = models.DateField()
    sheet = models.OneToOneField(Sheet, models.PROTECT, related_name="+")

    class Meta:
        ordering = ["pk"]

    def __str__(self) -> str:
        return f"{self.application_id}: {self.closes_on}"

    @property
    def is_running(self) -> bool:
        return clock.today() <= self.closes_on


class Objection(models.Model):
    application = models.ForeignKey(Application, models.PROTECT, related_name="objections")
    objector = models.CharField(max_length=120)
    grounds = models.TextField()
    received_on = models.DateField()
    recorded_by = models.ForeignKey(User, models.PROTECT, related_name="+")
    settlement = models.TextField(blank=True)

    class Meta:
        ordering = ["pk"]

    def __str__(self) -> str:
        return self.objector


class Inquiry(Frozen):
    application = models.ForeignKey(Application, models.PROTECT, related_name="inquiries")
    subject = models.CharField(max_length=64)
    engineer = models.ForeignKey(User, models.PROTECT, related_name="+")
    recorded_at = models.DateTimeField(default=clock.now)
    held_on = models.DateField()
    present = models.TextField()
    findings = models.TextField()
    is_favourable = models.BooleanField()
    sheet = models.OneToOneField(Sheet, models.PROTECT, related_name="+")

    class Meta:
        ordering = ["pk"]

    def __str__(self) -> str:
        return f"{self.application_id}: {self.held_on}"


class Payment(models.Model):
    """Made at the counter or a bank. One entered by mistake is cancelled, never removed."""

    class Purpose(models.TextChoices):
        FEE = "fee", _("Permit fee")
        EXTENSION = "extension", _("More time to build")

    application = models.ForeignKey(Application, models.PROTECT, related_name="payments")
    office = models.ForeignKey(Office, models.PROTECT, related_name="+")
    fiscal_year = models.PositiveSmallIntegerField()
    purpose = models.CharField(max_length=12, choices=Purpose, default=Purpose.FEE)
    amount = models.DecimalField(max_digits=14, decimal_places=2)
    receipt_number = models.CharField(max_length=40)
    paid_on = models.DateField()
    recorded_by = models.ForeignKey(User, models.PROTECT, related_name="+")
    recorded_at = models.DateTimeField(default=clock.now)
    cancelled_at = models.DateTimeField(null=True)

    class Meta:
        ordering = ["pk"]
        constraints = [
            models.UniqueConstraint(
                fields=["office", "fiscal_year", "receipt_number"],
                condition=models.Q(cancelled_at=None),
                name="one_use_of_a_receipt",
            )
        ]

    def __str__(self) -> str:
        return self.receipt_number
