import pytest
from django.core.files.base import ContentFile
from django.core.files.storage import default_storage
from django.core.management import CommandError, call_command
from django.db import connection, models, transaction

from apps.accounts import audit, seals, tasks
from apps.accounts.models import AuditEntry, AuditHead, AuditSeal
from apps.registry.records import FrozenError
from apps.sheets import services
from apps.sheets.models import Sheet, Standing
from tests import houses


@pytest.fixture
def verify(capsys):
    def verify(*arguments):
        try:
            call_command("audit", "verify", *arguments)
        except CommandError:
            return capsys.readouterr().out
        output = capsys.readouterr().out
        verify.receipt = output.split()[-1]
        assert "No fault found" in output
        return ""

    return verify


@pytest.fixture
def trail(cast, verify):
    for number in range(4):
        audit.record(cast.owner, "tested", cast.office, number=number, name="श्रेष्ठ")
    assert not verify()
    return list(AuditEntry.objects.all())


@pytest.fixture
def sheet(cast, verify, monkeypatch):
    monkeypatch.setattr(services, "sheet_pdf", lambda record: b"%PDF-test")
    sheet_id = houses.approved(cast).decision.sheet_id
    assert not verify()
    services.make_sheet(sheet_id)
    assert not verify()
    return Sheet.objects.get(pk=sheet_id)


def behind_our_back(entry):
    """As someone with the database's password would."""
    return models.QuerySet(AuditEntry).filter(pk=entry.pk)


def remove(entry):
    AuditSeal.objects.filter(entry=entry).delete()
    with connection.cursor() as cursor:
        cursor.execute("DELETE FROM accounts_auditentry WHERE id = %s", [entry.pk])


@pytest.mark.parametrize(
    "change",
    [
        lambda entry: entry.save(),
        lambda entry: entry.delete(),
        lambda entry: AuditEntry.objects.update(action="x"),
        lambda entry: AuditEntry.objects.all().delete(),
        lambda entry: AuditEntry.objects.bulk_update([entry], ["action"]),
        lambda entry: AuditEntry.objects.update_or_create(pk=entry.pk, defaults={"action": "x"}),
        lambda entry: AuditEntry.objects.bulk_create(
            [entry], update_conflicts=True, update_fields=["action"], unique_fields=["id"]
        ),
    ],
)
def test_the_application_cannot_change_an_entry(trail, change):
    with pytest.raises(FrozenError):
        change(trail[0])


@pytest.mark.parametrize(
    "change",
    [
        {"action": "other"},
        {"actor": None},
        {"subject": "office:0"},
        {"detail": {"number": 9, "name": "श्रेष्ठ"}},
        {"at": "2020-01-01T00:00Z"},
    ],
)
def test_a_changed_entry_is_named(trail, verify, change):
    behind_our_back(trail[1]).update(**change)
    assert f"Entry {trail[1].pk} " in verify()


@pytest.mark.parametrize("index", [0, 2, 3])
def test_a_removal_shows_and_later_entries_do_not_cover_it(cast, trail, verify, index):
    remove(trail[index])
    assert "removed" in verify()
    audit.record(None, "later", cast.office)
    assert "removed" in verify()


def test_the_head_cannot_be_moved_back_without_the_key(cast, trail, verify):
    remove(trail[3])
    AuditHead.objects.update(position=3, digest=AuditSeal.objects.get(position=3).digest)
    audit.record(None, "later", cast.office)
    assert "head of the trail was changed" in verify()


def test_the_chain_does_not_start_afresh_when_its_head_is_removed(cast, trail, verify):
    remove(trail[3])
    AuditHead.objects.all().delete()
    AuditSeal.objects.update(position=None, digest="")
    audit.record(None, "later", cast.office)
    assert "head of the trail is missing" in verify()


def test_an_entry_slipped_in_shows_even_with_a_copied_signature(trail, verify):
    entry = AuditEntry.objects.filter(pk=trail[0].pk).values().get()
    copy = AuditEntry.objects.create(**{**entry, "id": None})
    assert "has no seal" in verify()
    AuditSeal.objects.create(entry=copy, signature=trail[0].seal.signature)
    assert "does not match its signature" in verify()


