"""Every route and method, of the pages and the API, tried by six kinds of visitor."""

import logging
import re
from pathlib import Path

import pytest
from django.db import connection
from django.test import Client
from django.urls import URLResolver, get_resolver

from surveys.links import live_link
from surveys.owner_access import DEVICE_COOKIE
from tests.api.client import bearer
from tests.api.contract import ROOT, template
from tests.api.scene import Scene, undone

METHODS = ("GET", "HEAD", "POST", "PUT", "PATCH", "DELETE", "OPTIONS")
STAFF = {"manager", "outsider", "admin"}
EVERYONE = {"stranger", "owner", "other owner", *STAFF}
ADMITTED = {
    "anyone": EVERYONE,
    "signed": set(),
    "link": EVERYONE,
    "owner": {"owner"},
    "staff": STAFF,
    "holder": {"manager", "admin"},  # The outsider is sent after the manager's token.
    "members": {"manager", "admin"},
    "resetters": {"admin"},
    "admins": {"admin"},
    "readers": {"admin"},
    "nobody": set(),
}
WHILE_OPEN = {"resetters": {"manager", "admin"}, "readers": set()}
# What even a refused request may note.
BOOKKEEPING = ("accounts_apitoken", "django_session")


def stated_rules():
    lines = Path(__file__).with_name("route_rules.txt").read_text().splitlines()
    rules = {}
    for who, methods, route in (line.split() for line in lines if line and line[0] != "#"):
        for method in methods.replace("GET", "GET,HEAD").split(","):
            rules.setdefault(route, {})[method] = who
    return rules


def routes(patterns, prefix=""):
    for each in patterns:
        if isinstance(each, URLResolver):
            yield from routes(each.url_patterns, prefix + str(each.pattern))
        else:
            yield template(prefix + str(each.pattern))


class Visitor:
    """Staff have a session for the pages and a token for the API; an owner has her cookie."""

    def __init__(self, user=None, owner=None):
        self.user, self.client = user, Client(raise_request_exception=False)
        self.token = bearer(user) if user else {}
        if user:
            self.client.force_login(user)
        if owner:
            self.client.cookies[DEVICE_COOKIE] = live_link(owner).device_token
        self.cookies = self.client.cookies

    def visit(self, method, address):
        """The response and the tables written to. All of it is then undone."""
        self.client.cookies = type(self.cookies)({k: v.value for k, v in self.cookies.items()})
        headers = self.token if address.startswith(ROOT) else {}
        written = set()

        def note_writes(execute, sql, *details):
            if write := re.match(r'(?:INSERT.*?INTO|UPDATE|DELETE FROM) "(\w+)"', sql):
                written.add(write[1])
            return execute(sql, *details)

        with undone(), connection.execute_wrapper(note_writes):
            return self.client.generic(method, address, headers=headers), written


def fault(response, written, address, *, admitted, who):
    target = response.get("Location", "")
    is_look = response.request["REQUEST_METHOD"] in ("GET", "HEAD")
    sent_for_code = who == "owner" and re.fullmatch("/o/[^/]+/", target)
    refused = response.status_code in (401, 403, 404, 405) or target.startswith("/login/?next=")
    if response.status_code >= 500 and address != "/healthz":
        return "a server error"
    if admitted:
        if refused or sent_for_code:
            return "refused"
        if is_look:
            written -= {"projects_auditchain", "projects_auditentry", *BOOKKEEPING}
            return f"a look that wrote to {written}" if written else None
        return None
    if not (refused or sent_for_code):
        return "let in"
    written -= set(BOOKKEEPING)
    return f"refused, but wrote to {written}" if written else None


def test_every_route_has_a_stated_rule():
    assert set(routes(get_resolver().url_patterns)) == stated_rules().keys()


@pytest.mark.parametrize("stage", ["open", "published"])
def test_every_route_keeps_its_rule(stage, manager, outsider, admin, caplog, monkeypatch):
    caplog.set_level(logging.ERROR, "django.request")
    monkeypatch.setattr("config.health.served_queues", set)  # It would wait for a worker.
    scene = Scene(stage, manager, admin)
    visitors = {
        "stranger": Visitor(),
        "owner": Visitor(owner=scene.owner),
        "other owner": Visitor(owner=scene.project.owners.get(key="O2")),
        "manager": Visitor(manager),
        "outsider": Visitor(outsider),
        "admin": Visitor(admin),
    }
    admitted = ADMITTED | (WHILE_OPEN if stage == "open" else {})
    rules, faults = stated_rules(), []
    for route in routes(get_resolver().url_patterns):
        rule = rules[route]
        # The whole walk is made once. The other stage repeats the rules that could turn on it.
        if stage == "open" and not {"link", "owner", *WHILE_OPEN} & set(rule.values()):
            continue
        for name, visitor in visitors.items():
            address = scene.address(route, visitor.user)
            assert address or stage == "open", f"The scene has nothing for {route}"
            for method in METHODS if address else ():
                who = rule.get(method, "nobody")
                response, written = visitor.visit(method, address)
                if found := fault(
                    response, written, address, admitted=name in admitted[who], who=who
                ):
                    faults.append(f"{method} {route} as {name}: {found} ({response.status_code})")
    assert not faults, "\n".join(faults)
