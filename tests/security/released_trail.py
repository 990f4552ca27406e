"""Run in `naksa shell`: stores entries and sheets as release 0.1.0 did, in its tables."""

import hashlib

from django.core.files.base import ContentFile
from django.core.files.storage import default_storage
from django.db import connection
from django.db.migrations.executor import MigrationExecutor
from django.utils import timezone

RELEASED = [("accounts", "0001_initial"), ("sheets", "0001_initial")]
AWKWARD = {"z": [1e22, 1.0, -0.0, 0.1, 1e-7], "नाम": "श्रेष्ठ", "a": {"b": None}}


def store():
    models = MigrationExecutor(connection).migrate(RELEASED).apps
    user = models.get_model("accounts", "User").objects.create(email="old@test.example")
    for actor in (user, None):
        models.get_model("accounts", "AuditEntry").objects.create(
            actor=actor, action="old", subject="user:1", detail=AWKWARD
        )
    sheets = models.get_model("sheets", "Sheet").objects
    sheets.create(record=AWKWARD, token="pending")
    sheets.create(record=AWKWARD)
    sheets.create(
        record=AWKWARD,
        token="stored",
        standing="revoked",
        file=default_storage.save("sheets/old.pdf", ContentFile(b"%PDF-old")),
        sha256=hashlib.sha256(b"%PDF-old").hexdigest(),
        ready_at=timezone.now(),
    )
