"""Changing an office's terms."""

from django.core.exceptions import PermissionDenied
from django.db import transaction
from django.utils.translation import gettext as _

from apps.accounts import audit
from apps.accounts.models import Office, Role, User
from apps.submissions.models import Procedure
from apps.submissions.terms import Terms
from apps.submissions.workflow.guards import RefusedError


def may_set_terms(user: User, office: Office) -> bool:
    """Not engineers, who could switch off the second signature on their own work."""
    return user.is_administrator or (user.is_officer and user.office_id == office.pk)


@transaction.atomic
def set_terms(office: Office, user: User, terms: Terms) -> None:
    if not may_set_terms(user, office):
        raise PermissionDenied
    officers = User.objects.filter(office=office, role=Role.OFFICER, is_active=True)
    if terms.second_signature and not officers.exists():
        text = _("The office has no Chief Administrative Officer's account yet. Add one first.")
        raise RefusedError(text, "second_signature")
    if terms != Procedure.terms_of(office):
        values = terms.model_dump(mode="json")
        procedure = Procedure.objects.create(office=office, author=user, values=values)
        audit.record(user, "terms_set", procedure, office=office.pk)
