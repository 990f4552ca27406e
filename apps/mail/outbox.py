"""A message's way from pending to sent. It goes at least once, or Naksa records why not."""

import logging
import re
from datetime import timedelta
from email.utils import parseaddr
from smtplib import SMTPRecipientsRefused
from uuid import UUID

from django.conf import settings
from django.core.exceptions import ValidationError
from django.core.mail import EmailMessage
from django.core.validators import validate_email
from django.utils import timezone

from apps.mail.jobs import Jobs
from apps.mail.models import Message

log = logging.getLogger(__name__)

# With the waits below, this is a little over a day of trying.
MOST_ATTEMPTS = 30
_LONGEST_SUBJECT = 200
# Control characters, and the lone surrogates that no database stores.
_UNPRINTABLE = re.compile(r"[\x00-\x08\x0b\x0c\x0e-\x1f\x7f\ud800-\udfff]")

jobs = Jobs(
    Message.objects.filter(ended_at=None),
    "apps.mail.tasks.deliver",
    first_retry=timedelta(minutes=2),
    longest_retry=timedelta(hours=1),
    log=log,
)


def send(to: str, subject: str, body: str) -> None:
    """Call this inside the transaction that the message tells of. It only writes a row."""
    message = Message.objects.create(
        to=_line(to), subject=_line(subject)[:_LONGEST_SUBJECT], body=_text(body)
    )
    jobs.nudge_on_commit(message.pk)


def _text(text: str) -> str:
    return _UNPRINTABLE.sub("\ufffd", str(text))


def _line(text: str) -> str:
    return _text(" ".join(text.split()))


def deliver(message_id: UUID | str) -> None:
    message = jobs.claim(message_id)
    if message is None:
        return
    try:
        validate_email(message.to)
        _email(message).send()
    except Exception as error:
        reason = repr(error)[:2000]
        if message.attempts >= MOST_ATTEMPTS or _is_final(error):
            log.error("Message %s was given up: %s", message.pk, reason)
            _end(message, reason)
        else:
            log.warning("Message %s will be tried again: %s", message.pk, reason)
            jobs.pending.filter(pk=message.pk).update(last_error=reason)
    else:
        _end(message, "")


def _email(message: Message) -> EmailMessage:
    domain = parseaddr(settings.DEFAULT_FROM_EMAIL)[1].rpartition("@")[2]
    # The same at each attempt, so that a mailbox can drop a repeat.
    headers = {"Message-ID": f"<{message.pk}@{domain}>", "Auto-Submitted": "auto-generated"}
    return EmailMessage(message.subject, message.body, to=[message.to], headers=headers)


def _is_final(error: Exception) -> bool:
    if isinstance(error, SMTPRecipientsRefused):
        return all(code >= 500 for code, _reply in error.recipients.values())
    return isinstance(error, ValidationError)


def _end(message: Message, error: str) -> None:
    Message.objects.filter(pk=message.pk).update(ended_at=timezone.now(), body="", last_error=error)
