"""Calling the API as a program does."""

from uuid import uuid4

from django.test import Client

from apps.api import tokens
from tests import houses

ROOT = "/api/v1/applications/"
PARTICULARS = {**houses.OWNER, "neighbours": {"east": "Test neighbour"}}
HOUSE = {"document": houses.house({"ward": 1}), "particulars": PARTICULARS}


def bearer(user):
    return f"Bearer {tokens.make(user, uuid4().hex, 7)}"


class Program:
    """Addresses are under an application, given as a row or as the API's own answer."""

    def __init__(self, user):
        self.client = Client(enforce_csrf_checks=True, headers={"Authorization": bearer(user)})

    def call(self, method, file=None, end="", body=None, *, status=200, key=None, **query):
        pk = file["id"] if isinstance(file, dict) else file and file.pk
        self.last = response = getattr(self.client, method)(
            f"{ROOT}{pk}/{end}" if pk else ROOT,
            **({"data": body, "content_type": "application/json"} if body is not None else {}),
            query_params=query,
            headers={"Idempotency-Key": key} if key else {},
        )
        assert response.status_code == status, response.getvalue()
        is_json = response.get("Content-Type") == "application/json"
        return response.json() if is_json else response.getvalue()

    def get(self, file=None, end="", **options):
        return self.call("get", file, end, **options)

    def post(self, file=None, end="", body=None, **options):
        return self.call("post", file, end, body or {}, **options)

    def create(self, body=HOUSE, **options):
        return self.post(body=body, **{"status": 201, **options})

    def submit(self, file, **options):
        fingerprint = self.get(file)["draft"]["fingerprint"]
        return self.post(file, "submit/", {"fingerprint": fingerprint, "confirm": True}, **options)

    def upload(self, pk, end, status=201, **parts):
        response = self.client.post(f"{ROOT}{pk}/{end}", parts)
        assert response.status_code == status, response.text
        return response.json()


def fields(refusal):
    return [error["field"] for error in refusal["errors"]]
