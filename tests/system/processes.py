import json
import os
import re
import signal
import socket
import subprocess
import sys
import time
import uuid
from http.cookiejar import CookieJar
from pathlib import Path
from urllib.error import HTTPError
from urllib.parse import urlencode
from urllib.request import HTTPCookieProcessor, ProxyHandler, Request, build_opener

import psutil
from django.test.client import BOUNDARY, MULTIPART_CONTENT, encode_multipart

from tests.houses import ANSWERS

NAKSA = (sys.executable, str(Path(__file__).parents[2] / "manage.py"))


def free_port():
    with socket.create_server(("127.0.0.1", 0)) as listener:
        return listener.getsockname()[1]


def wait_for(condition, seconds=120):
    deadline = time.monotonic() + seconds
    while not (result := condition()):
        assert time.monotonic() < deadline, "gave up waiting"
        time.sleep(0.1)
    return result


def attempt(env, *arguments):
    command = [*NAKSA, *map(str, arguments)]
    return subprocess.run(command, env=env, capture_output=True, text=True, timeout=300)


def naksa(env, *arguments):
    done = attempt(env, *arguments)
    assert done.returncode == 0, done.stdout + done.stderr
    assert "ERROR" not in done.stderr
    return done.stdout


def in_shell(env, module, function, *arguments):
    call = f"from {module} import {function}; {function}(*{arguments!r})"
    return naksa(env, "shell", "--no-imports", "--command", call)


def _about(process, what):
    """Helpers such as ldconfig come and go among the descendants."""
    try:
        return getattr(process, what)()
    except psutil.NoSuchProcess:
        return []


class Redis:
    def __init__(self, folder):
        self.folder, self.port = folder, free_port()
        self.url = f"redis://127.0.0.1:{self.port}/0"

    def start(self):
        command = ["redis-server", "--bind", "127.0.0.1", "--port", str(self.port), "--save", ""]
        self.process = subprocess.Popen(command, cwd=self.folder, stdout=subprocess.DEVNULL)

    def kill(self):
        self.process.kill()
        self.process.wait()


class Server:
    def __init__(self, env, log, arguments, command=NAKSA):
        self.log, port = log, free_port()
        self.url, self.data = f"http://127.0.0.1:{port}", Path(env["NAKSA_DATA_DIR"])
        with log.open("w") as out:
            self.process = subprocess.Popen(
                [*command, "serve", "--port", str(port), *arguments],
                env=env,
                cwd=log.parent,
                stdout=out,
                stderr=subprocess.STDOUT,
            )

    @property
    def output(self):
        return self.log.read_text()

    def wait_until_ready(self):
        wait_for(lambda: "Ctrl-C" in self.output or self.process.poll() is not None)
        assert self.process.poll() is None, self.output
        return self

    def password(self, role):
        return re.search(rf"{role}@demo\.example +(\S+)", self.output)[1]

    def descendants(self):
        return psutil.Process(self.process.pid).children(recursive=True)

    def running(self, word):
        return [process for process in self.descendants() if word in _about(process, "cmdline")]

    def workers(self):
        """Those that make sheets, the parent first."""
        return self.running("--queues")

    def kill(self, word):
        """One of the supervisor's children, with all of its own."""
        os.killpg(os.getpgid(self.running(word)[0].pid), signal.SIGKILL)

    def is_rendering(self):
        """Only a render loads Pango."""
        return any("pango" in m.path for p in self.workers() for m in _about(p, "memory_maps"))

    def health(self):
        try:
            response = build_opener(ProxyHandler({})).open(f"{self.url}/health", timeout=60)
        except HTTPError as unwell:
            response = unwell
        with response:
            return response.status, json.load(response)

    def pdfs(self):
        return list(self.data.glob("files/**/*.pdf"))

    def stop(self):
        self.process.send_signal(signal.SIGINT)
        return self.process.wait(60)


class Person:
    """A demo account, over plain HTTP."""

    def __init__(self, server, role):
        self.base, self.cookies = server.url, CookieJar()
        self.opener = build_opener(ProxyHandler({}), HTTPCookieProcessor(self.cookies))
        self.get("/accounts/sign-in/")
        self.post(
            "/accounts/sign-in/", username=f"{role}@demo.example", password=server.password(role)
        )

    def get(self, path, body=None):
        with self.opener.open(self.base + path, body, timeout=60) as response:
            return response.read()

    @property
    def _token(self):
        return {"csrfmiddlewaretoken": next(c.value for c in self.cookies if c.name == "csrftoken")}

    def post(self, path, **data):
        body = urlencode({**data, **self._token}, doseq=True).encode()
        return self.get(path, body).decode()

    def draft(self):
        key = uuid.uuid4()
        self.post("/applications/new/", key=key)
        for slug in ("owner", "site", "layout", "declarations"):
            page = self.post(f"/applications/{key}/form/{slug}/", **ANSWERS)
        return key, re.search(r'name="fingerprint" value="(\w+)"', page)[1]

    def submit(self, key, fingerprint):
        return self.post(f"/applications/{key}/submit/", fingerprint=fingerprint, confirm="on")

    def apply(self):
        key, fingerprint = self.draft()
        self.submit(key, fingerprint)
        return key

    def approve(self, key):
        return self.post(f"/queue/{key}/", revision=1, kind="approve", acknowledged="design_basis")

    def upload(self, path, file):
        body = encode_multipart(BOUNDARY, {"file": file, **self._token})
        request = Request(self.base + path, body, {"Content-Type": MULTIPART_CONTENT})
        with self.opener.open(request, timeout=60) as response:
            return response.read().decode()

    def sheet(self, key):
        wait_for(lambda: b"Download" in self.get(f"/applications/{key}/sheet/"))
        return self.get(f"/applications/{key}/sheet.pdf")
