"""Having the role raises PermissionDenied when it fails; the state allowing it, RefusedError."""

from datetime import date

from django.core.exceptions import PermissionDenied
from django.utils.translation import gettext as _

from apps.accounts.models import Role, User
from apps.core.dates import nepal_day
from apps.submissions import clock
from apps.submissions.models import Application, Revision, State


class RefusedError(Exception):
    """The person has the role, but the application does not allow this now."""

    def __init__(self, message: str, field: str | None = None) -> None:
        super().__init__(message)
        self.message, self.field = message, field


def locked(application: Application) -> Application:
    return Application.objects.select_for_update().get(pk=application.pk)


def locked_for_applicant(application: Application, user: User) -> Application:
    application = locked(application)
    if application.applicant_id != user.pk:
        raise PermissionDenied
    return application


def locked_for_editing(application: Application, user: User) -> Application:
    application = locked_for_applicant(application, user)
    if not application.is_editable:
        raise RefusedError(
            _("This application can no longer be changed. Its status is: %(state)s.")
            % {"state": application.get_state_display().lower()}
        )
    return application


def check_staff(application: Application, user: User, *roles: Role) -> Revision:
    """Engineers, unless other roles are named."""
    of_the_office = user.office_id is not None and user.office_id == application.office_id
    if not (of_the_office and application.revision and user.role in (roles or [Role.ENGINEER])):
        raise PermissionDenied
    if application.applicant_id == user.pk:
        raise RefusedError(_("This is your own application, so another engineer must decide it."))
    return application.revision


def check_state(application: Application, *states: State) -> None:
    if application.state not in states:
        raise RefusedError(
            _("That cannot be done now. The application's status is: %(state)s.")
            % {"state": application.get_state_display().lower()}
        )


def locked_for_staff(
    application: Application, user: User, *states: State, roles: tuple[Role, ...] = ()
) -> Application:
    application = locked(application)
    check_staff(application, user, *roles)
    check_state(application, *states)
    return application


def said(text: str, field: str, otherwise: str) -> str:
    if not text.strip():
        raise RefusedError(otherwise, field)
    return text.strip()


def check_day(application: Application, day: date, field: str) -> None:
    """Something that happened to this file did so between its submission and today."""
    assert application.submitted_at is not None
    if day > clock.today():
        raise RefusedError(_("This date has not come yet."), field)
    if day < nepal_day(application.submitted_at):
        raise RefusedError(_("This date is before the application was submitted."), field)
