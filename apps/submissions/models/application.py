import uuid
from functools import cached_property
from typing import TYPE_CHECKING

from django.db import models
from django.urls import reverse

from apps.accounts.models import Office, Role, User
from apps.registry.models import LocalUnit
from apps.registry.records import Frozen
from apps.sheets.models import Sheet
from apps.submissions import clock
from apps.submissions.stages import HOLDERS, UNDECIDED, WITH_THE_OFFICE, Holder, Stage, State
from apps.submissions.terms import Terms

if TYPE_CHECKING:
    from apps.submissions.models.decisions import Decision

SOONEST_DUE = ("due_on", "fiscal_year", "serial")


class Procedure(Frozen):
    """An office's terms. A change is a new row, and the latest is in force."""

    office = models.ForeignKey(Office, models.PROTECT, related_name="procedures")
    author = models.ForeignKey(User, models.PROTECT, related_name="+")
    values = models.JSONField()

    def __str__(self) -> str:
        return f"{self.office_id}: {self.pk}"

    @classmethod
    def in_force(cls, office: Office | None) -> "Procedure | None":
        return office.procedures.order_by("pk").last() if office else None

    @classmethod
    def terms_of(cls, office: Office | None) -> Terms:
        procedure = cls.in_force(office)
        return procedure.terms if procedure else Terms()

    @cached_property
    def terms(self) -> Terms:
        return Terms.model_validate(self.values)


class ApplicationQuerySet(models.QuerySet["Application"]):
    """The one place that decides who sees what."""

    def owned_by(self, user: User) -> "ApplicationQuerySet":
        return self.filter(applicant=user)

    def in_office_of(self, user: User) -> "ApplicationQuerySet":
        # A draft has no office, so no engineer sees it.
        return self.filter(office=user.office_id) if user.office_id else self.none()

    def overdue(self) -> "ApplicationQuerySet":
        return self.filter(due_on__lt=clock.today()).exclude(stage=Stage.NOTICE)

    def visible_to(self, user: User) -> "ApplicationQuerySet":
        return self.owned_by(user) | self.in_office_of(user)


