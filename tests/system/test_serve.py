import json
import os
import re
import socket
import subprocess
import sys
import sysconfig
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import psutil
import pytest

from tests.system.processes import NAKSA, Person, in_shell, wait_for


def test_ctrl_c_stops_everything_and_there_is_no_demo_unless_asked(serve):
    server = serve()
    assert "@demo" not in server.output and "naksa createadmin" in server.output
    wait_for(lambda: len(server.workers()) == 3)
    children = server.descendants()
    assert server.stop() == 0
    alive = psutil.wait_procs(children, timeout=5)[1]
    assert [child for child in alive if child.status() != psutil.STATUS_ZOMBIE] == []
    assert "Traceback" not in server.output


def test_a_port_in_use_is_named(environment):
    with socket.create_server(("127.0.0.1", 0)) as taken:
        port = str(taken.getsockname()[1])
        done = subprocess.run(
            [*NAKSA, "serve", "--port", port], env=environment, capture_output=True, text=True
        )
    assert done.returncode == 1 and f"port {port}" in done.stderr


def test_a_worker_killed_with_its_job_loses_nothing(serve):
    server = serve("--demo", "--no-samples")
    owner, engineer = Person(server, "applicant"), Person(server, "engineer")
    key = owner.apply()
    engineer.approve(key)
    wait_for(server.is_rendering)
    server.kill("--queues")
    assert server.pdfs() == []
    assert owner.sheet(key).startswith(b"%PDF")
    assert len(server.pdfs()) == 1


def test_a_broker_that_is_down_neither_blocks_a_decision_nor_loses_its_sheet(redis, serve):
    server = serve("--demo", "--no-samples")
    owner, engineer = Person(server, "applicant"), Person(server, "engineer")
    key = owner.apply()
    redis.kill()
    assert "being prepared" in engineer.approve(key)
    wait_for(lambda: "waits for the sweep" in server.output)
    redis.start()
    assert owner.sheet(key).startswith(b"%PDF")
    assert len(server.pdfs()) == 1


def test_twenty_simultaneous_submissions_and_decisions_each_happen_once(environment, serve):
    server = serve("--demo", "--no-samples", "--web-workers", "5")
    owner, engineer = Person(server, "applicant"), Person(server, "engineer")
    drafts = json.loads(in_shell(environment, "tests.operations.scenes", "draft_houses", 20))
    keys = [key for key, _fingerprint in drafts]

    def decide(key):
        if key == keys[0]:
            return engineer.approve(key)
        return engineer.post(f"/queue/{key}/", revision=1, kind="reject", comments="Test reason")

    # Each is a double click, and any answer but 200 raises.
    with ThreadPoolExecutor(40) as pool:
        pages = list(pool.map(lambda draft: owner.submit(*draft), sorted(drafts * 2)))
        decisions = list(pool.map(decide, sorted(keys * 2)))
    numbers = [int(re.search(r"DEMO-[\d-]+-(\d{4}) · revision 1", page)[1]) for page in pages]
    assert numbers[::2] == numbers[1::2]
    assert sorted(numbers[::2]) == list(range(1, 21))
    refused = ["already been decided" in page for page in decisions]
    assert all(first != second for first, second in zip(refused[::2], refused[1::2], strict=True))
    assert owner.sheet(keys[0]) == engineer.sheet(keys[0])
    assert len(server.pdfs()) == 1
    assert "locked" not in server.output and "Traceback" not in server.output


@pytest.mark.skipif(bool(os.environ.get("DATABASE_URL")), reason="packaging needs one run only")
def test_a_wheel_does_the_whole_job_outside_the_checkout(serve, environment, tmp_path):
    root, site = Path(__file__).parents[2], tmp_path / "site"
    install = ["install", "--quiet", "--no-deps", "--no-index", "--no-build-isolation", "--target"]
    subprocess.run([sys.executable, "-m", "pip", *install, site, root], check=True)
    environment["PYTHONPATH"] = os.pathsep.join([str(site), sysconfig.get_path("purelib")])
    # -S leaves out the .pth file that points at the checkout.
    server = serve("--demo", command=(sys.executable, "-S", str(site / "bin" / "naksa")))
    assert {child.cwd() for child in psutil.Process(server.process.pid).children()} == {str(site)}
    owner = Person(server, "applicant")
    key = owner.apply()
    Person(server, "engineer").approve(key)
    assert b"--navy" in owner.get("/static/naksa.css")
    assert owner.get("/fonts/mukta-devanagari-bold.woff2").startswith(b"wOF2")
    assert owner.sheet(key).startswith(b"%PDF")
    assert "पोखरा".encode() in owner.get("/local-units/map-1.svg?language=ne")
    assert (site / "config/bundled/locale/ne/LC_MESSAGES/django.mo").stat().st_size > 100_000


def test_of_simultaneous_publishers_one_wins_and_the_rest_are_told(serve):
    admin = Person(serve("--demo", "--no-samples"), "administrator")
    for number, code in enumerate(("40504", "11214", "60101", "31307"), 2):
        admin.post("/registry/")
        admin.post(f"/registry/drafts/{number}/?q={code}", **{f"pga_{code}": "0.33"})

    def publish(number):
        data = {"version": 3, "source": "Test notice", "effective_on": "2025-01-01"}
        return admin.post(f"/registry/drafts/{number}/review/", **data)

    with ThreadPoolExecutor(4) as pool:
        pages = list(pool.map(publish, (2, 3, 4, 5)))
    assert admin.get("/api/v1/editions/").count(b"number") == 2
    assert sum("A newer edition was published" in page for page in pages) == 3
