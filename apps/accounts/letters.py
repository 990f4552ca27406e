"""Mail about an account. It never quotes the account's name, which anyone could have typed."""

from contextlib import AbstractContextManager

from django.conf import settings
from django.utils import translation
from django.utils.translation import gettext as _

from apps.accounts.models import User
from apps.mail import outbox


def language_of(user: User) -> AbstractContextManager[None]:
    return translation.override(user.language or settings.LANGUAGE_CODE)


def password_reset(user: User, link: str) -> None:
    with language_of(user):
        body = _(
            "Someone asked to reset the password of your Naksa account. "
            "Choose a new one with this link, which works once, for three days:\n\n"
            "%(link)s\n\n"
            "If you did not ask, ignore this message. Your password has not changed."
        )
        outbox.send(user.email, _("Reset your Naksa password"), body % {"link": link})


def invitation(official: User, link: str) -> None:
    with language_of(official):
        body = _(
            "You have a Naksa account at %(office)s. "
            "Choose its password with this link, which works once, for three days:\n\n"
            "%(link)s\n\n"
            "Then sign in as %(email)s."
        ) % {"office": official.office, "link": link, "email": official.email}
        outbox.send(official.email, _("Choose your Naksa password"), body)


def second_factor_removed(user: User) -> None:
    with language_of(user):
        body = _(
            "Your Naksa account no longer asks for a code from your phone. "
            "You can turn that on again on your account page.\n\n"
            "If you did not ask for this, change your password and tell the administrator."
        )
        outbox.send(user.email, _("Two-step sign-in is off"), body)
