"""Corrections: drafted by the engineer, sent together with a return, answered, then resolved."""

from collections.abc import Mapping

from django.db import transaction
from django.utils.translation import gettext as _

from apps.accounts import audit
from apps.accounts.models import User
from apps.submissions import clock
from apps.submissions.models import Application, Correction, State
from apps.submissions.sections import targets
from apps.submissions.workflow.guards import (
    RefusedError,
    locked_for_editing,
    locked_for_staff,
    said,
)

MOST_CORRECTIONS = 100


def _unsent(application: Application, correction: Correction) -> Correction:
    if draft := application.corrections.filter(pk=correction.pk, sent_at=None).first():
        return draft
    raise RefusedError(_("This correction has been sent or deleted, so it cannot be changed."))


@transaction.atomic
def draft_correction(
    application: Application,
    engineer: User,
    target: str,
    text: str,
    replacing: Correction | None = None,
) -> Correction:
    """`target` is one of `sections.targets`."""
    application = locked_for_staff(application, engineer, State.SUBMITTED)
    if target not in targets(application):
        raise RefusedError(_("Choose the section or document that it is about."), "target")
    section, _colon, document = target.partition(":")
    text = said(text, "text", _("Say what to change."))
    values = {"section": section, "document": document, "text": text}
    if replacing:
        application.corrections.filter(pk=_unsent(application, replacing).pk).update(**values)
    if same := application.corrections.unresolved().filter(**values).first():
        return same
    if application.corrections.count() >= MOST_CORRECTIONS:
        raise RefusedError(
            _("An application holds %(most)d corrections at most.") % {"most": MOST_CORRECTIONS}
        )
    return application.corrections.create(author=engineer, **values)


@transaction.atomic
def delete_correction(correction: Correction, engineer: User) -> None:
    application = locked_for_staff(correction.application, engineer, State.SUBMITTED)
    _unsent(application, correction).delete()


@transaction.atomic
def resolve_correction(correction: Correction, engineer: User, *, resolved: bool = True) -> None:
    application = locked_for_staff(correction.application, engineer, State.SUBMITTED)
    sent = application.corrections.sent().filter(pk=correction.pk)
    if not sent.update(resolved_at=clock.now() if resolved else None):
        raise RefusedError(_("This correction has not been sent. Delete it if it is not needed."))
    audit.record(engineer, "correction_resolved" if resolved else "correction_reopened", correction)


@transaction.atomic
def answer_corrections(application: Application, user: User, answers: Mapping[int, str]) -> None:
    """The office sees these with the next revision, and not before."""
    asked = locked_for_editing(application, user).corrections.open()
    for pk, text in answers.items():
        if not asked.filter(pk=pk).update(answer=text.strip()):
            raise RefusedError(_("This correction needs no answer."))
