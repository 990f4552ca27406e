"""The real settings, in processes of their own."""

from pathlib import Path

from django.conf import settings

from tests.system.processes import naksa


def test_the_deployment_check_is_clean_and_each_installation_has_its_own_secret(environment):
    env = {**environment, "NAKSA_HTTPS": "true", "NAKSA_SECRET_KEY": ""}
    report = naksa(env, "check", "--deploy", "--fail-level", "WARNING")
    assert "no issues (0 silenced)" in report
    key = Path(env["NAKSA_DATA_DIR"], "secret-key")
    assert key.stat().st_mode & 0o077 == 0
    assert key.read_text() != settings.SECRET_KEY


def test_a_released_trail_is_chained_and_survives_a_move_from_sqlite(environment, tmp_path):
    """The move is to PostgreSQL when the tests run on it."""
    old = {**environment, "DATABASE_URL": f"sqlite:///{tmp_path}/old.sqlite3"}
    naksa(old, "shell", "-c", "from tests.security.released_trail import store; store()")
    report = naksa(old, "audit", "verify")
    assert "Entries: 4. Sheets: 3." in report
    dump = str(tmp_path / "dump.json")
    naksa(old, "dumpdata", "accounts", "sheets", "--output", dump)
    naksa(environment, "migrate")
    naksa(environment, "loaddata", dump)
    assert naksa(environment, "audit", "verify", "--receipt", report.split()[-1]) == report


def test_the_chain_codes_and_limits_hold_under_simultaneous_writers(environment):
    naksa(environment, "setup")
    printed = naksa(environment, "shell", "-c", "from tests.security.writers import run; run()")
    assert "codes accepted: 1\nallowed: 3\n" in printed
    report = naksa(environment, "audit", "verify")
    assert "Entries: 61." in report
    assert report.split()[-1].startswith("61:")
