"""Seeded schemathesis runs, in this process, on a project in which addresses lead somewhere."""

import pytest
import schemathesis
from django.core.handlers.wsgi import WSGIHandler
from django.core.signals import request_finished, request_started
from django.db import close_old_connections
from hypothesis import HealthCheck, Phase, given, settings
from schemathesis import GenerationMode, checks

from tests.api.client import bearer
from tests.api.contract import ROOT, operations
from tests.api.scene import Scene, undone

EXAMPLES = 10
CHECKS = [
    checks.not_a_server_error,
    checks.status_code_conformance,
    checks.content_type_conformance,
    checks.response_schema_conformance,
]


@pytest.fixture
def served(db):
    """The site's schema. As with Django's client, a request leaves the test's connection open."""
    for signal in (request_started, request_finished):
        signal.disconnect(close_old_connections)
    yield schemathesis.openapi.from_wsgi(f"{ROOT}schema/", WSGIHandler())
    for signal in (request_started, request_finished):
        signal.connect(close_old_connections)


def statuses_of(cases, headers, examples):
    statuses = []

    @settings(
        max_examples=examples,
        derandomize=True,
        database=None,
        deadline=None,
        phases=[Phase.generate],
        suppress_health_check=list(HealthCheck),
    )
    @given(cases)
    def send(case):
        with undone():
            statuses.append(case.call_and_validate(headers=headers, checks=CHECKS).status_code)

    send()
    return statuses


@pytest.mark.slow
@pytest.mark.parametrize(
    ("role", "stage"),
    [("manager", "draft"), ("admin", "published"), ("manager", "open")],
)
def test_generated_requests_meet_no_server_error(served, manager, admin, role, stage):
    user = admin if role == "admin" else manager
    scene, headers, reached = Scene(stage, manager, admin), bearer(user), []
    for method, address, entry in operations():
        parts = scene.parts_of(address, user)
        if parts is None:
            continue
        parts = {name: str(part) for name, part in parts.items()}
        has_body = "requestBody" in entry
        has_query = any(each["in"] != "path" for each in entry.get("parameters", ()))
        statuses = []
        for mode in GenerationMode if has_body else [GenerationMode.POSITIVE]:
            cases = served[address][method].as_strategy(mode, path_parameters=parts)
            statuses += statuses_of(cases, headers, EXAMPLES if has_body or has_query else 1)
        reached.append(min(statuses) < 300)
    # A run that only met refusals would prove nothing.
    assert sum(reached) > len(reached) / 3
