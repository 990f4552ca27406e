"""The end of an approval: it is revoked, or another supersedes it."""

from typing import Any

from django.db import transaction
from django.utils.translation import gettext as _

from apps.accounts.models import OFFICE_ROLES, User
from apps.sheets import services as sheets
from apps.sheets.models import Standing
from apps.submissions.models import Application, Ending, State
from apps.submissions.workflow.guards import (
    RefusedError,
    check_staff,
    locked,
    said,
)
from apps.submissions.workflow.moving import move


def end_approval(application: Application, user: User, state: State, **why: Any) -> None:
    check_staff(application, user, *OFFICE_ROLES)
    if application.state != State.APPROVED or application.sheet is None:
        raise RefusedError(_("%(file)s has no valid approval.") % {"file": application.reference})
    Ending.objects.create(application=application, engineer=user, **why)
    permits = [each.sheet for each in application.inspections.all() if each.sheet]
    for sheet in (application.sheet, *permits):
        sheets.end(sheet, Standing(state.value))
    move(application, state, user)


@transaction.atomic
def revoke(application: Application, engineer: User, reason: str) -> None:
    reason = said(reason, "reason", _("Say why the approval is revoked."))
    end_approval(locked(application), engineer, State.REVOKED, reason=reason)
