from typing import Any, ClassVar

from django.contrib.auth.base_user import AbstractBaseUser, BaseUserManager
from django.db import models
from django.db.models.functions import Lower
from django.utils import timezone
from django.utils.translation import gettext_lazy as _

from apps.accounts import seals
from apps.core.words import in_own_script
from apps.registry.models import LocalUnit
from apps.registry.records import Frozen


class Office(models.Model):
    local_unit = models.ForeignKey(LocalUnit, models.PROTECT, related_name="offices")
    name = models.CharField(_("Name of the office"), max_length=160)
    name_ne = models.CharField(_("Name in Nepali"), max_length=160, blank=True)
    address = models.CharField(_("Address"), max_length=160, blank=True)
    is_open = models.BooleanField(default=True)
    is_demo = models.BooleanField(default=False)

    class Meta:
        ordering = ["name"]
        constraints = [
            models.UniqueConstraint(
                fields=["local_unit"], condition=models.Q(is_open=True), name="one_open_office"
            )
        ]

    def __str__(self) -> str:
        return in_own_script(self.name, self.name_ne)

    @classmethod
    def serving(cls, unit_code: str) -> "Office | None":
        return cls.objects.filter(local_unit_id=unit_code, is_open=True).first()


class Role(models.TextChoices):
    APPLICANT = "applicant", _("Applicant")
    ENGINEER = "engineer", _("Engineer")
    ADMINISTRATOR = "administrator", _("Administrator")
    OFFICER = "officer", _("Chief Administrative Officer")


OFFICE_ROLES = (Role.ENGINEER, Role.OFFICER)


class UserManager(BaseUserManager["User"]):
    def get_by_natural_key(self, username: str | None) -> "User":
        return self.get(email__iexact=username)

    def create_user(self, email: str, password: str | None = None, **fields: Any) -> "User":
        user = self.model(email=email.lower(), **fields)
        user.set_password(password)
        user.save()
        return user

    def create_superuser(self, email: str, password: str | None = None, **fields: Any) -> "User":
        return self.create_user(email, password, role=Role.ADMINISTRATOR, **fields)


class User(AbstractBaseUser):
    """Anyone may apply for a house of their own, whatever their role."""

    email = models.EmailField(_("Email address"), unique=True)
    name = models.CharField(_("Full name"), max_length=120)
    role = models.CharField(max_length=20, choices=Role, default=Role.APPLICANT)
    office = models.ForeignKey(
        Office, models.PROTECT, null=True, blank=True, related_name="engineers"
    )
    council_number = models.CharField(
        _("Nepal Engineering Council number"), max_length=40, blank=True
    )
    # Mail is written in this. Blank is the site's default.
    language = models.CharField(
        max_length=2, blank=True, choices=[("en", "English"), ("ne", "नेपाली")]
    )
    has_second_factor = models.BooleanField(default=False)
    # Changing it ends the account's sessions, as changing the password does.
    session_salt = models.CharField(max_length=16, blank=True)
    is_active = models.BooleanField(default=True)
    is_demo = models.BooleanField(default=False)

    objects: ClassVar[UserManager] = UserManager()

    USERNAME_FIELD = EMAIL_FIELD = "email"
    REQUIRED_FIELDS = ["name"]

    class Meta:
        constraints = [
            models.UniqueConstraint(Lower("email"), name="one_account_an_address"),
            models.CheckConstraint(
                condition=models.Q(role__in=OFFICE_ROLES, office__isnull=False)
                | (~models.Q(role__in=OFFICE_ROLES) & models.Q(office__isnull=True)),
                name="staff_alone_have_an_office",
            ),
        ]

    def __str__(self) -> str:
        return self.name

    def get_session_auth_hash(self) -> str:
        return super().get_session_auth_hash() + self.session_salt

    @property
    def is_engineer(self) -> bool:
        return self.role == Role.ENGINEER

    @property
    def is_officer(self) -> bool:
        return self.role == Role.OFFICER

    @property
    def is_administrator(self) -> bool:
        return self.role == Role.ADMINISTRATOR


class SignInPolicy(models.Model):
    """At most one row, for the whole installation."""

    officials_need_second_factor = models.BooleanField(default=False)

    def __str__(self) -> str:
        return "sign-in policy"


class RateCount(models.Model):
    """One subject's requests in one window. The key is a hash, so no address is kept."""

    key = models.CharField(max_length=64, primary_key=True)
    ends = models.BigIntegerField(db_index=True)
    count = models.PositiveIntegerField(default=0)

    def __str__(self) -> str:
        return self.key


class AuditEntry(Frozen):
    """`actor` is null for what was done from the shell."""

    at = models.DateTimeField(default=timezone.now)
    actor = models.ForeignKey(User, models.PROTECT, null=True, related_name="+")
    action = models.CharField(max_length=40)
    subject = models.CharField(max_length=80, db_index=True)
    detail = models.JSONField(default=dict)

    class Meta:
        ordering = ["id"]

    def __str__(self) -> str:
        return f"{self.action} {self.subject}"


class AuditSeal(models.Model):
    """An entry's signature and, from just after its commit, its place in the chain."""

    entry = models.OneToOneField(AuditEntry, models.PROTECT, primary_key=True, related_name="seal")
    signature = models.CharField(max_length=64)
    position = models.BigIntegerField(null=True, unique=True)
    digest = models.CharField(max_length=64, blank=True)

    def __str__(self) -> str:
        return self.signature


class AuditHead(models.Model):
    """One row: where the chain ends. Its signature shows the removal of the newest entries."""

    position = models.BigIntegerField(default=0)
    digest = models.CharField(max_length=64, blank=True)
    signature = models.CharField(max_length=64)

    def __str__(self) -> str:
        return self.receipt

    @property
    def receipt(self) -> str:
        return f"{self.position}:{self.digest}"

    @property
    def is_signed(self) -> bool:
        return self.signature == seals.head_signature(self.position, self.digest)
