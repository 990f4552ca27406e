"""Which engineer a file is with."""

from django.db import transaction
from django.utils.translation import gettext as _

from apps.accounts import audit
from apps.accounts.models import OFFICE_ROLES, User
from apps.submissions import letters
from apps.submissions.models import Application, State
from apps.submissions.stages import UNDECIDED
from apps.submissions.workflow.guards import (
    RefusedError,
    locked_for_staff,
)
from apps.submissions.workflow.moving import settle


@transaction.atomic
def assign(application: Application, user: User, engineer: User | None) -> None:
    """Assigning directs the mail and the queue. Any engineer of the office may still act."""
    states = (*UNDECIDED, State.APPROVED)
    application = locked_for_staff(application, user, *states, roles=OFFICE_ROLES)
    if engineer and engineer not in application.assignable():
        raise RefusedError(_("Choose another of the office's engineers."), "assignee")
    if engineer == application.assignee:
        return
    application.assignee = engineer
    settle(application, user)
    audit.record(user, "assigned", application, to=engineer.pk if engineer else None)
    if engineer and engineer != user:
        letters.assigned(application, engineer)
