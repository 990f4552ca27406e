"""Two web servers and two workers that share PostgreSQL, Redis and a bucket, but no folder."""

import re
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from urllib.error import HTTPError

import boto3
import pytest
from moto.server import ThreadedMotoServer

from tests import process
from tests.system.databases import SHARED, installation, migrate_quickly
from tests.system.processes import Person, attempt, free_port, naksa, wait_for

pytestmark = pytest.mark.skipif(not SHARED, reason="needs PostgreSQL")


@pytest.fixture
def store(environment, monkeypatch):
    for name, value in {"AWS_EC2_METADATA_DISABLED": "true", "no_proxy": "127.0.0.1"}.items():
        monkeypatch.setenv(name, value)
        environment[name] = value
    port = free_port()
    server = ThreadedMotoServer("127.0.0.1", port, verbose=False)
    server.start()
    keys = {"aws_access_key_id": "test", "aws_secret_access_key": "test"}
    s3 = boto3.resource("s3", "us-east-1", endpoint_url=f"http://127.0.0.1:{port}", **keys)
    server.bucket = s3.create_bucket(Bucket="permits")
    environment["NAKSA_S3_URL"] = f"http://test:test@127.0.0.1:{port}/permits/naksa"
    yield server
    server.stop()


def test_any_server_finishes_what_another_began(store, redis, environment, serve, tmp_path):
    migrate_quickly(environment)
    environment["NAKSA_SECRET_KEY"] = Path(environment["NAKSA_DATA_DIR"], "secret-key").read_text()

    def machine(name, *arguments):
        return serve(*arguments, env={**environment, "NAKSA_DATA_DIR": str(tmp_path / name)})

    web = ("--only", "web", "--web-workers", "1", "--demo", "--no-samples")
    first, second = machine("web-1", *web), machine("web-2", *web)
    assert not first.running("celery")
    owner, engineer = Person(second, "applicant"), Person(second, "engineer")
    # The session began at the second server.
    owner.base = first.url
    key, _fingerprint = owner.draft()
    page = owner.upload(f"/applications/{key}/documents/ownership/", process.picture("PDF"))
    document = re.search(rf"/applications/{key}/files/[\w-]+/", page)[0]
    owner.base = second.url
    assert owner.get(document).startswith(b"%PDF")
    owner.base = first.url

    keys = [owner.apply() for _ in range(3)]
    workers = [machine(f"worker-{n}", "--only", "worker", "--sheet-workers", "1") for n in (1, 2)]
    wait_for(lambda: all(len(worker.workers()) == 2 for worker in workers))
    assert not workers[0].running("gunicorn")
    with ThreadPoolExecutor(3) as pool:
        list(pool.map(engineer.approve, keys))
    sheets = [owner.sheet(each) for each in keys]
    assert sheets == [engineer.sheet(each) for each in keys]
    assert all(worker.is_rendering() for worker in workers)
    kept = list(store.bucket.objects.filter(Prefix="naksa/sheets/"))
    assert sorted(each.get()["Body"].read() for each in kept) == sorted(sheets)
    grants = [grant["Grantee"]["Type"] for each in kept for grant in each.Acl().grants]
    assert set(grants) == {"CanonicalUser"}
    assert list(tmp_path.glob("*/files")) == []
    assert first.health()[0] == 200

    astray = {**environment, "NAKSA_SECRET_KEY": "another key"}
    assert "same NAKSA_SECRET_KEY" in attempt(astray, "serve", "--only", "worker").stderr

    naksa(environment, "backup", tmp_path / "backup.tar.gz")
    with installation(tmp_path / "laptop", on_postgresql=False) as laptop:
        naksa(laptop, "restore", tmp_path / "backup.tar.gz")
    assert sorted(pdf.read_bytes() for pdf in tmp_path.glob("laptop/files/sheets/*")) == sorted(
        sheets
    )
    kept[0].delete()
    naksa({**environment, "DATABASE_URL": ""}, "restore", "--replace", tmp_path / "backup.tar.gz")
    assert "Sheets: 3." in naksa(environment, "audit", "verify")

    store.stop()
    with pytest.raises(HTTPError) as refusal:
        owner.get(document)
    assert refusal.value.code == 503
    assert first.health()[1]["checks"]["files"] == {"ok": False}
    page = owner.upload(f"/applications/{key}/documents/ownership/", process.picture())
    assert "could not be stored" in page