class Application(models.Model):
    """`answers` is the applicant's working copy, as typed. The office reads revisions only."""

    id = models.UUIDField(primary_key=True, default=uuid.uuid4)
    applicant = models.ForeignKey(User, models.PROTECT, related_name="applications")
    state = models.CharField(max_length=20, choices=State, default=State.DRAFT)
    answers = models.JSONField(default=dict)
    # For each step, a stamp of its last save that begins with the name of the browser tab.
    last_tabs = models.JSONField(default=dict)
    # The unit that the answers name, and the edition whose values for it the owner last saw.
    local_unit = models.ForeignKey(LocalUnit, models.PROTECT, null=True, related_name="+")
    seen_edition = models.PositiveIntegerField(null=True)
    office = models.ForeignKey(Office, models.PROTECT, null=True, related_name="applications")
    fiscal_year = models.PositiveSmallIntegerField(null=True)
    serial = models.PositiveIntegerField(null=True)
    reference = models.CharField(max_length=40, blank=True)
    revision = models.OneToOneField("Revision", models.PROTECT, null=True, related_name="+")
    # Ward and plot number in one spelling, to find other files for the same plot.
    plot_key = models.CharField(max_length=80, blank=True, db_index=True)
    preview = models.OneToOneField(Sheet, models.SET_NULL, null=True, related_name="+")
    created_at = models.DateTimeField(default=clock.now)
    state_since = models.DateTimeField(default=clock.now)
    # Fixed at the first submission. Null stands for the default terms.
    procedure = models.ForeignKey(Procedure, models.PROTECT, null=True, related_name="+")
    amends = models.ForeignKey("self", models.PROTECT, null=True, related_name="amendments")
    assignee = models.ForeignKey(User, models.PROTECT, null=True, related_name="+")
    in_order_revision = models.PositiveIntegerField(null=True)
    withdrawal_reason = models.TextField(blank=True)
    # The address at which the applicant reached Naksa, for links in mail.
    site_url = models.CharField(max_length=300, blank=True)
    submitted_at = models.DateTimeField(null=True)
    decided_at = models.DateTimeField(null=True)
    build_by = models.DateField(null=True)
    is_extended = models.BooleanField(default=False)
    # workflow/moving.py alone writes these. The days are of finished stages before the decision.
    stage = models.CharField(max_length=20, choices=Stage, default=Stage.DRAFTING)
    stage_since = models.DateTimeField(default=clock.now)
    due_on = models.DateField(null=True)
    office_days = models.PositiveIntegerField(default=0)
    applicant_days = models.PositiveIntegerField(default=0)
    neighbours_days = models.PositiveIntegerField(default=0)
    # Copied from what was submitted, for lists and tallies. The rules are those of every revision.
    ward = models.PositiveSmallIntegerField(null=True)
    verdict = models.CharField(max_length=30, blank=True)
    failed_rules = models.JSONField(default=list)

    objects = ApplicationQuerySet.as_manager()

    class Meta:
        indexes = [
            models.Index(fields=["office", "state", "state_since"], name="office_queue"),
            models.Index(
                fields=["due_on"], condition=models.Q(stage=Stage.NOTICE), name="running_notices"
            ),
            # Each holds a list of the queue in its order, so a page is read without sorting.
            models.Index(
                fields=["office", *SOONEST_DUE],
                condition=models.Q(stage__in=WITH_THE_OFFICE),
                name="with_the_office",
            ),
            models.Index(fields=["office", *SOONEST_DUE], name="files_by_due_day"),
            models.Index(fields=["office", "stage", *SOONEST_DUE], name="files_by_stage"),
            models.Index(fields=["office", "ward", "fiscal_year", "serial"], name="files_by_ward"),
            # Any other mix of filters is answered from this alone, without reading the wide rows.
            models.Index(
                fields=[
                    *("office", "fiscal_year", "serial", "id"),
                    *("stage", "state", "verdict", "assignee", "ward"),
                ],
                name="files_in_brief",
            ),
        ]
        constraints = [
            models.UniqueConstraint(
                fields=["office", "fiscal_year", "serial"], name="one_file_a_number"
            ),
            models.UniqueConstraint(
                fields=["amends"],
                condition=models.Q(state__in=(State.DRAFT, *UNDECIDED)),
                name="one_open_amendment",
            ),
            models.CheckConstraint(
                condition=models.Q(state=State.DRAFT, office=None, revision=None)
                | (
                    ~models.Q(state=State.DRAFT)
                    & models.Q(office__isnull=False, revision__isnull=False)
                ),
                name="submitted_files_have_an_office_and_a_revision",
            ),
        ]

    def __str__(self) -> str:
        return self.reference or str(self.id)

    def get_absolute_url(self) -> str:
        return reverse("application", args=[self.pk])

    @property
    def is_editable(self) -> bool:
        return self.state in (State.DRAFT, State.RETURNED)

    @property
    def is_undecided(self) -> bool:
        return self.state in UNDECIDED

    @property
    def terms(self) -> Terms:
        return self.procedure.terms if self.procedure else Terms()

    @property
    def holder(self) -> Holder | None:
        return HOLDERS.get(self.stage)

    @property
    def is_overdue(self) -> bool:
        late = self.due_on is not None and self.due_on < clock.today()
        return late and self.holder != Holder.NEIGHBOURS

    @property
    def days_late(self) -> int:
        return (clock.today() - self.due_on).days if self.due_on and self.is_overdue else 0

    def days_held(self) -> dict[Holder, int]:
        """From the first submission to the decision, or to today."""
        days = {holder: int(getattr(self, f"{holder}_days")) for holder in Holder}
        if self.is_undecided and self.holder:
            days[self.holder] += clock.days_between(self.stage_since, clock.now())
        return days

    @cached_property
    def lineage(self) -> list[uuid.UUID]:
        """This file, and those that it amends."""
        return [self.pk, *(self.amends.lineage if self.amends else [])]

    def assignable(self) -> models.QuerySet[User]:
        engineers = User.objects.filter(office=self.office_id, role=Role.ENGINEER, is_active=True)
        return engineers.exclude(pk=self.applicant_id).order_by("name")

    @property
    def open_amendment(self) -> "Application | None":
        return self.amendments.filter(state__in=(State.DRAFT, *UNDECIDED)).first()

    @property
    def sheet(self) -> Sheet | None:
        return self.decision.sheet if self.decision else None

    def earlier_approvals(self) -> "ApplicationQuerySet":
        """Valid approvals for the same plot, which approving this one may replace."""
        same_plot = Application.objects.filter(office=self.office, plot_key=self.plot_key)
        valid = same_plot.filter(state=State.APPROVED)
        return valid.exclude(pk__in=self.lineage).order_by("reference")

    @property
    def decision(self) -> "Decision | None":
        """The decision on the latest revision."""
        return getattr(self.revision, "decision", None)
