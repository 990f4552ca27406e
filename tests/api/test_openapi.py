import re

import jsonschema
from django.core.management import call_command
from django.urls import get_resolver


def operations(schema):
    return [operation for methods in schema["paths"].values() for operation in methods.values()]


def test_the_document_is_valid_and_made_without_a_warning(tmp_path):
    call_command("spectacular", validate=True, fail_on_warn=True, file=tmp_path / "schema.yaml")
    assert (tmp_path / "schema.yaml").read_text().startswith("openapi: 3.1")


def test_it_holds_every_route(schema):
    routes = {
        "/" + re.sub(r"%\((\w+)\)s", r"{\1}", forms[0][0])
        for name, (forms, *_more) in get_resolver().reverse_dict.items()
        if isinstance(name, str) and forms[0][0].startswith("api/")
    }
    assert routes - set(schema["paths"]) == {"/api/v1/schema/", "/api/v1/docs/"}


def test_every_operation_parameter_and_answer_is_described(schema):
    tags = {tag["name"] for tag in schema["tags"] if tag["description"]}
    for operation in operations(schema):
        assert operation["summary"] and set(operation["tags"]) <= tags, operation["operationId"]
        assert "429" in operation["responses"]
        for part in (*operation.get("parameters", ()), *operation["responses"].values()):
            assert part["description"], operation["operationId"]


def test_every_json_body_has_an_example_that_fits_its_schema(schema):
    for operation in operations(schema):
        if body := operation.get("requestBody", {}).get("content", {}).get("application/json"):
            assert body.get("examples"), operation["operationId"]
            for example in body["examples"].values():
                jsonschema.validate(example["value"], {**schema, **body["schema"]})


def test_the_reference_shows_every_operation_and_has_no_broken_or_outside_link(db, client, schema):
    page = client.get("/api/v1/docs/").text
    anchors = re.findall(r' id="([^"]+)"', page)
    assert len(anchors) == len(set(anchors))
    assert {f"operation-{each['operationId']}" for each in operations(schema)} <= set(anchors)
    assert set(re.findall(r'href="#([^"]+)"', page)) <= set(anchors)
    assert not re.search(r'(href|src)="(\w+:|//)', page)
