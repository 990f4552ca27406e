"""The applicant's working copy."""

import secrets
from uuid import UUID

from django.core.exceptions import PermissionDenied
from django.db import transaction
from django.utils.translation import gettext as _

from apps.accounts import audit
from apps.accounts.models import User
from apps.registry import editions
from apps.sheets import services as sheets
from apps.submissions import papers
from apps.submissions.models import Application, State
from apps.submissions.steps import Draft, Tab
from apps.submissions.workflow.attaching import delete_attachments
from apps.submissions.workflow.guards import RefusedError, locked_for_applicant, locked_for_editing
from apps.ui.forms import Answers


def note_place(application: Application) -> None:
    unit = Draft(application.answers).local_unit
    if unit and unit.pk != application.local_unit_id:
        application.local_unit, application.seen_edition = unit, editions.in_force().number


@transaction.atomic
def start(user: User, key: UUID, answers: Answers) -> Application:
    """`key` comes with the form, so a double click makes one application."""
    application, created = Application.objects.get_or_create(
        pk=key, defaults={"applicant": user, "answers": answers}
    )
    if application.applicant_id != user.pk:
        raise PermissionDenied
    if created:
        note_place(application)
        application.save()
        audit.record(user, "started", application)
    return application


@transaction.atomic
def save_answers(
    application: Application, user: User, answers: Answers, tab: Tab | None = None
) -> Application:
    application = locked_for_editing(application, user)
    if tab:
        last = application.last_tabs.get(tab.step, "")
        if last != tab.follows and not last.startswith(f"{tab.name}-"):
            raise RefusedError(
                _(
                    "This step was changed in another tab. Save again to keep the answers shown "
                    "here, or open the step afresh to see the others."
                )
            )
        application.last_tabs[tab.step] = f"{tab.name}-{secrets.token_hex(4)}"
    application.answers.update(answers)
    if "local_unit" in answers:
        note_place(application)
    application.save()
    return application


@transaction.atomic
def acknowledge_edition(application: Application, user: User, number: int) -> None:
    application = locked_for_editing(application, user)
    if number == editions.in_force().number:
        application.seen_edition = number
        application.save(update_fields=["seen_edition"])


@transaction.atomic
def discard(application: Application, user: User) -> None:
    application = locked_for_editing(application, user)
    if application.state != State.DRAFT:
        raise RefusedError(_("An application that has been submitted cannot be deleted."))
    audit.record(user, "discarded", application)
    preview = application.preview
    delete_attachments(application.attachments.all())
    application.delete()
    if preview:
        sheets.discard(preview)


@transaction.atomic
def request_preview(application: Application, user: User) -> None:
    """Order the set marked "not approved". An application keeps only its latest."""
    application = locked_for_applicant(application, user)
    record, earlier = papers.current_record(application), application.preview
    if record is None or record.approval:
        raise RefusedError(_("There is nothing to make an unapproved set from."))
    if papers.current_preview(application, record):
        return
    if earlier and earlier.ready_at is None:
        raise RefusedError(_("The last set is still being prepared. Ask again in a moment."))
    application.preview = sheets.order_sheet(record)
    application.save(update_fields=["preview"])
    if earlier:
        sheets.discard(earlier)