def test_only_a_receipt_shows_a_return_to_an_earlier_state(cast, trail, verify):
    earlier, first_receipt = AuditHead.objects.get(), verify.receipt
    audit.record(None, "later", cast.office)
    assert not verify("--receipt", first_receipt)
    last_receipt = verify.receipt
    remove(AuditEntry.objects.last())
    earlier.save()
    assert not verify()
    assert "receipt" in verify("--receipt", last_receipt)


def test_a_new_secret_key_needs_a_reseal_which_keeps_receipts_good(trail, verify, settings, capsys):
    receipt, settings.SECRET_KEY = verify.receipt, "another key"
    assert "secret key" in verify()
    call_command("audit", "reseal")
    assert "was resealed" in capsys.readouterr().out
    assert not verify("--receipt", receipt)


def test_entries_are_chained_on_commit_or_else_by_the_scheduler(
    cast, django_capture_on_commit_callbacks
):
    with django_capture_on_commit_callbacks(execute=True):
        with transaction.atomic():
            audit.record(None, "undone", cast.office)
            transaction.set_rollback(True)
        audit.record(None, "kept", cast.office)
    audit.record(None, "its process died", cast.office)
    assert AuditHead.objects.get().position == 1
    tasks.tidy()
    assert AuditHead.objects.get().position == 2


def test_the_digest_is_sha256_of_canonical_json():
    # printf '{"a":[0,1,10000000000000000000000,0.5],"b":"\\u0928"}' | sha256sum
    assert seals.digest_of({"b": "न", "a": (-0.0, 1.0, 1e22, 0.5)}) == (
        "ca3c9a15ab640d742b66d36b0c9b551fcb1c9d3616eae030ebacd62d7910953a"
    )


def test_other_pdf_bytes_show_even_with_a_matching_checksum(sheet, verify):
    default_storage.delete(sheet.file.name)
    assert "is missing" in verify()
    default_storage.save(sheet.file.name, ContentFile(b""))
    assert f"PDF of sheet {sheet.pk} was changed" in verify()
    sha256_of_nothing = "e3b0c44298fc1c149afbf4c8996fb92427ae41e4649b934ca495991b7852b855"
    Sheet.objects.update(sha256=sha256_of_nothing)
    assert f"PDF of sheet {sheet.pk} was changed" in verify()


def test_a_pdf_made_again_does_not_vouch_for_itself(sheet, verify, monkeypatch):
    monkeypatch.setattr(services, "sheet_pdf", lambda record: b"%PDF-other")
    Sheet.objects.update(ready_at=None, retry_at=sheet.created_at)
    services.make_sheet(sheet.pk)
    assert "PDF of sheet" in verify()


def test_a_changed_record_or_token_shows(sheet, verify):
    Sheet.objects.update(record={**sheet.record, "reference": "another"})
    assert "frozen record" in verify()
    Sheet.objects.update(record=sheet.record, token="")
    assert "frozen record" in verify()


def test_a_revoked_sheet_cannot_quietly_become_valid(sheet, verify):
    services.end(sheet, Standing.REVOKED)
    assert not verify()
    Sheet.objects.update(standing=Standing.VALID)
    assert "standing" in verify()


def test_a_sheet_slipped_in_or_removed_shows(sheet, verify):
    forged = Sheet.objects.create(record=sheet.record, token="forged")
    assert f"{forged.pk} is not in the trail" in verify()
    forged.delete()
    issued = services.order_sheet(sheet.content, "issued")
    Sheet.objects.filter(pk=issued.pk).delete()
    assert f"{issued.pk} was removed" in verify()


def test_an_unapproved_set_may_come_and_go(sheet, verify):
    preview = services.order_sheet(sheet.content)
    services.make_sheet(preview.pk)
    assert not verify()
    services.discard(preview)
    assert not verify()
