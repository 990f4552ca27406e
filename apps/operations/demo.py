"""The demo office and its accounts. A start without --demo turns them off."""

from django.core.management import CommandError
from django.db import transaction
from django.utils.translation import gettext as _

from apps.accounts.models import Office, Role, User
from apps.accounts.services import generated_password
from apps.operations.samples import add_samples

_KATHMANDU = "30608"


@transaction.atomic
def open_demo() -> list[tuple[User, str]]:
    """Each account with a new password."""
    if (serving := Office.serving(_KATHMANDU)) and not serving.is_demo:
        raise CommandError(
            _("There is a real Kathmandu office here. Give the demo its own NAKSA_DATA_DIR.")
        )
    office, _created = Office.objects.update_or_create(
        local_unit_id=_KATHMANDU,
        is_demo=True,
        defaults={"is_open": True},
        create_defaults={"name": "Demo office, Kathmandu", "name_ne": "नमुना कार्यालय, काठमाडौं"},
    )
    accounts = []
    for role in Role:
        engineer = {"office": office, "council_number": "DEMO-0000"}
        user, _created = User.objects.get_or_create(
            email=f"{role}@demo.example",
            defaults={
                "name": f"Demo {role.label}",
                "role": role,
                "is_demo": True,
                **(engineer if role == Role.ENGINEER else {}),
                **({"office": office} if role == Role.OFFICER else {}),
            },
        )
        if not user.is_demo:
            raise CommandError(_("%(email)s is someone's own account.") % {"email": user.email})
        password = generated_password()
        user.set_password(password)
        user.is_active = True
        user.save()
        accounts.append((user, password))
    return accounts


def fill_demo(site_url: str) -> None:
    people = {user.role: user for user in User.objects.filter(is_demo=True)}
    add_samples(Office.objects.get(is_demo=True), people, site_url)


@transaction.atomic
def close_demo() -> None:
    User.objects.filter(is_demo=True).update(is_active=False)
    Office.objects.filter(is_demo=True).update(is_open=False)
