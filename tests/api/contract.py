"""The served schema, as something to hold replies to."""

import json
import re
from functools import cache

from jsonschema import Draft7Validator

from projects.api.base.reference import schema_json

ROOT = "/api/v1/"


@cache
def schema():
    return json.loads(schema_json())


def operations():
    """Each one's method, address and entry in the schema."""
    for address, entries in schema()["paths"].items():
        for method, entry in entries.items():
            yield method.upper(), address, entry


def template(route):
    """A route of Django's, as OpenAPI writes it."""
    return "/" + re.sub(r"<(?:\w+:)?(\w+)>", r"{\1}", route)


def check_reply(response):
    """Its status and type are declared, and it has the declared fields and no others."""
    address, method = template(response.resolver_match.route), response.request["REQUEST_METHOD"]
    declared = schema()["paths"][address][method.lower()]["responses"]
    status = response.status_code
    entry = declared.get(str(status)) or (declared["default"] if status >= 400 else None)
    assert entry, f"{method} {address} does not declare {status}"
    if "content" not in entry:
        assert not response.content
        return
    media_type = response["Content-Type"].partition(";")[0]
    shape = entry["content"][media_type]["schema"]
    if media_type == "application/json":
        Draft7Validator({"allOf": [shape], "components": _components()}).validate(response.json())


def check_error(response):
    shape = {"allOf": [{"$ref": "#/components/schemas/Error"}], "components": _components()}
    Draft7Validator(shape).validate(response.json())


@cache
def _components():
    return {"schemas": _strict(schema()["components"]["schemas"])}


def _strict(node):
    if isinstance(node, list):
        return [_strict(each) for each in node]
    if not isinstance(node, dict):
        return node
    node = {name: _strict(each) for name, each in node.items()}
    if node.get("type") == "object" and "properties" in node:
        node["additionalProperties"] = False
    return {"anyOf": [node, {"type": "null"}]} if node.pop("nullable", False) else node
