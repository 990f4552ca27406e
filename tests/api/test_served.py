"""Against `naksa serve` on loopback. NAKSA_FUZZ_EXAMPLES=60 makes a long run."""

import json
import os
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from threading import Barrier
from types import SimpleNamespace
from urllib.parse import unquote, urlsplit

import pytest
import requests
from django.urls import resolve

from tests.api.calls import HOUSE, ROOT
from tests.system.processes import NAKSA

LONG = os.environ.get("NAKSA_FUZZ_EXAMPLES")
# A request that fits the schema may still name no real ward, member or engineer.
EXCLUDED_CHECKS = "positive_data_acceptance"


@pytest.fixture
def served(environment, serve, tmp_path):
    seeds, env = tmp_path / "seeds.json", {**environment, "PYTHONPATH": str(Path(NAKSA[1]).parent)}
    script = (
        "from django.core.management import call_command; call_command('setup'); "
        f"from tests.api import seeding; seeding.run({str(seeds)!r})"
    )
    subprocess.run([*NAKSA, "shell", "-c", script], env=env, check=True)
    environment["NAKSA_LIMIT_ANONYMOUS"] = "0"
    return SimpleNamespace(server=serve(), **json.loads(seeds.read_text()))


def call(served, method, path, headers=None, **options):
    with requests.Session() as session:
        session.trust_env = False
        headers = {"Authorization": served.tokens["owner"], **(headers or {})}
        return session.request(method, served.server.url + path, headers=headers, **options)


def at_once(served, path, body):
    start = Barrier(6)

    def send(_number):
        start.wait()
        return call(served, "POST", path, {"Idempotency-Key": path}, json=body)

    with ThreadPoolExecutor(6) as pool:
        answers = list(pool.map(send, range(6)))
    assert len({(answer.status_code, answer.text) for answer in answers}) == 1
    assert sum("Idempotent-Replayed" in answer.headers for answer in answers) == 5
    return answers[0].json()


def check_simultaneous_twins(served):
    before = call(served, "GET", ROOT).json()["count"]
    file = at_once(served, ROOT, HOUSE)
    word = {"fingerprint": file["draft"]["fingerprint"], "confirm": True}
    assert at_once(served, f"{ROOT}{file['id']}/submit/", word)["revision"] == 1
    assert call(served, "GET", ROOT).json()["count"] == before + 1


def roles_for(operation):
    """Those who can get past the guards. Both sides try what both may use."""
    words = operation.get("description", "")
    if "Chief Administrative Officer." in words:
        return ["officer"]
    if "For the office" in words:
        return ["engineer"]
    return ["owner", "engineer"] if "and the office" in words else ["owner"]


def fuzz(served, folder, operations):
    """`operations` gives each one's role. Returns the exit status and the calls made."""
    lines = []
    for name, role in operations.items():
        values = {f"path.{key}": value for key, value in served.addresses.get(name, {}).items()}
        lines += [
            f'[[operations]]\ninclude-operation-id = "{name}"',
            f'headers = {{ Authorization = "{served.tokens[role]}" }}',
            *(f'parameters."{key}" = {json.dumps(value)}' for key, value in values.items()),
        ]
    folder.mkdir()
    (folder / "schemathesis.toml").write_text("\n".join(lines))
    run = subprocess.run(
        [
            *(
                sys.executable,
                "-m",
                "schemathesis.cli",
                "run",
                f"{served.server.url}/api/v1/schema/",
            ),
            *("--seed=205", f"--max-examples={LONG or 5}", "--generation-database=none"),
            f"--phases=examples,{'coverage,' if LONG else ''}fuzzing",
            *("--checks=all", f"--exclude-checks={EXCLUDED_CHECKS}", "--max-redirects=0"),
            *("--suppress-health-check=all", "--request-timeout=120", "--no-shrink"),
            *("--report-har-path=calls.har", "--continue-on-failure"),
            *(f"--include-operation-id={name}" for name in operations),
        ],
        cwd=folder,
        env={**os.environ, "NO_PROXY": "*", "no_proxy": "*"},
        capture_output=True,
        text=True,
    )
    print(run.stdout, run.stderr)
    entries = json.loads((folder / "calls.har").read_text())["log"]["entries"]
    calls = [
        (e["request"]["method"], e["request"]["url"], e["response"]["status"]) for e in entries
    ]
    return run.returncode, calls


def test_twins_act_once_and_schemathesis_finds_no_fault(served, schema, tmp_path):
    """One test, because a seeded server takes long to start."""
    check_simultaneous_twins(served)
    operations = {
        operation["operationId"]: roles_for(operation)
        for methods in schema["paths"].values()
        for operation in methods.values()
    }
    first = {name: roles[0] for name, roles in operations.items()}
    second = {name: roles[1] for name, roles in operations.items() if len(roles) > 1}
    runs = [fuzz(served, tmp_path / name, run) for name, run in (("a", first), ("b", second))]
    assert [code for code, _calls in runs] == [0, 0]
    reached = {
        (method, resolve(unquote(urlsplit(url).path)).route)
        for _code, calls in runs
        for method, url, status in calls
        if method != "OPTIONS" and (status < 300 or (method != "GET" and status in (400, 409)))
    }
    assert len(reached) == len(operations)
    assert "Traceback" not in served.server.output
