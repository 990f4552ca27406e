"""The first check, the neighbours' notice, their objections and the site inquiry."""

from datetime import date, timedelta

from django.db import transaction
from django.utils.translation import gettext as _

from apps.accounts import audit
from apps.accounts.models import OFFICE_ROLES, User
from apps.core.dates import nepal_day
from apps.sheets.models import Standing
from apps.sheets.papers import InquiryFacts, NoticeFacts
from apps.submissions import clock, letters
from apps.submissions.formalities import Formalities
from apps.submissions.models import Application, Inquiry, Objection, Stage, State
from apps.submissions.stages import UNDECIDED
from apps.submissions.workflow.approving import review_obstacles
from apps.submissions.workflow.deciding import NEWER_REVISION
from apps.submissions.workflow.guards import RefusedError, check_day, locked_for_staff, said
from apps.submissions.workflow.issuing import end_paper, issue_paper
from apps.submissions.workflow.moving import settle

MOST_OBJECTIONS = 100


@transaction.atomic
def find_in_order(application: Application, engineer: User, revision: int, site_url: str) -> None:
    """Starts the office's further steps, and issues the notice where one is needed."""
    application = locked_for_staff(application, engineer, State.SUBMITTED)
    done, terms = Formalities(application), application.terms
    if revision != done.revision.number:
        raise RefusedError(str(NEWER_REVISION))
    if not terms.has_formalities:
        raise RefusedError(_("This office has no steps between the review and the decision."))
    if done.is_in_order:
        return
    if found := review_obstacles(application):
        raise RefusedError(" ".join(found))
    if terms.notice and done.notice is None:
        closes_on = clock.today() + timedelta(terms.notice_days)
        facts = NoticeFacts(days=terms.notice_days, closes_on=closes_on)
        end_paper(application.neighbour_notices.last(), Standing.SUPERSEDED)
        application.neighbour_notices.create(
            subject=done.subject,
            engineer=engineer,
            closes_on=closes_on,
            sheet=issue_paper(application, engineer, "notice", site_url, notice=facts),
        )
    application.in_order_revision = revision
    settle(application, engineer)
    audit.record(engineer, "found_in_order", application, revision=revision)


@transaction.atomic
def record_objection(
    application: Application, user: User, objector: str, grounds: str, received_on: date
) -> Objection:
    application = locked_for_staff(application, user, *UNDECIDED, roles=OFFICE_ROLES)
    if not (application.terms.notice or application.terms.inquiry):
        raise RefusedError(_("This office holds no notice or site inquiry."))
    check_day(application, received_on, "received_on")
    if application.objections.count() >= MOST_OBJECTIONS:
        raise RefusedError(
            _("An application holds %(most)d objections at most.") % {"most": MOST_OBJECTIONS}
        )
    objection, is_new = application.objections.get_or_create(
        objector=said(objector, "objector", _("Say who objects.")),
        grounds=said(grounds, "grounds", _("Say what the objection is.")),
        received_on=received_on,
        defaults={"recorded_by": user},
    )
    if is_new:
        if application.stage in (Stage.DECISION, Stage.SIGNATURE) and application.due_on:
            longer = timedelta(application.terms.objection_days)
            application.due_on = max(
                application.due_on, nepal_day(application.stage_since) + longer
            )
        settle(application, user)
        letters.objected(application)
        audit.record(user, "objection_recorded", objection, application=str(application.pk))
    return objection


@transaction.atomic
def settle_objection(objection: Objection, user: User, settlement: str) -> None:
    application = locked_for_staff(objection.application, user, *UNDECIDED, roles=OFFICE_ROLES)
    settlement = said(settlement, "settlement", _("Say how the objection was settled."))
    if not application.objections.filter(pk=objection.pk, settlement="").update(
        settlement=settlement
    ):
        raise RefusedError(_("This objection has been settled already."))
    settle(application, user)
    audit.record(user, "objection_settled", objection, settlement=settlement)


@transaction.atomic
def record_inquiry(
    application: Application,
    engineer: User,
    site_url: str,
    *,
    held_on: date,
    present: str,
    findings: str,
    is_favourable: bool,
) -> Inquiry:
    """A later report replaces an earlier one, which is kept."""
    application = locked_for_staff(application, engineer, State.SUBMITTED)
    done = Formalities(application)
    if not application.terms.inquiry:
        raise RefusedError(_("This office holds no site inquiry."))
    if not done.is_in_order or done.awaits_notice:
        raise RefusedError(_("The inquiry follows the first check and any notice to neighbours."))
    check_day(application, held_on, "held_on")
    if done.notice and held_on <= done.notice.closes_on:
        raise RefusedError(_("On this date the neighbours could still object."), "held_on")
    report = {
        "held_on": held_on,
        "present": said(present, "present", _("Say who was present.")),
        "findings": said(findings, "findings", _("Say what was found.")),
        "is_favourable": is_favourable,
    }
    if done.inquiry and all(getattr(done.inquiry, key) == report[key] for key in report):
        return done.inquiry
    objections = [(each.objector, each.grounds, each.settlement) for each in done.objections]
    facts = InquiryFacts.model_validate({**report, "objections": objections})
    end_paper(application.inquiries.last(), Standing.SUPERSEDED)
    inquiry: Inquiry = application.inquiries.create(
        subject=done.subject,
        engineer=engineer,
        sheet=issue_paper(application, engineer, "inquiry", site_url, inquiry=facts),
        **report,
    )
    settle(application, engineer)
    audit.record(engineer, "inquiry_reported", application, favourable=is_favourable)
    return inquiry
