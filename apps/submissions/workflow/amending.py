"""A change after approval is a new file, whose approval supersedes the old one."""

import uuid

from django.db import transaction

from apps.accounts import audit
from apps.accounts.models import User
from apps.submissions import amendments
from apps.submissions.models import Application, State
from apps.submissions.workflow.drafting import note_place
from apps.submissions.workflow.guards import RefusedError, check_state, locked_for_applicant


@transaction.atomic
def amend(application: Application, user: User) -> Application:
    """A draft with the approved answers and documents. Asking twice gives the same one."""
    application = locked_for_applicant(application, user)
    check_state(application, State.APPROVED)
    if found := amendments.obstacles(application):
        raise RefusedError(found[0])
    if begun := application.open_amendment:
        return begun
    approved = application.revision
    assert approved is not None
    amendment = Application(
        applicant=user, amends=application, answers=approved.answers, assignee=application.assignee
    )
    note_place(amendment)
    # So that its owner is told if the site's values have changed since the approval.
    amendment.seen_edition = approved.edition.number
    amendment.save(force_insert=True)
    for document in approved.attachments.all():
        document.pk, document.application = uuid.uuid4(), amendment
        document.save(force_insert=True)
    audit.record(user, "started", amendment, amends=application.reference)
    return amendment
