"""Run by `in_shell`, on a real database."""

import hashlib
import json
import time
from concurrent.futures import ThreadPoolExecutor
from dataclasses import replace
from datetime import timedelta
from pathlib import Path
from unittest.mock import patch

from django.conf import settings
from django.core.files.storage import default_storage
from django.core.management import call_command
from django.db import connection
from django.test import Client
from django.urls import reverse
from django_otp.plugins.otp_static.models import StaticDevice
from django_otp.plugins.otp_totp.models import TOTPDevice

from apps.accounts.models import AuditHead, Role, User
from apps.editions.models import Draft
from apps.operations import demo
from apps.operations.backups import rows
from apps.registry.setup import ensure_ready
from apps.sheets import services
from apps.sheets.models import Sheet
from apps.submissions import papers, steps, workflow
from apps.submissions.models import Application, Attachment
from tests import houses, process

KNOWN = ("state", "reference", "answers", "stage", "office_days", "applicant_days")


def _demo(role):
    return User.objects.get(email=f"{role}@demo.example")


def store_the_demo():
    ensure_ready()
    demo.open_demo()
    demo.fill_demo(process.SITE)
    User.objects.update(password="!")
    *made, _left_pending = Sheet.objects.order_by("created_at")
    for sheet in made:
        stand_in = f"%PDF-1.4\n% A test's stand-in for sheet {sheet.pk}\n".encode()
        with patch.object(services, "sheet_pdf", return_value=stand_in):
            services.make_sheet(sheet.pk)
    facts = {
        "applications": {
            str(file.pk): {name: getattr(file, name) for name in KNOWN}
            for file in Application.objects.all()
        },
        "sheets": {str(each.pk): each.sha256 for each in Sheet.objects.all()},
        "attachments": {str(each.pk): each.sha256 for each in Attachment.objects.all()},
        "receipt": AuditHead.objects.get().receipt,
    }
    (settings.DATA_DIR / "facts.json").write_text(json.dumps(facts))


def _reader(user):
    client = Client(headers={"Host": "localhost"})
    client.force_login(user, "django.contrib.auth.backends.ModelBackend")

    def read(route, *arguments):
        response = client.get(reverse(route, args=arguments), follow=True)
        assert response.status_code == 200, (route, arguments, response.status_code)
        assert response.wsgi_request.path != reverse("sign_in")
        return response.getvalue()

    return read


def _open_file(file, owner, engineer):
    """Returns the SHA-256 of each download."""
    digests = {}
    owner("application", file.pk)
    if file.is_editable:
        owner("step", file.pk, "layout")
        owner("check_answers", file.pk)
    if file.revision:
        assert file.reference.encode() in engineer("review", file.pk)
        for route in ("documents", "formalities"):
            owner(route, file.pk)
    for revision in file.revisions.all():
        engineer("revision", file.pk, revision.number)
    for inspection in file.inspections.all():
        engineer("inspection", file.pk, inspection.pk)
    for sheet in papers.issued(file):
        owner("verify", sheet.token)
        digests[sheet.pk] = owner("paper", file.pk, sheet.pk)
        assert engineer("paper", file.pk, sheet.pk) == digests[sheet.pk]
    if file.preview:
        # Its page offers a new set instead, once today's code would draw the house otherwise.
        owner("preview_pdf", file.pk)
        digests[file.preview.pk] = file.preview.file.read()
    for attachment in file.attachments.all():
        digests[attachment.pk] = owner("attachment", file.pk, attachment.pk)
    return {str(pk): hashlib.sha256(content).hexdigest() for pk, content in digests.items()}


def open_everything(receipt):
    """Prints what today's code finds, as its last line."""
    ensure_ready()
    for pending in Sheet.objects.filter(ready_at=None):
        services.make_sheet(pending.pk)
    owner, engineer = _reader(_demo(Role.APPLICANT)), _reader(_demo(Role.ENGINEER))
    owner("applications")
    engineer("queue")
    found = {"applications": {}, "downloads": {}}
    for file in Application.objects.all():
        found["applications"][str(file.pk)] = {name: getattr(file, name) for name in KNOWN}
        found["downloads"] |= _open_file(file, owner, engineer)
    engineer("export", Application.objects.filter(state="approved").first().pk, "xlsx")
    call_command("audit", "verify", *(["--receipt", receipt] if receipt else []))
    print(json.dumps(found))


