import io
from uuid import uuid4

import pytest

from tests import houses, process
from tests.api.calls import ROOT, fields


def check(response, status, field=""):
    assert response.status_code == status
    [error] = response.json()["errors"]
    assert error.keys() == {"field", "message"} and error["field"] == field and error["message"]


@pytest.mark.parametrize(
    ("body", "status", "field"),
    [
        (b"", 400, ""),
        (b"{", 400, ""),
        (b"[]", 400, ""),
        (b"\xff\x00\xfe", 400, ""),
        (b"[" * 30_000 + b"]" * 30_000, 400, ""),
        (b'{"reason": ' + b"[" * 200 + b"]" * 200 + b"}", 400, "reason"),
        (b'{"reason": "a", "reason": "b"}', 400, "reason"),
        (b'{"reason": "a\\u0000"}', 400, "reason"),
        (b'{"reason": "\\ud800"}', 400, "reason"),
        (b'{"\\ud800": 1}', 400, ""),
        (b'{"raeson": "a"}', 400, "raeson"),
        (b'{"reason": "' + b"a" * 4001 + b'"}', 400, "reason"),
        (b" " * 65_537, 413, ""),
    ],
    ids=lambda value: str(value)[:24],
)
def test_a_bad_body_is_refused_and_changes_nothing(cast, owner, body, status, field):
    file = houses.submitted(cast.owner)
    check(owner.client.post(f"{ROOT}{file.pk}/withdraw/", body, "application/json"), status, field)
    assert process.fresh(file).state == "submitted"


def test_every_refusal_has_the_one_shape(cast, owner, client, settings):
    at = f"{ROOT}{houses.draft(cast.owner).pk}/"
    check(client.get(ROOT), 401)
    check(owner.client.get(f"{at}review/"), 403)
    for path in (f"{ROOT}{uuid4()}/", f"{ROOT}12/", "/api/v2/", "/api/v1/local-units/a.b/"):
        check(owner.client.delete(path), 404)
    check(owner.client.put(ROOT), 405)
    check(owner.client.post(f"{at}amend/"), 409)
    check(owner.client.post(ROOT, "a=b", "text/plain"), 415)
    check(owner.client.post(f"{at}documents/", {"a": 1}, "application/json"), 415)
    check(owner.client.generic("POST", ROOT, headers={"Transfer-Encoding": "chunked"}), 400)
    check(owner.client.post(f"{at}documents/", "x", "multipart/form-data"), 400)
    check(owner.client.post(f"{at}documents/", {"kind": "x" * 300_000}), 413)
    check(owner.client.post(f"{at}documents/", {"file": io.BytesIO(bytes(10 << 20))}), 413)
    settings.RATE_LIMITS = {**settings.RATE_LIMITS, "anonymous": 1}
    tries = [client.get(ROOT, REMOTE_ADDR="192.0.2.80") for _try in range(3)]
    check(next(response for response in tries if response.status_code != 401), 429)


def test_the_public_routes_keep_the_key_that_they_were_released_with(db, client):
    for path, status in (("local-units/0/", 404), ("assessments/", 405)):
        response = client.get(f"/api/v1/{path}")
        check(response, status)
        assert response.json()["detail"]
    assert client.get("/api/v1/editions").url == "/api/v1/editions/"


def test_a_bad_upload_names_its_field(cast, owner):
    draft = houses.draft(cast.owner)
    for field, value in (
        ("kind", "x"),
        ("file", io.BytesIO(b"<html>")),
        ("replaces", uuid4()),
        ("replace", "x"),
    ):
        parts = {"kind": "ownership", "file": process.picture(), field: value}
        assert fields(owner.upload(draft.pk, "documents/", 400, **parts)) == [field]
    assert not draft.attachments.exists()
