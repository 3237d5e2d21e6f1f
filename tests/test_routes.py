"""Every route and method, of the pages and the API, tried by six kinds of visitor."""

import logging
import re
from itertools import product
from pathlib import Path

import pytest
from django.db import connection
from django.test import Client
from django.urls import URLResolver, get_resolver

from projects.inputs import OwnerAnswers
from projects.setup.apartments import hand_over
from surveys.access.links import last_link
from surveys.access.owner_access import DEVICE_COOKIE
from surveys.answers.staff_entry import enter_answers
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
    "result": {"owner"},
    "lister": {"owner"},
    "staff": STAFF,
    "holder": {"manager", "admin"},  # The outsider is sent after the manager's token.
    "members": {"manager", "admin"},
    "resetters": {"admin"},
    "admins": {"admin"},
    "readers": {"admin"},
    "nobody": set(),
}
BY_LINK = {"link", "owner", "result"}
WHILE_OPEN = {"resetters": {"manager", "admin"}, "readers": set()}
WITHOUT_ADMINS_CODE = {"owner": set(), "result": EVERYONE}
ONCE_SHE_HAS_LEFT = {"owner": set()}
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
            self.client.cookies[DEVICE_COOKIE] = last_link(owner).device_token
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
    sent_for_code = who in ("owner", "lister", "result") and re.fullmatch("/o/[^/]+/", target)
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


def visitors_of(scene, manager, outsider, admin):
    return {
        "stranger": Visitor(),
        "owner": Visitor(owner=scene.owner),
        "other owner": Visitor(owner=scene.project.owners.get(key="O2")),
        "manager": Visitor(manager),
        "outsider": Visitor(outsider),
        "admin": Visitor(admin),
    }


def walk(scene, visitors, admitted, only=None):
    """The faults of every route, or of those with one of the rules in `only`."""
    rules, faults = stated_rules(), []
    for route in routes(get_resolver().url_patterns):
        rule = rules[route]
        if only and not only & set(rule.values()):
            continue
        for name, visitor in visitors.items():
            address = scene.address(route, visitor.user)
            assert address or scene.project.is_open, f"The scene has nothing for {route}"
            for method in METHODS if address else ():
                who = rule.get(method, "nobody")
                response, written = visitor.visit(method, address)
                if found := fault(
                    response, written, address, admitted=name in admitted[who], who=who
                ):
                    faults.append(f"{method} {route} as {name}: {found} ({response.status_code})")
    return "\n".join(faults)


@pytest.fixture(autouse=True)
def quiet(caplog, monkeypatch):
    caplog.set_level(logging.ERROR, "django.request")
    monkeypatch.setattr("config.web.health.served_queues", set)  # It would wait for a worker.


@pytest.mark.parametrize("stage", ["open", "published"])
def test_every_route_keeps_its_rule(stage, manager, outsider, admin):
    scene = Scene(stage, manager, admin)
    visitors = visitors_of(scene, manager, outsider, admin)
    # The whole walk is made once. Other scenes repeat the rules that could turn on them.
    if stage == "open":
        assert not walk(scene, visitors, ADMITTED | WHILE_OPEN, BY_LINK | WHILE_OPEN.keys())
    else:
        assert not walk(scene, visitors, ADMITTED)


@pytest.mark.parametrize("why", ["she never picked one", "staff entered her answers"])
def test_a_link_that_needs_an_admins_code_opens_the_bare_result_alone(
    why, manager, outsider, admin
):
    scene = Scene("published", manager, admin)
    if why == "she never picked one":
        scene.owner = scene.project.owners.get(key="O4")
        scene.parts["secret"] = last_link(scene.owner).secret
    else:
        typed = [OwnerAnswers(owner="O1", theta={"balcony": 9.0})]
        enter_answers(scene.project, manager, typed, source="paper", reason="Ill", replace_own=True)
    visitors = visitors_of(scene, manager, outsider, admin)
    assert not walk(scene, visitors, ADMITTED | WITHOUT_ADMINS_CODE, BY_LINK)
    for visitor, method in product(visitors.values(), ("GET", "POST")):
        response, written = visitor.visit(method, scene.address("/o/{secret}/result/", None))
        assert response.templates[0].name == "allocation/bare_result.html"
        assert "statement" not in response.context and not written - set(BOOKKEEPING)


def test_a_former_owners_link_opens_her_objections_alone(manager, outsider, admin):
    scene = Scene("published", manager, admin)
    hand_over(scene.project, manager, scene.owner.apartments.get(), owner="heir", reason="Sold")
    visitors = visitors_of(scene, manager, outsider, admin)
    assert not walk(scene, visitors, ADMITTED | ONCE_SHE_HAS_LEFT, BY_LINK)
