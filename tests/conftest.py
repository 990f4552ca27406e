from types import SimpleNamespace

import pytest
from django.test import Client
from hypothesis import HealthCheck, settings

from apps.accounts.models import Office, Role, User
from apps.registry.editions import load_first_edition
from tests.houses import PASSWORD

settings.register_profile(
    "seeded",
    derandomize=True,
    database=None,
    deadline=None,
    suppress_health_check=list(HealthCheck),
)
settings.load_profile("seeded")


@pytest.fixture(scope="session")
def django_db_setup(django_db_setup, django_db_blocker):
    with django_db_blocker.unblock():
        load_first_edition()


def _person(name, **fields):
    user = User.objects.create_user(f"{name}@test.example", PASSWORD, name=f"Test {name}", **fields)
    user.client = Client()
    user.client.force_login(user, "django.contrib.auth.backends.ModelBackend")
    return user


@pytest.fixture
def cast(db):
    """Each person has a signed-in `client`."""
    kathmandu = Office.objects.create(local_unit_id="30608", name="Test office, Kathmandu")
    pokhara = Office.objects.create(local_unit_id="40504", name="Test office, Pokhara")
    return SimpleNamespace(
        office=kathmandu,
        owner=_person("owner"),
        engineer=_person("engineer", role=Role.ENGINEER, office=kathmandu, council_number="T-1"),
        officer=_person("officer", role=Role.OFFICER, office=kathmandu),
        other_engineer=_person("other", role=Role.ENGINEER, office=pokhara, council_number="T-2"),
        stranger=_person("stranger"),
        administrator=_person("administrator", role=Role.ADMINISTRATOR),
        visitor=SimpleNamespace(client=Client()),
    )


@pytest.fixture
def quick_pdf(monkeypatch):
    """Stands in for WeasyPrint, and lists the records that it was asked to print."""
    made = []
    monkeypatch.setattr(
        "apps.sheets.services.sheet_pdf", lambda record: made.append(record) or b"%PDF-test"
    )
    return made
