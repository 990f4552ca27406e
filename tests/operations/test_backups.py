import gzip
import hashlib
import json
import sqlite3
import tarfile
import tracemalloc
from contextlib import closing
from pathlib import Path

import pytest
from django.core.management import CommandError, call_command

from apps.operations import running
from apps.operations.backups import archive
from tests.operations import releases
from tests.system.databases import SHARED, installation, migrate_quickly
from tests.system.processes import attempt, in_shell, naksa

SCENES = "tests.operations.scenes"


def _plain(value):
    """PostgreSQL keeps a JSON object's keys in an order of its own."""
    return json.loads(value) if isinstance(value, str) and value[:1] in tuple("{[") else value


def contents(folder):
    """Read by SQLite itself, so that none of the backup's code has a say."""
    found = {path.relative_to(folder): path.read_bytes() for path in folder.glob("files/*/*")}
    with closing(sqlite3.connect(folder / "naksa.sqlite3")) as database:
        for (table,) in database.execute("SELECT name FROM sqlite_master WHERE type = 'table'"):
            rows = database.execute(f'SELECT * FROM "{table}" ORDER BY 1')
            found[table] = [list(map(_plain, row)) for row in rows]
    found["django_migrations"] = sorted(row[1:3] for row in found["django_migrations"])
    found["sqlite_sequence"] = {
        name: last
        for name, last in found["sqlite_sequence"]
        if last and name != "django_migrations"
    }
    return found | {"key": (folder / "secret-key").read_text()}


def test_a_round_trip_changes_nothing(environment, tmp_path):
    """From SQLite, and by way of PostgreSQL when the tests run on it."""
    first, file = tmp_path / "first", tmp_path / "first.tar.gz"
    releases.unpack(releases.NAMES[-1], first)
    with installation(first, on_postgresql=False) as source:
        in_shell(source, SCENES, "add_what_the_demo_lacks")
        naksa(source, "backup", file)
    assert file.stat().st_mode & 0o077 == 0
    naksa(environment, "restore", file)
    assert "No fault found" in naksa(environment, "audit", "verify")
    last = Path(environment["NAKSA_DATA_DIR"])
    if SHARED:
        naksa(environment, "backup", tmp_path / "second.tar.gz")
        with installation(last := tmp_path / "last", on_postgresql=False) as target:
            naksa(target, "restore", tmp_path / "second.tar.gz")
    before = contents(first)
    assert before["otp_totp_totpdevice"] and before["django_session"]
    assert before["sqlite_sequence"]["editions_draft"] > before["editions_draft"][-1][0]
    assert contents(last) == before


def test_a_backup_is_of_one_moment_and_replaces_all_or_nothing(environment, tmp_path):
    file, broken = tmp_path / "busy.tar.gz", tmp_path / "broken.tar.gz"
    migrate_quickly(environment)
    in_shell(environment, SCENES, "back_up_a_busy_office", str(file))
    with broken.open("wb") as out:
        archive.write(out, (each for each in archive.read(file) if "accounts_user" not in each[0]))
    assert "as it was" in attempt(environment, "restore", "--replace", broken).stderr
    assert "Sheets: 1." in naksa(environment, "audit", "verify")
    naksa(environment, "restore", "--replace", file)
    assert "No fault found" in in_shell(environment, SCENES, "check_the_busy_office")

    lost = next(Path(environment["NAKSA_DATA_DIR"]).glob("files/documents/*.small"))
    lost.unlink()
    done = attempt(environment, "backup", tmp_path / "lacking.tar.gz")
    assert done.returncode == 1 and lost.name in done.stdout
    call_command("restore", "--check", tmp_path / "lacking.tar.gz")


def written(path, *members, **header):
    header = {"format": 1, "made_at": "2026-01-01", "migrations": [], **header}
    with path.open("wb") as file:
        start = [("backup.json", json.dumps(header).encode()), ("secret-key", b"test key")]
        archive.write(file, [*start, *members])
    return path


@pytest.fixture
def small(tmp_path):
    return written(tmp_path / "small.tar.gz", ("files/sheets/a.pdf", b"%PDF-stand-in"))


def test_the_checksum_is_that_of_a_sha256sum_listing(small):
    with tarfile.open(small) as tar:
        *members, (name, checksum) = ((each.name, tar.extractfile(each).read()) for each in tar)
    listing = "".join(f"{hashlib.sha256(data).hexdigest()}  {path}\n" for path, data in members)
    assert (name, checksum.decode()) == ("sha256", hashlib.sha256(listing.encode()).hexdigest())


@pytest.mark.parametrize(
    "harm",
    [
        lambda whole: whole[: len(whole) // 2],
        lambda whole: whole[:60] + bytes(8) + whole[68:],
        lambda whole: gzip.compress(gzip.decompress(whole).replace(b"stand-in", b"stand-by")),
        lambda whole: b"",
        lambda whole: b"not a backup",
    ],
)
def test_a_damaged_backup_is_refused_before_the_database_is_opened(small, harm):
    small.write_bytes(harm(small.read_bytes()))
    with pytest.raises(CommandError, match="damaged"):
        call_command("restore", "--replace", small)


def test_a_file_outside_the_store_is_refused(tmp_path):
    with pytest.raises(CommandError, match="damaged"):
        call_command("restore", written(tmp_path / "a.tar.gz", ("files/../secret-key", b"")))


@pytest.mark.parametrize("header", [{"format": 2}, {"migrations": [["sheets", "9999_to_come"]]}])
def test_a_newer_release_s_backup_is_refused(tmp_path, header):
    with pytest.raises(CommandError, match="newer Naksa"):
        call_command("restore", "--replace", written(tmp_path / "a.tar.gz", **header))


def test_what_is_in_the_way_of_a_restore_is_named(db, small, monkeypatch):
    with pytest.raises(CommandError, match="not empty"):
        call_command("restore", small)
    with running.data_folder(alone=False), pytest.raises(CommandError, match="Stop it"):
        call_command("restore", small)
    monkeypatch.setenv("NAKSA_SECRET_KEY", "another key")
    with pytest.raises(CommandError, match="NAKSA_SECRET_KEY"):
        call_command("restore", small)


def test_a_backup_never_overwrites_a_file(small):
    with pytest.raises(CommandError, match="there already"):
        call_command("backup", small)


def test_memory_does_not_grow_with_a_backup(tmp_path):
    def peak(count):
        path = tmp_path / f"{count}.tar.gz"
        tracemalloc.start()
        with path.open("wb") as file:
            archive.write(file, ((f"files/{number}", bytes(100)) for number in range(count)))
        assert sum(1 for _member in archive.read(path)) == count
        most = tracemalloc.get_traced_memory()[1]
        tracemalloc.stop()
        return most

    assert peak(2000) < 1.5 * peak(500)
