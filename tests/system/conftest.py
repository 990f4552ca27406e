"""Real processes on loopback, each test with a data folder and a database of its own."""

import os
import shutil
import tempfile
from contextlib import contextmanager

import pytest
from playwright.sync_api import sync_playwright

from tests.system.databases import Cluster, installation, migrate_quickly
from tests.system.processes import Redis, Server


@contextmanager
def _own_redis(env, folder):
    server = Redis(folder)
    env["CELERY_BROKER_URL"] = server.url
    server.start()
    try:
        yield server
    finally:
        server.kill()


@pytest.fixture
def environment(tmp_path):
    with installation(tmp_path / "data") as env:
        if not os.environ.get("CELERY_BROKER_URL"):
            yield env
            return
        # On a shared broker, tests that run at once would take each other's messages.
        with _own_redis(env, tmp_path):
            yield env


@pytest.fixture
def serve(environment, tmp_path):
    servers = []

    def start(*arguments, env=environment, **options):
        # Another build of Naksa must show that it can set itself up.
        if "command" not in options:
            migrate_quickly(env)
        servers.append(Server(env, tmp_path / f"serve-{len(servers)}.log", arguments, **options))
        return servers[-1].wait_until_ready()

    yield start
    for server in servers:
        server.stop()
        print(server.output)


@pytest.fixture
def redis(environment, tmp_path):
    with _own_redis(environment, tmp_path) as server:
        yield server


@pytest.fixture
def cluster():
    """Ask for it before `serve`, so that it outlasts the servers."""
    # Not under tmp_path, which another user may not enter.
    with tempfile.TemporaryDirectory(prefix="naksa-cluster-") as folder:
        server = Cluster(folder)
        server.start()
        yield server
        server.crash()


@pytest.fixture
def browser():
    with sync_playwright() as playwright:
        chromium = playwright.chromium.launch(
            executable_path=shutil.which(os.environ.get("CHROMIUM", "chromium")),
            args=["--disable-background-networking", "--disable-component-update"],
        )
        yield chromium
        chromium.close()
