import pytest
from drf_spectacular.generators import SchemaGenerator

from tests.api.calls import Program
from tests.system.conftest import environment, serve  # noqa: F401


@pytest.fixture
def owner(cast):
    return Program(cast.owner)


@pytest.fixture
def engineer(cast):
    return Program(cast.engineer)


@pytest.fixture(autouse=True)
def quick_pdf(monkeypatch):
    monkeypatch.setattr(
        "apps.sheets.services.sheet_pdf", lambda record: f"%PDF-{record.title}".encode()
    )


@pytest.fixture(scope="session")
def schema():
    return SchemaGenerator().get_schema(public=True)
