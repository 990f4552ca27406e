"""What has happened to a file, as both sides may read it."""

from collections.abc import Iterator
from datetime import datetime
from typing import NamedTuple

from django.urls import reverse
from django.utils.translation import gettext as _

from apps.submissions.fees import rupees
from apps.submissions.models import Application, State


class Event(NamedTuple):
    at: datetime
    title: str
    who: str = ""
    words: str = ""
    url: str = ""


def _rounds(file: Application) -> Iterator[Event]:
    revisions = file.revisions.select_related("decision__engineer", "decision__officer")
    for revision in revisions.defer("answers", "document", "assessment"):
        title = _("Revision %(number)d submitted") % {"number": revision.number}
        url = reverse("revision", args=[file.pk, revision.number])
        yield Event(revision.created_at, title, url=url)
        if made := getattr(revision, "decision", None):
            yield Event(
                made.decided_at, made.get_kind_display(), made.decided_by.name, made.comments
            )


def _formalities(file: Application) -> Iterator[Event]:
    if not file.terms.has_formalities:
        return
    for notice in file.neighbour_notices.select_related("engineer"):
        yield Event(notice.issued_at, _("Notice to the neighbours issued"), notice.engineer.name)
    for inquiry in file.inquiries.select_related("engineer"):
        yield Event(inquiry.recorded_at, _("Site inquiry reported"), inquiry.engineer.name)
    for payment in file.payments.filter(cancelled_at=None).select_related("recorded_by"):
        title = _("Receipt for %(amount)s recorded") % {"amount": rupees(payment.amount)}
        yield Event(payment.recorded_at, title, payment.recorded_by.name)


def _afterwards(file: Application) -> Iterator[Event]:
    for made in file.inspections.filter(carried_from=None).select_related("engineer"):
        if made.concluded_at and made.engineer:
            title = f"{made}: {made.get_outcome_display().lower()}"
            url = made.get_absolute_url()
            yield Event(made.concluded_at, title, made.engineer.name, made.remarks, url)
    if file.state in (State.WITHDRAWN, State.SUPERSEDED, State.REVOKED):
        yield Event(file.state_since, file.get_state_display(), words=file.withdrawal_reason)


def events(application: Application) -> list[Event]:
    found = [*_rounds(application), *_formalities(application), *_afterwards(application)]
    return sorted(found, key=lambda event: event.at)
