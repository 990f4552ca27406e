from datetime import timedelta

import pytest
from django.core.management import CommandError, call_command
from django.utils import timezone

from apps.mail.models import Message
from apps.operations import health
from apps.sheets.models import Sheet
from config import bucket
from tests import houses


def test_an_idle_naksa_is_well(db, client, capsys):
    idle = {"ok": True, "oldest_pending_seconds": 0}
    assert client.get("/health").json() == {
        "ok": True,
        "checks": {
            **{name: {"ok": True} for name in ("database", "broker", "files")},
            **{"sheets": idle, "mail": idle},
        },
    }
    call_command("health")
    assert capsys.readouterr().out.count("Well.") == 5


@pytest.mark.parametrize(
    ("name", "model", "minutes"), [("sheets", Sheet, 10), ("mail", Message, 60)]
)
def test_only_the_operator_is_told_why_work_has_waited(cast, client, capsys, name, model, minutes):
    houses.approved(cast)
    model.objects.update(created_at=timezone.now() - timedelta(minutes=minutes - 5))
    assert client.get("/health").status_code == 200
    model.objects.update(created_at=timezone.now() - timedelta(hours=2), last_error="private")
    response = client.get("/health")
    assert response.status_code == 503 and "private" not in response.text
    assert 7200 <= response.json()["checks"][name]["oldest_pending_seconds"] < 7500
    with pytest.raises(CommandError, match="Faults found: 1"):
        call_command("health")
    assert "Fault: private" in capsys.readouterr().out


def test_a_disk_that_is_filling_and_a_wrong_key_are_faults(cast, settings, monkeypatch):
    houses.draft(cast.owner)
    settings.SECRET_KEY = "another key"
    monkeypatch.setattr(health, "LEAST_FREE_MB", 1 << 40)
    report = health.report()
    assert "MB free" in report["files"].fault and "secret key" in report["database"].fault


def test_a_store_is_read_from_its_address_and_needs_a_key_of_its_own():
    assert bucket.storage("https://id:a%2Fb@s3.test.example:9000/permits/x?region=np")[
        "OPTIONS"
    ] == {
        "endpoint_url": "https://s3.test.example:9000",
        "access_key": "id",
        "secret_key": "a/b",
        "bucket_name": "permits",
        "location": "x",
        "region_name": "np",
    }
    with pytest.raises(SystemExit, match="NAKSA_S3_URL"):
        bucket.storage("https://s3.test.example/permits")
