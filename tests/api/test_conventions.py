"""What holds for the whole API: errors, paging and the cost of a list."""

import pytest
from django.db import connection
from django.test.utils import CaptureQueriesContext

from tests import factories
from tests.allocation import stages
from tests.api.client import Api
from tests.api.contract import check_error

JSON = "application/json"


@pytest.mark.parametrize(
    ("method", "address", "body", "media_type", "code"),
    [
        ("GET", "nowhere/", "", JSON, "not_found"),
        ("POST", "projects", '{"name": "A"}', JSON, "not_found"),
        ("GET", "projects/0/", "", JSON, "not_found"),
        ("GET", f"projects/{10**30}/", "", JSON, "not_found"),
        ("GET", "projects/%0A", "", JSON, "not_found"),
        ("GET", "projects/?page=9", "", JSON, "not_found"),
        ("GET", "projects/?q=%00", "", JSON, "bad_request"),
        ("GET", "staff/", "", JSON, "forbidden"),
        ("PUT", "projects/", "{}", JSON, "method_not_allowed"),
        ("POST", "schema/", "{}", JSON, "method_not_allowed"),
        ("POST", "", "{}", JSON, "method_not_allowed"),
        ("POST", "projects/", "name=A", "text/plain", "unsupported_media_type"),
        ("POST", "projects/", "{", JSON, "bad_request"),
        ("POST", "projects/", "null", JSON, "bad_request"),
        ("POST", "projects/", b'{"name": "\xff"}', JSON, "bad_request"),
        ("POST", "projects/", '{"name": NaN}', JSON, "bad_request"),
        ("POST", "projects/", '{"name": "A", "name": "B"}', JSON, "bad_request"),
        pytest.param("POST", "projects/", "[" * 10**5, JSON, "bad_request", id="deep"),
        pytest.param(
            "POST", "projects/", '{"name": "A"}' + " " * 2**20, JSON, "bad_request", id="long"
        ),
    ],
)
def test_every_error_has_the_one_shape(manager, method, address, body, media_type, code):
    client = Api(manager).client
    response = client.generic(
        method, f"/api/v1/{address}", body, media_type, HTTP_ACCEPT="text/html"
    )
    check_error(response)
    assert response.json()["error"]["code"] == code
    assert not manager.projects.exists()


def test_a_fault_of_ours_has_it_too_and_tells_nothing(api, monkeypatch):
    monkeypatch.setattr("projects.api.projects.readiness", lambda project: {}["secret"])
    api.client.raise_request_exception = False
    error = api.get("readiness/", expect=500)
    assert error["code"] == "internal_server_error"
    assert "secret" not in error["message"]


def test_following_next_gives_every_row_once_in_order(manager):
    api = Api(manager, factories.make_project(manager, owners=11))
    keys, address = [], api.url("owners/?page_size=4")
    while address:
        page = api.client.get(address).json()
        assert page["count"] == 11 > len(page["results"])
        keys += [owner["key"] for owner in page["results"]]
        address = page["next"]
    assert keys == [f"O{number}" for number in range(1, 12)]


def test_a_lists_queries_do_not_grow_with_the_project(manager, admin):
    lists = [
        *("owners/", "old-apartments/", "new-apartments/", "log/", "runs/", "survey/responses/"),
        *("survey/letters/", "survey/messages/", "survey/valuations/"),
    ]

    def queries(size):
        project = stages.closed(factories.make_project(manager, owners=size), manager)
        api, counts = Api(admin, project), {}
        for cap in range(size):
            api.post("runs/", {"rules": {"max_payment": cap}})
        for address in lists:
            with CaptureQueriesContext(connection) as captured:
                assert len(api.all(address)) >= size
            counts[address] = len(captured)
        return counts

    assert queries(2) == queries(5)
