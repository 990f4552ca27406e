"""Making, checking and ending tokens."""

import hashlib
from datetime import timedelta
from typing import Any

from django.core.exceptions import ValidationError
from django.db import transaction
from django.db.models import QuerySet
from django.utils import timezone
from django.utils.translation import gettext as _

from apps.accounts import audit
from apps.accounts.models import User
from apps.accounts.services import readable_secret
from apps.api.models import Token

MOST_TOKENS = 20


def _digest(text: str) -> str:
    """A secret has nearly 200 random bits, so a slow hash would add nothing."""
    return hashlib.sha256(text.encode()).hexdigest()


def _unended() -> QuerySet[Token]:
    return Token.objects.filter(revoked_at=None, expires_at__gt=timezone.now())


def live(user: User) -> QuerySet[Token]:
    credential = _digest(user.get_session_auth_hash())
    return _unended().filter(user=user, credential=credential).order_by("-pk")


@transaction.atomic
def make(user: User, name: str, days: int) -> str:
    """Returns the secret. The name must be free, so reloading the page makes no second token."""
    User.objects.select_for_update(no_key=True).get(pk=user.pk)
    names = list(live(user).values_list("name", flat=True))
    if name in names:
        raise ValidationError(_("You already have a token with this name."))
    if len(names) >= MOST_TOKENS:
        text = _("An account holds %(most)d tokens at most. Revoke one first.")
        raise ValidationError(text % {"most": MOST_TOKENS})
    secret = f"naksa_{readable_secret(40)}"
    token = user.api_tokens.create(
        name=name,
        digest=_digest(secret),
        last_characters=secret[-4:],
        credential=_digest(user.get_session_auth_hash()),
        expires_at=timezone.now() + timedelta(days),
    )
    audit.record(user, "token_made", token, name=name, days=days)
    return secret


@transaction.atomic
def revoke(token: Token, actor: User | None) -> None:
    if _unended().filter(pk=token.pk).update(revoked_at=timezone.now()):
        audit.record(actor, "token_revoked", token, name=token.name)


def revoke_if_disabled(instance: User, raw: bool, **_signal: Any) -> None:
    """Enabling the account again must not bring its tokens back."""
    if not (instance.is_active or raw):
        for token in live(instance):
            revoke(token, None)


def use(secret: str) -> Token | None:
    found = _unended().filter(digest=_digest(secret), user__is_active=True)
    token = found.select_related("user").first()
    if token is None or token.credential != _digest(token.user.get_session_auth_hash()):
        return None
    now = timezone.now()
    # Reading should not take the database's write lock at every request.
    if token.last_used_at is None or now - token.last_used_at > timedelta(minutes=1):
        found.update(last_used_at=now)
    return token