def add_what_the_demo_lacks():
    ensure_ready()
    engineer = _demo(Role.ENGINEER)
    TOTPDevice.objects.create(user=engineer)
    StaticDevice.objects.create(user=engineer).token_set.create(token="test")
    _reader(engineer)
    # Its key must never be given out again.
    Draft.objects.create(title="Deleted", base_number=1).delete()


def _meanwhile(work):
    """On another connection, as a server would."""

    def and_close():
        try:
            work()
        finally:
            connection.close()

    with ThreadPoolExecutor(1) as pool:
        pool.submit(and_close).result()


def back_up_a_busy_office(path):
    """A document is swapped while files are copied, and a house approved while tables are."""
    ensure_ready()
    demo.open_demo()
    owner, engineer = _demo(Role.APPLICANT), _demo(Role.ENGINEER)
    file = houses.draft(owner)
    removed, waiting = process.attach(file, name="removed.jpg"), houses.submitted(owner)
    really_open, real_parts = default_storage.open, rows.parts

    def swap():
        workflow.set_aside(removed, owner)
        process.attach(file, name="added.jpg", colour="red")

    def open_too_late(name):
        if name == removed.file.name:
            _meanwhile(swap)
        return really_open(name)

    def parts_too_late(model):
        if model._meta.db_table == Sheet._meta.db_table:
            _meanwhile(lambda: houses.decide(waiting, engineer, "approve"))
        return real_parts(model)

    with (
        patch.object(default_storage, "open", open_too_late),
        patch.object(rows, "parts", parts_too_late),
    ):
        call_command("backup", Path(path))
    assert process.fresh(waiting).state == "approved"


def check_the_busy_office():
    document = Attachment.objects.get()
    assert document.name == "added.jpg"
    assert hashlib.sha256(document.file.read()).hexdigest() == document.sha256
    assert default_storage.exists(document.thumbnail.name)
    assert sorted(Application.objects.values_list("state", flat=True)) == ["draft", "submitted"]
    assert not Sheet.objects.exists()
    call_command("audit", "verify")


def draft_houses(count):
    """Prints each one's key and fingerprint."""
    files = [houses.draft(_demo(Role.APPLICANT)) for _house in range(count)]
    print(json.dumps([(str(each.pk), steps.Draft(each.answers).fingerprint) for each in files]))


def submit_designed_houses(count):
    """The smallest that can be approved. Prints each one's key and the findings to tick."""
    owner = _demo(Role.APPLICANT)
    answers = {"storey_2": "", "storey_3": "", "stair_cover_height_m": "", "bay_x_2": "5.5"}
    files = [process.designed(owner, **answers, plot_number=str(plot)) for plot in range(count)]
    assert {file.revision.outcome for file in files} == {"engineered_design"}
    ticks = {str(each.pk): [f.rule for f in each.revision.to_acknowledge] for each in files}
    print(json.dumps(ticks))


def render_slowly():
    """For longer than a claim lasts, while another worker keeps asking for the same sheet."""
    demo.open_demo()
    file = houses.submitted(_demo(Role.APPLICANT))
    sheet, renders = houses.decide(file, _demo(Role.ENGINEER), "approve").sheet, []

    def slow(record):
        renders.append(record)
        for _ask in range(10 if len(renders) == 1 else 0):
            time.sleep(0.5)
            _meanwhile(lambda: services.make_sheet(sheet.pk))
        return b"%PDF-stand-in"

    hasty = replace(services._jobs, first_retry=timedelta(seconds=4))
    with patch.object(services, "_jobs", hasty), patch.object(services, "sheet_pdf", slow):
        services.make_sheet(sheet.pk)
    print("renders:", len(renders))
