import email
import email.policy
import socket
import socketserver
import threading
from datetime import timedelta

import pytest
from django.db import transaction
from django.utils import timezone

from apps.mail import outbox, tasks
from apps.mail.models import Message
from config import settings as shipped

pytestmark = pytest.mark.django_db


class Conversation(socketserver.StreamRequestHandler):
    def handle(self):
        self.wfile.write(b"220 test\r\n")
        for line in self.rfile:
            verb, reply = line[:4].upper(), b"250 ok"
            if verb == b"RCPT":
                self.server.recipients.append(line.decode().strip()[9:-1])
                reply = self.server.recipient_reply
            elif verb == b"DATA":
                self.wfile.write(b"354 go on\r\n")
                raw = b"".join(iter(self.rfile.readline, b".\r\n"))
                self.server.inbox.append(email.message_from_bytes(raw, policy=email.policy.default))
            elif verb == b"QUIT":
                reply = b"221 bye"
            self.wfile.write(reply + b"\r\n")


def use_smtp(settings, address):
    settings.EMAIL_BACKEND = "django.core.mail.backends.smtp.EmailBackend"
    settings.EMAIL_HOST, settings.EMAIL_PORT = address


@pytest.fixture
def smtp(settings):
    with socketserver.TCPServer(("127.0.0.1", 0), Conversation) as server:
        server.inbox, server.recipients, server.recipient_reply = [], [], b"250 ok"
        threading.Thread(target=server.serve_forever, args=[0.01], daemon=True).start()
        use_smtp(settings, server.server_address)
        yield server
        server.shutdown()


@pytest.fixture(autouse=True)
def worker(monkeypatch):
    """Whatever is queued is done at once."""
    monkeypatch.setattr(
        "celery.Celery.send_task", lambda app, name, args, **options: app.tasks[name](*args)
    )


def sweep_when_due():
    Message.objects.update(retry_at=timezone.now())
    tasks.sweep()
    return Message.objects.get()


def test_a_message_goes_once_and_its_body_is_then_erased(smtp, settings):
    settings.DEFAULT_FROM_EMAIL = "Permits <permits@test.example>"
    outbox.send("owner@test.example", "नक्सा पास", "श्रेष्ठ: https://test.example/secret")
    assert not smtp.inbox
    sweep_when_due()
    row = sweep_when_due()
    [got] = smtp.inbox
    assert (got["From"], got["Subject"]) == ("Permits <permits@test.example>", "नक्सा पास")
    assert got.get_content().strip() == "श्रेष्ठ: https://test.example/secret"
    assert row.ended_at
    assert (row.body, row.last_error) == ("", "")


def test_without_a_mail_server_it_goes_to_a_folder(settings):
    settings.EMAIL_BACKEND = shipped.EMAIL_BACKEND
    outbox.send("owner@test.example", "Hello", "Into the folder")
    sweep_when_due()
    assert any("Into the folder" in f.read_text() for f in (settings.DATA_DIR / "mail").iterdir())


def test_a_change_that_is_rolled_back_sends_nothing():
    with transaction.atomic():
        outbox.send("owner@test.example", "Approved", "")
        transaction.set_rollback(True)
    assert not Message.objects.exists()


def test_typed_text_adds_no_header(smtp):
    outbox.send("owner@test.example", "Hi\r\nBcc: other@test.example\u2028\0", "a\0\ud800\n.\nb")
    sweep_when_due()
    assert smtp.recipients == ["owner@test.example"]
    assert smtp.inbox[0]["Subject"] == "Hi Bcc: other@test.example \ufffd"
    assert smtp.inbox[0].get_content().strip().endswith("b")


@pytest.mark.parametrize("to", ["a@test.example\nBcc: b@test.example", "a@x.example, b@x.example"])
def test_what_is_not_one_address_is_given_up_at_once(smtp, to):
    outbox.send(to, "Hello", "Body")
    assert sweep_when_due().ended_at
    assert not smtp.recipients


def test_a_busy_server_is_tried_again_ever_later(smtp):
    smtp.recipient_reply = b"451 later"
    outbox.send("owner@test.example", "Hello", "Body")
    waits = [sweep_when_due().retry_at - timezone.now() for _ in range(7)]
    assert [round(wait / timedelta(minutes=1)) for wait in waits] == [2, 4, 8, 16, 32, 60, 60]
    smtp.recipient_reply = b"250 ok"
    tasks.sweep()
    assert not smtp.inbox
    assert sweep_when_due().last_error == ""
    assert len(smtp.inbox) == 1


def test_an_unknown_mailbox_is_given_up_at_once(smtp):
    smtp.recipient_reply = b"550 nobody"
    outbox.send("owner@test.example", "Hello", "Body")
    row = sweep_when_due()
    assert row.ended_at
    assert "nobody" in row.last_error


def test_a_silent_server_times_out_and_is_finally_given_up(settings):
    settings.EMAIL_TIMEOUT = 0.05
    with socket.create_server(("127.0.0.1", 0)) as silent:
        use_smtp(settings, silent.getsockname())
        outbox.send("owner@test.example", "Hello", "Body")
        Message.objects.update(attempts=outbox.MOST_ATTEMPTS - 2)
        assert sweep_when_due().ended_at is None
        row = sweep_when_due()
    assert row.ended_at
    assert "timed out" in row.last_error
    assert row.body == ""


def test_a_hung_broker_does_not_hold_the_caller(monkeypatch, django_capture_on_commit_callbacks):
    asked, released = threading.Event(), threading.Event()

    def hang(*args, **options):
        asked.set()
        released.wait()
        raise OSError("down")

    monkeypatch.setattr("celery.Celery.send_task", hang)
    with django_capture_on_commit_callbacks(execute=True):
        outbox.send("owner@test.example", "Hello", "Body")
    assert asked.wait(10)
    released.set()
    assert Message.objects.get().ended_at is None
