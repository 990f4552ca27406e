"""Changes to offices and officials, each with its audit entry."""

from django.contrib.auth.tokens import default_token_generator
from django.db import transaction
from django.urls import reverse
from django.utils.crypto import get_random_string
from django.utils.encoding import force_bytes
from django.utils.http import urlsafe_base64_encode

from apps.accounts import audit
from apps.accounts.models import Office, Role, User


def readable_secret(length: int) -> str:
    """Nearly five bits a character, without those that are mistaken for one another."""
    return get_random_string(length, "abcdefghjkmnpqrstuvwxyz23456789")


def generated_password() -> str:
    return "-".join(readable_secret(4) for _ in range(4))


@transaction.atomic
def save_office(actor: User, office: Office) -> None:
    action = "office_changed" if office.pk else "office_created"
    office.save()
    audit.record(actor, action, office, name=office.name, address=office.address)


@transaction.atomic
def create_official(actor: User, office: Office, role: Role, *, email: str, **details: str) -> User:
    """The official has no password until they follow `password_link`."""
    official = User.objects.create_user(email, None, role=role, office=office, **details)
    audit.record(actor, f"{role}_created", official, office=office.pk)
    return official


def create_engineer(
    actor: User, office: Office, *, email: str, name: str, council_number: str
) -> User:
    return create_official(
        actor, office, Role.ENGINEER, email=email, name=name, council_number=council_number
    )


@transaction.atomic
def correct_engineer(actor: User, engineer: User, **details: str) -> None:
    """For an officer too."""
    User.objects.filter(pk=engineer.pk).update(**details)
    audit.record(actor, f"{engineer.role}_changed", engineer, **details)


@transaction.atomic
def rename(user: User, name: str) -> None:
    audit.record(user, "name_changed", user, before=user.name, after=name)
    user.name = name
    user.save(update_fields=["name"])


@transaction.atomic
def create_administrator(email: str, name: str, password: str) -> User:
    administrator = User.objects.create_superuser(email, password, name=name)
    audit.record(None, "administrator_created", administrator)
    return administrator


@transaction.atomic
def set_active(actor: User, engineer: User, *, active: bool) -> None:
    # A new salt ends the account's sessions, which enabling it again would otherwise revive.
    engineer.is_active, engineer.session_salt = active, readable_secret(16)
    engineer.save(update_fields=["is_active", "session_salt"])
    audit.record(actor, "account_enabled" if active else "account_disabled", engineer)


def password_path(user: User) -> str:
    """A path that works once, for three days."""
    uid = urlsafe_base64_encode(force_bytes(user.pk))
    return reverse("set_password", args=[uid, default_token_generator.make_token(user)])


def password_link(actor: User, engineer: User) -> str:
    """The same, given to an administrator and so put on the record."""
    audit.record(actor, "password_link_issued", engineer)
    return password_path(engineer)
