"""A request that would succeed, with one value at a time swapped for one that databases hate."""

import json
from urllib.parse import quote

import pytest

from tests.api.client import Api
from tests.api.contract import check_reply, operations, schema
from tests.api.scene import STAGES, Scene, undone
from tests.factories import PASSWORD

ODD_TEXTS = ["a\0b", "\ud800", "א" * 6000, "9999-12-31T23:59:59-23:00"]
ODD_NUMBERS = [10**400, 2**63, -(2**31) - 1, 1e308, 5e-324]
FLAT = {"key": "9", "area": 70, "floor": 1, "rooms": 3, "price": 1_000_000}
WORDING = {"texts": {"en": {"label": "Lake"}}}
# For each stage, the operations that take a body, and one that each accepts from an admin.
BODIES = {
    "draft": {
        "create_project": {"name": "A"},
        "update_project": {},
        "add_member": {"email": "admin@example.org"},
        "set_upload_choices": {},
        "add_old_apartment": FLAT,
        "add_new_apartment": FLAT,
        "hand_over_apartment": {"owner": "Heir"},
        "update_owner": {},
        "add_contact": {"email": "a@example.org"},
        "update_contact": {},
        "add_characteristic": WORDING,
        "pick_characteristics": {"keys": []},
        "open_survey": {},
        "update_account": {},
        "create_token": {"name": "A", "password": PASSWORD},
        "change_password": {"password": PASSWORD, "new_password": "another made-up one"},
        "begin_two_step": {"password": PASSWORD},
        "turn_off_two_step": {"password": PASSWORD},
        "invite_staff": {"email": "a@example.org"},
        "update_staff": {},
    },
    "open": {
        "update_old_apartment": {"rooms": 2, "reason": "A"},
        "update_new_apartment": {"rooms": 2, "reason": "A"},
        "reword_characteristic": WORDING | {"reason": "A"},
        "set_closing_date": {},
        "reset_link": {},
        "enter_owner_answers": {"theta": {"sea": 1}, "replace_own": True, "reason": "A"},
    },
    "published": {
        "update_rules": {"bound": 3, "reason": "A"},
        "launch_run": {"search": True},
        "give_codes": {},
        "submit_run": {},
        "reply_to_objection": {"text": "A"},
        "return_run": {"comment": "A"},
        "publish_run": {"reason": "A"},
        "propose_amendment": {"kind": "compensation", "old": "O3", "amount": "5"},
        "suggest_amount": {"kind": "compensation", "old": "O3"},
        "record_consent": {"owner": "O1", "agrees": True},
        "approve_amendment": {"reason": "A"},
        "cancel_amendment": {"reason": "A"},
        "set_majority": {"majority": 80},
        "record_signature": {"owner": "O2", "publication": 1, "paper": "signed"},
        "copy_project": {"name": "A"},
    },
}
ON_THE_RUN_IN_REVIEW = ("return_run", "publish_run")


def odd_values(shape):
    """Values for this part of a schema, each odd in one place."""
    for reference in [shape, *shape.get("allOf", ())]:
        if "$ref" in reference:
            shape = schema()["components"]["schemas"][reference["$ref"].rpartition("/")[2]]
    if "properties" in shape:
        members = shape["properties"].items()
        return [{name: odd} for name, member in members for odd in odd_values(member)]
    if member := shape.get("additionalProperties"):
        plain = {"string": "area", "boolean": True, "number": 1}.get(member.get("type"), {})
        key = "en" if "$ref" in member else "sea"
        return [{odd: plain} for odd in ODD_TEXTS] + [{key: odd} for odd in odd_values(member)]
    if "items" in shape:
        return [[odd] for odd in odd_values(shape["items"])]
    return ODD_TEXTS if shape.get("type") == "string" else ODD_NUMBERS


def status_of(client, method, address, body=None):
    with undone():
        text = "" if body is None else json.dumps(body)
        response = client.generic(method, address, text, "application/json")
    if "address" not in response.resolver_match.kwargs:
        check_reply(response)
    return response.status_code


@pytest.mark.parametrize("stage", STAGES)
def test_odd_values_in_a_body(manager, admin, stage):
    scene, client, tried = Scene(stage, manager, admin), Api(admin).client, set()
    for method, template, entry in operations():
        name = entry["operationId"]
        if (body := BODIES[stage].get(name)) is None:
            continue
        scene.parts["number"] = 2 if name in ON_THE_RUN_IN_REVIEW else 1
        address = scene.address(template, admin)
        assert status_of(client, method, address, body) < 300, name
        for odd in odd_values(entry["requestBody"]["content"]["application/json"]["schema"]):
            assert status_of(client, method, address, body | odd) < 500, (name, odd)
        tried.add(name)
    assert tried == BODIES[stage].keys()


def test_odd_values_in_an_address(manager, admin):
    scene, client = Scene("published", manager, admin), Api(admin).client
    odd_texts = ["%00", "%ED%A0%80", str(2**63), quote("א" * 300)]
    for method, template, entry in operations():
        parts = scene.parts_of(template, admin)
        address = template.format(**parts)
        for odd in odd_texts:
            # Those before the last part are the last of another address.
            for name in list(parts)[-1:]:
                status = status_of(client, method, template.format(**parts | {name: odd}))
                assert status in (400, 404, 415), (template, odd)
            for each in entry.get("parameters", ()):
                # All lists are paged alike, so one stands for them.
                is_repeat = each["name"].startswith("page") and parts
                if each["in"] == "query" and not is_repeat:
                    assert status_of(client, method, f"{address}?{each['name']}={odd}") < 500
