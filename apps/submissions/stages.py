"""Where a file can be. The state is its legal standing; the stage is whose move comes next."""

from django.db import models
from django.utils.translation import gettext_lazy as _


class State(models.TextChoices):
    DRAFT = "draft", _("Draft")
    SUBMITTED = "submitted", _("Under review")
    RETURNED = "returned", _("Returned for changes")
    ENDORSED = "endorsed", _("Awaiting signature")
    APPROVED = "approved", _("Approved")
    REJECTED = "rejected", _("Rejected")
    WITHDRAWN = "withdrawn", _("Withdrawn")
    SUPERSEDED = "superseded", _("Superseded")
    REVOKED = "revoked", _("Revoked")


UNDECIDED = (State.SUBMITTED, State.RETURNED, State.ENDORSED)


class Stage(models.TextChoices):
    DRAFTING = "drafting", _("Draft")
    CHECK = "check", _("Engineer's review")
    CORRECTIONS = "corrections", _("Corrections")
    NOTICE = "notice", _("Notice to the neighbours")
    INQUIRY = "inquiry", _("Site inquiry")
    FEE = "fee", _("Fee")
    DECISION = "decision", _("Engineer's decision")
    SIGNATURE = "signature", _("Officer's signature")
    BUILDING = "building", _("Building")
    INSPECTION = "inspection", _("Inspection")
    MENDING = "mending", _("Putting faults right")
    COMPLETED = "completed", _("Completed")
    CLOSED = "closed", _("Closed")


class Holder(models.TextChoices):
    APPLICANT = "applicant", _("The applicant")
    OFFICE = "office", _("The office")
    NEIGHBOURS = "neighbours", _("The neighbours")


# Nobody holds a file that is completed or closed.
HOLDERS: dict[str, Holder] = {
    Stage.DRAFTING: Holder.APPLICANT,
    Stage.CHECK: Holder.OFFICE,
    Stage.CORRECTIONS: Holder.APPLICANT,
    Stage.NOTICE: Holder.NEIGHBOURS,
    Stage.INQUIRY: Holder.OFFICE,
    Stage.FEE: Holder.APPLICANT,
    Stage.DECISION: Holder.OFFICE,
    Stage.SIGNATURE: Holder.OFFICE,
    Stage.BUILDING: Holder.APPLICANT,
    Stage.INSPECTION: Holder.OFFICE,
    Stage.MENDING: Holder.APPLICANT,
}
WITH_THE_OFFICE = tuple(stage for stage, holder in HOLDERS.items() if holder == Holder.OFFICE)
