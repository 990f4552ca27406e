"""Codes from an authenticator app (TOTP), and recovery codes for when the phone is lost."""

from axes.utils import reset as lift_pause
from django.db import transaction
from django.utils import timezone
from django.utils.translation import gettext as _
from django.utils.translation import ngettext
from django_otp.plugins.otp_static.models import StaticDevice, StaticToken
from django_otp.plugins.otp_totp.models import TOTPDevice

from apps.accounts import audit, letters
from apps.accounts.models import Role, SignInPolicy, User
from apps.accounts.services import readable_secret
from apps.core.numerals import ascii_digits

RECOVERY_CODES = 8
_RECOVERY_LENGTH = 10


class CodeError(ValueError):
    """The code was not accepted. The message is for the user."""


def is_required() -> bool:
    return SignInPolicy.objects.filter(officials_need_second_factor=True).exists()


def owes_enrolment(user: User) -> bool:
    """While this is true, the account may do nothing but enrol."""
    return user.role != Role.APPLICANT and not user.has_second_factor and is_required()


@transaction.atomic
def set_required(actor: User, *, required: bool) -> None:
    policy = SignInPolicy(pk=1, officials_need_second_factor=required)
    policy.save()
    audit.record(actor, "sign_in_policy_changed", policy, officials_need_second_factor=required)


def _plain(code: str) -> str:
    return "".join(ascii_digits(code).lower().replace("-", " ").split())


def _wrong_code() -> CodeError:
    return CodeError(_("This code is wrong, or has been used. Enter the next one."))


@transaction.atomic
def enrol(user: User, key: str, code: str) -> list[str]:
    """Turn it on if `code` shows that the app holds `key`. Returns the recovery codes."""
    if User.objects.select_for_update(no_key=True).get(pk=user.pk).has_second_factor:
        raise CodeError(_("Two-step sign-in is already on."))
    if not TOTPDevice.objects.create(user=user, key=key).verify_token(_plain(code)):
        raise _wrong_code()
    codes = [readable_secret(_RECOVERY_LENGTH) for _code in range(RECOVERY_CODES)]
    device = StaticDevice.objects.create(user=user)
    StaticToken.objects.bulk_create(StaticToken(device=device, token=token) for token in codes)
    _mark(user, enrolled=True)
    audit.record(user, "second_factor_added", user)
    return [f"{token[:5]}-{token[5:]}" for token in codes]


def check_code(user: User, code: str) -> None:
    """Use a code up. Call this outside a transaction, whose rollback would forget a failure."""
    code = _plain(code)
    kind = StaticDevice if len(code) == _RECOVERY_LENGTH else TOTPDevice
    with transaction.atomic():
        # The lock makes simultaneous tries count one by one, and a code work once.
        device = kind.objects.select_for_update().filter(user=user).first()
        if device is None:
            raise _wrong_code()
        allowed, pause = device.verify_is_allowed()
        if allowed and device.verify_token(code):
            return
    if allowed:
        raise _wrong_code()
    seconds = int((pause["locked_until"] - timezone.now()).total_seconds()) + 1
    raise CodeError(
        ngettext(
            "After a wrong code there is a pause. Try again in %(seconds)d second.",
            "After a wrong code there is a pause. Try again in %(seconds)d seconds.",
            seconds,
        )
        % {"seconds": seconds}
    )


def recovery_codes_left(user: User) -> int:
    return int(StaticToken.objects.filter(device__user=user).count())


@transaction.atomic
def remove(actor: User | None, user: User) -> None:
    _mark(user, enrolled=False)
    for kind in (TOTPDevice, StaticDevice):
        kind.objects.filter(user=user).delete()
    lift_pause(username=user.email)
    audit.record(actor, "second_factor_removed", user)
    letters.second_factor_removed(user)


def _mark(user: User, *, enrolled: bool) -> None:
    user.has_second_factor, user.session_salt = enrolled, readable_secret(16)
    user.save(update_fields=["has_second_factor", "session_salt"])
