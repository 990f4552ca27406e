"""Databases for real processes: empty, migrated once and copied, or in a cluster of their own."""

import atexit
import os
import shutil
import signal
import subprocess
import tempfile
import uuid
from contextlib import ExitStack, contextmanager
from functools import cache
from pathlib import Path
from urllib.parse import urlsplit

import psycopg

from tests.system.processes import free_port, naksa, wait_for

SHARED = os.environ.get("DATABASE_URL", "")
# By address, the names of the databases made here. No other is ever dropped.
_ours = {}
_until_exit = ExitStack()
atexit.register(_until_exit.close)


def _execute(statement):
    with psycopg.connect(SHARED, autocommit=True) as connection:
        connection.execute(statement)


@contextmanager
def installation(folder, on_postgresql=bool(SHARED)):
    """The environment of a Naksa that has stored nothing yet."""
    env = {**os.environ, "NAKSA_DATA_DIR": str(folder), "DATABASE_URL": "", "CELERY_BROKER_URL": ""}
    env.pop("DJANGO_SETTINGS_MODULE", None)
    if not on_postgresql:
        yield env
        return
    # A test may point `env` elsewhere, so the name to drop is never read back from it.
    name = f"naksa_{uuid.uuid4().hex}"
    env["DATABASE_URL"] = urlsplit(SHARED)._replace(path=f"/{name}").geturl()
    _execute(f"CREATE DATABASE {name}")
    _ours[env["DATABASE_URL"]] = name
    try:
        yield env
    finally:
        _execute(f"DROP DATABASE {name} WITH (FORCE)")


@cache
def _template():
    folder = _until_exit.enter_context(tempfile.TemporaryDirectory(prefix="naksa-template-"))
    env = _until_exit.enter_context(installation(folder))
    naksa(env, "setup")
    return env


def migrate_quickly(env):
    """Does nothing to an installation that has been used, or whose database is not ours."""
    data, url = Path(env["NAKSA_DATA_DIR"]), env["DATABASE_URL"]
    if any(data.glob("*")) or ((url or SHARED) and url not in _ours):
        return
    if url:
        with psycopg.connect(url) as connection:
            if connection.execute("SELECT to_regclass('django_migrations')").fetchone()[0]:
                return
        template = _ours[_template()["DATABASE_URL"]]
        _execute(f"DROP DATABASE {_ours[url]} WITH (FORCE)")
        _execute(f"CREATE DATABASE {_ours[url]} TEMPLATE {template}")
    shutil.copytree(_template()["NAKSA_DATA_DIR"], data, dirs_exist_ok=True)


class Cluster:
    """A PostgreSQL that a test may crash. It refuses to run as root."""

    def __init__(self, folder):
        initdb = shutil.which("initdb")
        asked = ["pg_config", "--bindir"]
        self.bin = (
            Path(initdb).resolve().parent
            if initdb
            else Path(subprocess.check_output(asked, text=True).strip())
        )
        self.options = {"cwd": folder, "stdout": subprocess.DEVNULL, "stderr": subprocess.DEVNULL}
        if os.geteuid() == 0:
            shutil.chown(folder, "nobody")
            self.options["user"] = "nobody"
        self.port = free_port()
        self.url = f"postgres://postgres@127.0.0.1:{self.port}/postgres"
        choices = ["--username=postgres", "--auth=trust", "--encoding=UTF8", "--no-locale"]
        subprocess.run(
            [self.bin / "initdb", *choices, "--no-sync", "data"], check=True, **self.options
        )

    def start(self):
        where = ["-h", "127.0.0.1", "-p", str(self.port), "-k", ""]
        self.process = subprocess.Popen(
            [self.bin / "postgres", "-D", "data", *where], **self.options
        )
        wait_for(self._answers)

    def _answers(self):
        assert self.process.poll() is None, "PostgreSQL did not start"
        try:
            psycopg.connect(self.url).close()
        except psycopg.OperationalError:
            return False
        return True

    def crash(self):
        """With no checkpoint, so the next start must recover from the log."""
        self.process.send_signal(signal.SIGQUIT)
        self.process.wait()
