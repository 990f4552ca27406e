"""What the OpenAPI document says of every route alike."""

from importlib import import_module
from typing import Any

from apps.api import idempotency
from apps.api.shapes import EXAMPLE_HOUSE

Node = dict[str, Any]

_INTRODUCTION = """\
Building-permit review to NBC 205:2024, through the same services and access rules as the pages.

Routes under `applications` need `Authorization: Bearer` and a token from your account page. \
An application that is neither yours nor your office's is a 404. The other routes need no token.

Bodies are JSON of up to 64 KB, in which an unknown key is an error. Uploads are multipart. Dates \
are AD, times are ISO 8601, and money is decimal text. Answers may gain keys within version 1.

Every refusal is `{"errors": [{"field", "message"}]}`. A POST that is not an upload takes an \
`Idempotency-Key` wherever it takes a token, so that it can be sent again safely."""
_OWN_TAGS = (
    *("applications", "revisions", "documents", "corrections"),
    *("decisions", "formalities", "inspections", "sheets"),
)
_PUBLIC_TAGS = {
    "assessments": "Checking a building without applying.",
    "studies": "Soil, fragility and standing frames.",
    "registry": "Local units, and the editions of their seismic values.",
}
# Status: what it means, and an example's field and message.
_REFUSALS = {
    "400": ("The request cannot be read. Each error names its field.", "kind", "This is required."),
    "401": ("The token is missing or no longer works.", "", "This token has been revoked."),
    "403": ("Your role does not allow it, or you owe two-step sign-in.", "", "Not allowed."),
    "404": ("It does not exist, or is not yours to see.", "", "There is nothing here."),
    "409": (
        "The application does not allow it now, or the Idempotency-Key was for another request.",
        "kind",
        "1 correction is still open.",
    ),
    "413": ("The body is too large.", "", "The document is over 64 KB."),
    "415": ("The body has another content type.", "", "Send this as application/json."),
    "429": ("Too many requests. Wait for Retry-After.", "", "Try again in 1 minute."),
    "503": ("The database or the file store cannot be reached.", "", "Try again in a minute."),
    "507": ("The server is out of space.", "", "Naksa has no room to save anything new."),
}
_IN_PATH = {
    "application_id": "The application's `id`.",
    "number": "The revision's number, from 1.",
    "file_id": "The `id` of a document or photo.",
    "correction_id": "The correction's `id`.",
    "objection_id": "The objection's `id`.",
    "payment_id": "The payment's `id`.",
    "inspection_id": "The inspection's `id`.",
    "item_key": "The item's `key` in the checklist, such as `column-1-b2`.",
    "sheet_id": "The sheet's `id`.",
}
# For bodies whose models belong to lower layers.
_EXAMPLES = {
    "assess": EXAMPLE_HOUSE,
    "check_existing": {
        **EXAMPLE_HOUSE,
        "existing": {
            "storeys": 1,
            "defects": [],
            "columns": [{"size_x_mm": 300, "size_y_mm": 300}],
        },
    },
}
_REFUSAL = {"$ref": "#/components/schemas/Refusal"}


def _header(description: str, kind: str) -> Node:
    return {"description": description, "schema": {"type": kind}}


def _complete_refusals(responses: Node, *, has_address: bool) -> None:
    # Any request can meet a limit or an outage.
    for status in ("429", "503", "507"):
        wait = {"Retry-After": _header("Seconds to wait.", "integer")}
        responses.setdefault(status, {})["headers"] = wait
    if has_address:
        responses.setdefault("404", {})
    for status in responses.keys() & _REFUSALS:
        (meaning, field, message), response = _REFUSALS[status], responses[status]
        response["description"] = response.get("description") or meaning
        example = {"errors": [{"field": field, "message": message}]}
        response["content"] = {"application/json": {"schema": _REFUSAL, "example": example}}


def _complete(path: str, operation: Node, schemas: Node) -> None:
    responses, parameters = operation["responses"], operation.get("parameters", [])
    _complete_refusals(responses, has_address="{" in path)
    operation["responses"] = dict(sorted(responses.items()))
    success = responses[min(responses)]
    success["description"] = success["description"] or "The answer."
    for parameter in parameters:
        if parameter["name"] in _IN_PATH:
            parameter["description"] = _IN_PATH[parameter["name"]]
        elif parameter["name"] == idempotency.HEADER:
            replayed = _header("Present when this is the first answer again.", "string")
            success["headers"] = {idempotency.REPLAYED: replayed}
    if body := operation.get("requestBody"):
        body["required"] = True
        for content in body["content"].values():
            named = schemas.get(content["schema"].get("$ref", "").rpartition("/")[2], {})
            if value := named.get("examples", [_EXAMPLES.get(operation["operationId"])])[0]:
                content.setdefault("examples", {"Example": {"value": value}})


def complete(result: Node, **_context: Any) -> Node:
    schemas = result["components"]["schemas"]
    for path, operations in result["paths"].items():
        for operation in operations.values():
            _complete(path, operation, schemas)
    schemas["Refusal"]["properties"]["detail"] = {
        "type": "string",
        "deprecated": True,
        "description": "Also in a 404 or 405 of a route that needs no token.",
    }
    own = {tag: import_module(f"apps.api.routes.{tag}").__doc__ for tag in _OWN_TAGS}
    result["tags"] = [{"name": n, "description": text} for n, text in (own | _PUBLIC_TAGS).items()]
    result["info"]["description"] = _INTRODUCTION
    return result
