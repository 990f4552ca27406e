"""The OpenAPI document as a page: no script, and nothing fetched from elsewhere."""

import json
from functools import cache
from typing import Any, NamedTuple

from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.utils import translation
from django.utils.html import format_html, format_html_join
from django.utils.safestring import SafeString
from django.views.decorators.http import require_safe
from drf_spectacular.generators import SchemaGenerator

from apps.api.openapi import Node

_BOUNDS = {
    "minimum": "≥ {}",
    "exclusiveMinimum": "> {}",
    "maximum": "≤ {}",
    "exclusiveMaximum": "< {}",
    "maxLength": "up to {} characters",
    "minItems": "at least {}",
    "maxItems": "at most {}",
}


class Member(NamedTuple):
    name: str
    kind: SafeString
    words: SafeString
    note: str = ""


def _prose(text: str) -> SafeString:
    """Backticks are the only Markdown that the document uses."""
    parts = text.split("`")
    pairs = zip(parts[1::2], parts[2::2], strict=False)
    return format_html("{}{}", parts[0], format_html_join("", "<code>{}</code>{}", pairs))


def _joined(between: str, schemas: list[Node]) -> SafeString:
    return format_html_join(between, "{}", ((_kind(each),) for each in schemas))


def _kind(schema: Node) -> SafeString:
    if "$ref" in schema:
        return format_html('<a href="#type-{0}">{0}</a>', schema["$ref"].rpartition("/")[2])
    if members := schema.get("anyOf") or schema.get("oneOf"):
        return _joined(" or ", members)
    if values := schema.get("enum") or ("const" in schema and [schema["const"]]):
        return format_html_join(" | ", "<code>{}</code>", ((value,) for value in values))
    if "prefixItems" in schema:
        return format_html("[{}]", _joined(", ", schema["prefixItems"]))
    kind = schema.get("format") or schema.get("type", "anything")
    if "items" in schema:
        kind = format_html("list of {}", _kind(schema["items"]))
    elif isinstance(values := schema.get("additionalProperties"), dict):
        keys = _kind({"type": "string", **schema.get("propertyNames", {})})
        kind = format_html("object from {} to {}", keys, _kind(values))
    bounds = ", ".join(text.format(schema[key]) for key, text in _BOUNDS.items() if key in schema)
    return format_html("{} ({})" if bounds else "{}{}", kind, bounds)


def _member(name: str, schema: Node, description: str, *, required: bool) -> Member:
    note = "" if required else "optional"
    if schema.get("default") not in (None, "", [], {}):
        note = f"{json.dumps(schema['default'])} by default"
    return Member(name, _kind(schema), _prose(description), note)


def _members(schema: Node) -> list[Member]:
    return [
        _member(
            name, each, each.get("description", ""), required=name in schema.get("required", ())
        )
        for name, each in schema.get("properties", {}).items()
    ]


def _content(holder: Node) -> list[dict[str, Any]]:
    return [
        {
            "media_type": media_type,
            "kind": _kind(content["schema"]),
            "members": _members(content["schema"]),
            "examples": [
                json.dumps(example["value"], indent=2, ensure_ascii=False)
                for example in content.get("examples", {}).values()
            ],
        }
        for media_type, content in holder.get("content", {}).items()
    ]


def _operation(path: str, method: str, operation: Node) -> dict[str, Any]:
    return {
        **operation,
        "path": path,
        "method": method.upper(),
        "words": _prose(operation.get("description", "")),
        "parameters": [
            _member(p["name"], p["schema"], p["description"], required=p.get("required", False))
            for p in operation.get("parameters", ())
        ],
        "bodies": _content(operation.get("requestBody", {})),
        "responses": [
            (status, response["description"], _content(response) if status < "400" else [])
            for status, response in operation["responses"].items()
        ],
    }


@cache
def _reference() -> dict[str, Any]:
    with translation.override("en"):
        document = SchemaGenerator().get_schema(public=True)  # type: ignore[no-untyped-call]
    operations = [
        _operation(path, method, operation)
        for path, methods in document["paths"].items()
        for method, operation in methods.items()
    ]
    return {
        "introduction": list(map(_prose, document["info"]["description"].split("\n\n"))),
        "tags": [
            {**tag, "operations": [each for each in operations if tag["name"] in each["tags"]]}
            for tag in document["tags"]
        ],
        "types": [
            (name, _prose(schema.get("description", "")), _members(schema), _kind(schema))
            for name, schema in document["components"]["schemas"].items()
        ],
    }


@require_safe
def page(request: HttpRequest) -> HttpResponse:
    return render(request, "api/reference.html", _reference())
