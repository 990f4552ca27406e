"""A Naksa with a PostgreSQL database of its own, and people who visit it over loopback."""

import gzip
import json
import os
import subprocess
import sys
import tempfile
import time
import uuid
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from http.client import HTTPConnection
from pathlib import Path
from typing import Any
from urllib.parse import urlencode, urlsplit

import psutil
import psycopg

ROOT = Path(__file__).parents[1]
SERVER = os.environ.get("DATABASE_URL") or "postgres://postgres@127.0.0.1:5432/postgres"
_CSRF = "0" * 32


@dataclass(frozen=True)
class Installation:
    env: dict[str, str]

    def naksa(self, *arguments: str) -> str:
        command = [sys.executable, "manage.py", *arguments]
        return subprocess.check_output(command, env=self.env, cwd=ROOT, text=True)

    def evaluate(self, imports: str, expression: str) -> Any:
        code = f"import json; {imports}; print(json.dumps({expression}))"
        return json.loads(self.naksa("shell", "--no-imports", "-c", code))

    @contextmanager
    def running(self, *arguments: str) -> Iterator[psutil.Process]:
        command = [sys.executable, "-m", *arguments]
        process = psutil.Popen(command, env=self.env, cwd=ROOT, stdout=subprocess.DEVNULL)
        try:
            yield process
        finally:
            process.terminate()
            process.wait(60)

    @contextmanager
    def served(self) -> Iterator["Web"]:
        """With the workers and threads of `naksa serve`."""
        options = "--bind 127.0.0.1:0 --workers 2 --threads 4 --no-control-socket --log-level error"
        options += " --preload --graceful-timeout 3"
        with self.running("gunicorn", "benchmarks.baseline", *options.split()) as process:
            while not (listening := process.net_connections()):
                if process.poll() is not None:
                    raise RuntimeError("The web server did not start.")
                time.sleep(0.1)
            yield Web(process, listening[0].laddr.port)


@contextmanager
def installation() -> Iterator[Installation]:
    name = f"naksa_benchmark_{uuid.uuid4().hex}"
    with tempfile.TemporaryDirectory() as folder, psycopg.connect(SERVER, autocommit=True) as admin:
        admin.execute(f"CREATE DATABASE {name}")
        own = {
            "DATABASE_URL": urlsplit(SERVER)._replace(path=f"/{name}").geturl(),
            "DJANGO_SETTINGS_MODULE": "config.settings",
            "NAKSA_DATA_DIR": folder,
            # Still counted, but every visitor here has one address.
            "NAKSA_LIMIT_ANONYMOUS": "60000",
        }
        # An operator's own broker, mail server and file store must see none of this.
        kept = {k: v for k, v in os.environ.items() if not k.startswith(("NAKSA_", "CELERY_"))}
        try:
            yield Installation(kept | own)
        finally:
            admin.execute(f"DROP DATABASE {name} WITH (FORCE)")


@dataclass(frozen=True)
class Web:
    process: psutil.Process
    port: int

    def memory_mb(self) -> float:
        return sum(worker.memory_info().rss for worker in self.process.children()) / 2**20


class Visitor:
    """Keeps its connection as a browser does. `seconds` holds the time of each request."""

    def __init__(self, web: Web, session: str = "", *, compressed: bool = True) -> None:
        self.connection = HTTPConnection("127.0.0.1", web.port, timeout=600)
        self.headers = {"Accept-Encoding": "gzip"} if compressed else {}
        if session:
            self.headers["Cookie"] = f"sessionid={session}; csrftoken={_CSRF}"
        self.seconds: list[float] = []
        self.last_used = 0.0

    def request(self, path: str, body: bytes | None = None, kind: str = "") -> bytes:
        if time.perf_counter() - self.last_used > 1:
            # The server closes a connection that idles for two seconds.
            self.connection.close()
            self.connection.connect()
        headers = self.headers | ({"Content-Type": kind} if body else {})
        start = time.perf_counter()
        self.connection.request("POST" if body else "GET", path, body, headers)
        response = self.connection.getresponse()
        content = response.read()
        self.last_used = time.perf_counter()
        self.seconds.append(self.last_used - start)
        # A form that is shown again was refused.
        if response.status != (302 if "form" in kind else 200):
            raise RuntimeError(f"{path}: {response.status}")
        return gzip.decompress(content) if response.getheader("Content-Encoding") else content

    def get(self, path: str) -> str:
        return self.request(path).decode()

    def post(self, path: str, **data: Any) -> None:
        body = urlencode(data | {"csrfmiddlewaretoken": _CSRF}, doseq=True).encode()
        self.request(path, body, "application/x-www-form-urlencoded")

    def assess(self, document: bytes) -> bytes:
        return self.request("/api/v1/assessments/", document, "application/json")
