"""Handing a file to its office, and taking it back."""

from django.db import transaction
from django.db.models import Max
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy, ngettext

from apps.accounts.models import Office, User
from apps.core.dates import fiscal_year
from apps.core.numerals import ascii_digits
from apps.core.reading import DocumentError
from apps.core.words import listed
from apps.registry.places import Place
from apps.submissions import amendments, checklist, clock
from apps.submissions.models import Application, Procedure, Reply, Revision, State
from apps.submissions.stages import UNDECIDED
from apps.submissions.steps import Draft
from apps.submissions.workflow.guards import (
    RefusedError,
    check_state,
    locked_for_applicant,
    locked_for_editing,
)
from apps.submissions.workflow.issuing import end_hearing_papers
from apps.submissions.workflow.moving import move

NO_OFFICE = gettext_lazy(
    "%(unit)s does not take applications through Naksa yet. Your draft is kept."
)


def _check_amendment(application: Application, draft: Draft) -> None:
    if found := amendments.obstacles(application.amends):
        raise RefusedError(found[0])
    approved = application.amends.revision if application.amends else None
    if approved is None or draft.report.outcome == "rud":
        return
    sent = application.attachments.current().filter(kind="calculations")
    old = approved.attachments.filter(kind="calculations").values("sha256")
    is_stale = sent.exists() and not sent.exclude(sha256__in=old).exists()
    if is_stale and amendments.is_reframed(approved.building_document, draft.report.document):
        raise RefusedError(_("The frame has changed. Add the designer's new calculations."))


def _check_whole(application: Application, draft: Draft) -> None:
    if draft.report.outcome == "incomplete":
        raise RefusedError(_("Add the test pits or a soil report before you submit."))
    if missing := checklist.missing(checklist.of_draft(application, draft)):
        text = _("Add these documents before you submit: %(documents)s.")
        raise RefusedError(text % {"documents": listed(missing)})
    if count := application.corrections.unanswered().count():
        text = ngettext(
            "Answer the engineer's correction before you submit: %(count)d is left.",
            "Answer the engineer's corrections before you submit: %(count)d are left.",
            count,
        )
        raise RefusedError(text % {"count": count})


def receiving_office(application: Application, draft: Draft) -> Office:
    """The office that would take this draft now, or the reason why none would."""
    if step := draft.first_unfinished:
        raise RefusedError(_("Finish “%(step)s” first.") % {"step": step.title})
    try:
        site = draft.report.assessment.site
    except DocumentError as error:
        raise RefusedError(error.errors[0].message) from error
    bound = application.office or (application.amends.office if application.amends else None)
    if bound and bound.local_unit_id != site.code:
        raise RefusedError(
            _("This file is with %(office)s. For a plot elsewhere, start a new application.")
            % {"office": bound}
        )
    _check_amendment(application, draft)
    _check_whole(application, draft)
    office = Office.serving(site.code)
    if office is None or bound not in (None, office):
        raise RefusedError(NO_OFFICE % {"unit": Place.of(site).name})
    return office


def _register(application: Application, office: Office) -> None:
    # Locking the office makes simultaneous submissions take their numbers in turn.
    Office.objects.select_for_update(no_key=True).get(pk=office.pk)
    application.submitted_at = clock.now()
    year = fiscal_year(application.submitted_at)
    last = office.applications.filter(fiscal_year=year).aggregate(last=Max("serial"))["last"]
    application.office, application.fiscal_year = office, year
    application.procedure = Procedure.in_force(office)
    application.serial = (last or 0) + 1
    application.reference = (
        f"{'DEMO-' if office.is_demo else ''}{office.local_unit_id}"
        f"-{year}-{(year + 1) % 100:02}-{application.serial:04}"
    )


def _freeze(application: Application, draft: Draft) -> Revision:
    revision: Revision = Revision.objects.create(
        application=application,
        number=application.revisions.count() + 1,
        answers=application.answers,
        particulars=draft.particulars.model_dump(mode="json"),
        document=draft.report.document.model_dump(mode="json"),
        edition=draft.edition,
        assessment=draft.english_report.assessment.model_dump(mode="json"),
        outcome=draft.report.outcome,
    )
    revision.attachments.set(application.attachments.current())
    answered = application.corrections.open()
    Reply.objects.bulk_create(
        Reply(correction=each, revision=revision, text=each.answer) for each in answered
    )
    answered.update(answer="")
    return revision


@transaction.atomic
def submit(application: Application, user: User, fingerprint: str, site_url: str = "") -> Revision:
    application = locked_for_editing(application, user)
    draft = Draft(application.answers)
    office = receiving_office(application, draft)
    if fingerprint != draft.fingerprint:
        raise RefusedError(
            _("The answers or the site's values changed after this page opened. Check them again.")
        )
    if application.office is None:
        _register(application, office)
    application.revision = revision = _freeze(application, draft)
    application.seen_edition = draft.edition.number
    application.site_url = site_url or application.site_url
    plot = "".join(ascii_digits(draft.particulars.plot_number).split())
    application.plot_key = f"{draft.report.assessment.site.ward}/{plot}"
    move(application, State.SUBMITTED, user)
    return revision


@transaction.atomic
def withdraw(application: Application, user: User, reason: str = "") -> None:
    application = locked_for_applicant(application, user)
    check_state(application, *UNDECIDED)
    application.withdrawal_reason = reason.strip()
    end_hearing_papers(application)
    move(application, State.WITHDRAWN, user)
