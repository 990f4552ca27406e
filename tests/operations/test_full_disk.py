"""A real small disk where this user may mount one, and elsewhere a limit on the size of files."""

import errno
import io
import os
import resource
import subprocess
import uuid
from contextlib import contextmanager, suppress
from urllib.error import HTTPError

import psutil
import psycopg
import pytest
from django.db import OperationalError
from django.urls import reverse
from django.utils import timezone
from kombu import Connection
from PIL import Image

from apps.sheets import services
from apps.sheets.models import Sheet
from tests import houses
from tests.system.databases import installation
from tests.system.processes import NAKSA, Person, naksa

ROOM = 16 << 10


class Disk:
    def __init__(self, path):
        self.path = path
        path.mkdir()
        mount = ["mount", "-t", "tmpfs", "-o", "size=32m", "tmpfs", path]
        self.is_real = os.geteuid() == 0 and not subprocess.run(mount).returncode

    @contextmanager
    def full(self, processes=(), room=ROOM):
        filler = self.path / "filler"
        limited = [] if self.is_real else processes or [psutil.Process()]
        if self.is_real:
            with suppress(OSError), filler.open("wb", buffering=0) as file:
                while True:
                    file.write(bytes(1 << 20))
            os.truncate(filler, filler.stat().st_size - room)
        usual = resource.getrlimit(resource.RLIMIT_FSIZE)
        for process in limited:
            process.rlimit(resource.RLIMIT_FSIZE, (room, usual[1]))
        try:
            yield
        finally:
            for process in limited:
                process.rlimit(resource.RLIMIT_FSIZE, usual)
            filler.unlink(missing_ok=True)

    def files(self):
        return [path for path in self.path.rglob("*") if path.is_file()]


@pytest.fixture
def disk(tmp_path):
    small = Disk(tmp_path / "disk")
    yield small
    if small.is_real:
        subprocess.run(["umount", "--lazy", small.path], check=True)


def test_an_upload_is_refused_in_words_and_leaves_nothing(cast, disk, settings):
    settings.MEDIA_ROOT, application = disk.path, houses.draft(cast.owner)
    url, scan = reverse("document_kind", args=[application.pk, "ownership"]), io.BytesIO()
    Image.effect_noise((500, 500), 90).save(scan, "JPEG")
    scan.name = "scan.jpg"

    def upload():
        scan.seek(0)
        return cast.owner.client.post(url, {"file": scan})

    with disk.full():
        page = upload().text
    assert "out of space" in page
    assert (disk.files(), application.attachments.count()) == ([], 0)
    upload()
    assert application.attachments.count() == 1


def test_a_sheet_waits_for_room_and_no_half_of_it_is_kept(cast, disk, settings, monkeypatch):
    settings.MEDIA_ROOT, pdf = disk.path, b"%PDF-stand-in" + bytes(4 * ROOM)
    monkeypatch.setattr(services, "sheet_pdf", lambda record: pdf)
    application = houses.approved(cast)
    with pytest.raises(OSError), disk.full():
        services.make_sheet(application.sheet.pk)
    assert disk.files() == []
    assert "will be tried again" in cast.owner.client.get(application.get_absolute_url()).text
    Sheet.objects.update(retry_at=timezone.now())
    services.make_sheet(application.sheet.pk)
    assert [path.read_bytes() for path in disk.files()] == [pdf]


def test_the_file_queue_keeps_no_half_of_a_message(disk):
    folders = dict.fromkeys(("data_folder_in", "data_folder_out"), str(disk.path))
    with Connection(transport="config.broker:Transport", transport_options=folders) as broker:
        producer = broker.Producer()
        with pytest.raises(OSError), disk.full(room=0):
            broker.SimpleQueue("test")
            producer.publish("lost", routing_key="test")
        assert disk.files() == []
        producer.publish("kept", routing_key="test")
        assert broker.SimpleQueue("test").get_nowait().payload == "kept"


def test_a_full_sqlite_database_says_so_and_goes_on_once_there_is_room(disk, serve):
    with installation(disk.path / "data", on_postgresql=False) as env:
        server = serve("--demo", "--no-samples", "--only", "web", env=env)
    owner = Person(server, "applicant")
    kept = owner.apply()
    with disk.full(server.running("gunicorn"), room=0), pytest.raises(HTTPError) as refusal:
        # SQLite first uses up the room that its log already has.
        for _draft in range(500):
            owner.post("/applications/new/", key=uuid.uuid4())
    page = refusal.value.read().decode()
    assert refusal.value.code == 507
    assert "out of space" in page and "Keep this page open" in page
    assert b"Under review" in owner.get(f"/applications/{kept}/")
    owner.apply()

    with disk.full():
        command = [*NAKSA, "backup", disk.path / "backup.tar.gz"]
        done = subprocess.run(command, env=env, capture_output=True, text=True)
    assert done.returncode == 1 and done.stderr.startswith("CommandError: No backup was made")
    assert list(disk.path.glob("backup*")) == []
    assert "No fault found" in naksa(env, "audit", "verify")


def _from_postgresql(cause):
    error = OperationalError()
    error.__cause__ = cause
    return error


@pytest.mark.parametrize(
    ("error", "status", "words"),
    [
        (OSError(errno.ENOSPC, "private"), 507, "no room"),
        (_from_postgresql(psycopg.errors.DiskFull("private")), 507, "no room"),
        (_from_postgresql(psycopg.errors.AdminShutdown("private")), 503, "cannot reach"),
        (ValueError("private"), 500, "went wrong"),
    ],
)
def test_pages_and_the_api_tell_faults_apart(db, client, monkeypatch, error, status, words):
    def fail(*arguments):
        raise error

    monkeypatch.setattr("django.db.backends.utils.CursorWrapper._execute", fail)
    client.raise_request_exception = False
    page, answer = client.get(reverse("units")), client.get(reverse("api_editions"))
    monkeypatch.undo()
    assert (page.status_code, answer.status_code) == (status, status)
    assert words in page.text and words in answer.json()["errors"][0]["message"]
    assert "private" not in page.text + answer.text


def test_a_session_that_cannot_be_saved_is_not_blamed_on_the_visitor(cast, monkeypatch):
    def fail(*arguments, **options):
        raise _from_postgresql(psycopg.errors.DiskFull())

    monkeypatch.setattr("django.contrib.sessions.models.Session.save", fail)
    assert cast.owner.client.post(reverse("check"), houses.ANSWERS).status_code == 507
