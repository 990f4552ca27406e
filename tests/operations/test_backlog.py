"""More sheets than the workers can keep up with."""

import os
import signal

from apps.sheets import services, tasks
from apps.sheets.models import Sheet
from tests.system.databases import migrate_quickly
from tests.system.processes import Person, in_shell, wait_for


def test_sweeps_do_not_pile_messages_up(db, monkeypatch):
    Sheet.objects.bulk_create(Sheet(record={}) for _ in range(150))
    queue = []
    monkeypatch.setattr(services, "enqueue", queue.append)
    monkeypatch.setattr(tasks, "queue_length", lambda name: len(queue))
    for _sweep in range(3):
        tasks.sweep()
    assert len(queue) == 100


def test_a_slow_render_is_not_begun_again(environment):
    migrate_quickly(environment)
    assert in_shell(environment, "tests.operations.scenes", "render_slowly") == "renders: 1\n"


def test_mail_goes_while_every_sheet_worker_is_stuck(serve):
    server = serve("--demo", "--no-samples")
    owner, engineer = Person(server, "applicant"), Person(server, "engineer")
    os.killpg(stuck := os.getpgid(server.workers()[0].pid), signal.SIGSTOP)
    try:
        for _house in range(3):
            engineer.approve(owner.apply())
        sent = server.data / "mail"
        wait_for(lambda: sum(f.read_text().count("Subject: Approved") for f in sent.glob("*")) == 3)
        assert not server.is_rendering()
    finally:
        os.killpg(stuck, signal.SIGKILL)
