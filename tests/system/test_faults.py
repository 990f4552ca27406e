"""Servers that die, on a PostgreSQL and a Redis of their own."""

import hashlib
import json
import time
from concurrent.futures import ThreadPoolExecutor
from http.client import HTTPException
from urllib.error import HTTPError

import psycopg
import pytest

from tests.system.databases import SHARED
from tests.system.processes import Person, in_shell, naksa, wait_for

pytestmark = pytest.mark.skipif(not SHARED, reason="once is enough: with the PostgreSQL tests")

APPROVALS = 100
PATIENCE = 900


def ask(cluster, query):
    with psycopg.connect(cluster.url) as connection:
        return connection.execute(query).fetchall()


def approve_until_acknowledged(engineer, key, ticks):
    """False if an earlier try was stored but its answer lost. It is never sent again once heard."""
    deadline = time.monotonic() + PATIENCE
    while True:
        try:
            page = engineer.post(f"/queue/{key}/", revision=1, kind="approve", acknowledged=ticks)
        except (OSError, HTTPException) as error:
            assert getattr(error, "code", 503) == 503
            assert time.monotonic() < deadline
            time.sleep(0.5)
        else:
            return "already been decided" not in page


def check_the_outage(server, engineer):
    for path, words in (("/queue/", b"not available just now"), ("/api/v1/editions/", b'"errors"')):
        with pytest.raises(HTTPError) as refusal:
            engineer.get(path)
        assert (refusal.value.code, refusal.value.headers["Retry-After"]) == (503, "60")
        assert words in refusal.value.read()
    status, report = server.health()
    assert (status, report["checks"]["database"]) == (503, {"ok": False})
    assert engineer.get("/healthz") == b"ok\n"


def test_a_hundred_approvals_outlive_the_death_of_every_server(cluster, redis, environment, serve):
    environment["DATABASE_URL"] = cluster.url
    server = serve("--demo", "--no-samples")
    said = in_shell(environment, "tests.operations.scenes", "submit_designed_houses", APPROVALS)
    files, engineer = json.loads(said), Person(server, "engineer")

    def is_rendering():
        taken = "SELECT 1 FROM sheets_sheet WHERE attempts > 0 AND ready_at IS NULL"
        return server.is_rendering() and ask(cluster, taken)

    with ThreadPoolExecutor(4) as pool:
        waiting, answers = list(files.items()), []

        def send(count):
            """Each fault comes with some of its batch stored, some on the way and some unsent."""
            batch = [waiting.pop() for _ in range(count)]
            answers.extend(pool.submit(approve_until_acknowledged, engineer, *f) for f in batch)
            wait_for(answers[4 - count].done, PATIENCE)

        send(25)
        wait_for(is_rendering)
        server.kill("--queues")
        send(25)
        redis.kill()
        assert server.health()[1]["checks"]["broker"] == {"ok": False}
        send(25)
        server.kill("gunicorn")
        redis.start()
        send(25)
        web = server.running("gunicorn")
        cluster.crash()
        try:
            check_the_outage(server, engineer)
        finally:
            cluster.start()
        # Only an approval that was on the way during a fault can have lost its answer.
        assert sum(answer.result() for answer in answers) >= APPROVALS - 8

    pending = "SELECT 1 FROM sheets_sheet WHERE ready_at IS NULL"
    wait_for(lambda: not ask(cluster, pending) or time.sleep(1), PATIENCE)
    assert all(process.is_running() for process in web), "each had to reconnect by itself"
    stored = ask(
        cluster,
        """SELECT application_id::text, file, sha256, attempts FROM submissions_decision
        JOIN submissions_revision revision ON revision.id = revision_id
        JOIN sheets_sheet sheet ON sheet.id = sheet_id WHERE kind = 'approve'""",
    )
    assert sorted(key for key, *_rest in stored) == sorted(files)
    assert ask(cluster, "SELECT count(*) FROM sheets_sheet") == [(APPROVALS,)]
    on_disk = {f"sheets/{pdf.name}": pdf.read_bytes() for pdf in server.data.glob("files/sheets/*")}
    assert {name: hashlib.sha256(pdf).hexdigest() for name, pdf in on_disk.items()} == {
        name: digest for _key, name, digest, _attempts in stored
    }
    assert all(pdf.startswith(b"%PDF") and b"%%EOF" in pdf[-8:] for pdf in on_disk.values())
    # Two renders at most were cut short by the kill, and two by the crash.
    assert 1 <= sum(attempts - 1 for *_rest, attempts in stored) <= 4
    assert f"Sheets: {APPROVALS}." in naksa(environment, "audit", "verify")
    wait_for(lambda: not ask(cluster, "SELECT 1 FROM mail_message WHERE ended_at IS NULL"))
    assert server.health()[0] == 200
