"""The schema, the names that it freezes, and the page that shows it."""

from pathlib import Path

from django.core.management import call_command
from playwright.sync_api import expect

from projects.accounts.api_tokens import create_token
from tests.api.contract import ROOT, operations, schema

PUBLIC_NAMES = Path(__file__).with_name("public_names.txt")


def public_names():
    for method, address, entry in operations():
        query = [each["name"] for each in entry.get("parameters", ()) if each["in"] != "path"]
        yield f"{entry['operationId']}:{method}:{address.removeprefix(ROOT)}", query
    for name, shape in schema()["components"]["schemas"].items():
        if not name.startswith("Paginated"):
            yield name, list(shape["properties"])


def test_the_schema_is_valid_and_made_without_a_warning(tmp_path):
    call_command("spectacular", validate=True, fail_on_warn=True, file=tmp_path / "schema.yaml")
    assert all(entry["summary"] and entry["security"] for *_where, entry in operations())


def test_no_public_name_has_gone():
    """Clients rely on them. Add new ones to the file, and never change or remove one."""
    now = {name: set(fields) for name, fields in public_names()}
    lines = map(str.split, PUBLIC_NAMES.read_text().splitlines())
    assert now == {name: set(fields) for name, *fields in lines}


def test_the_reference_page_makes_a_request_with_nothing_from_elsewhere(
    page, live_server, manager, project
):
    asked = []
    page.on("request", lambda request: asked.append(request.url))
    page.goto(ROOT)
    page.get_by_role("button", name="Authorize", exact=True).click()
    page.locator("#auth-bearer-value").fill(create_token(manager, "Page")[1])
    page.get_by_role("button", name="Apply credentials").click()
    page.get_by_role("button", name="Close", exact=True).last.click()
    operation = page.locator("#operations-Projects-list_projects")
    operation.locator(".opblock-summary-control").click()
    operation.get_by_role("button", name="Try it out").click()
    operation.get_by_role("button", name="Execute").click()
    expect(operation.locator(".live-responses-table")).to_contain_text(project.name)
    assert [url for url in asked if not url.startswith((live_server.url, "data:"))] == []
