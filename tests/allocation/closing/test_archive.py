"""An archived project is read-only, and a new one can start from its settings."""

import json
import logging
import re

import pytest
from django.db import connection
from django.test import Client
from django.test.utils import CaptureQueriesContext
from django.utils import timezone

from allocation.amendments import deciding
from allocation.closing.archive import archive_project
from allocation.publishing import objections
from allocation.publishing.acceptances import accept_result
from projects.models import Project
from projects.refusal import Refusal
from surveys.access.links import live_link
from tests.allocation.amendments.steps import propose
from tests.allocation.site.pages import correct_an_area, device_of, words
from tests.api.client import Api
from tests.api.contract import operations
from tests.api.scene import Scene, undone
from tests.api.test_odd_values import BODIES

WRITE = re.compile('(INSERT.*?INTO|UPDATE|DELETE FROM) "(projects|surveys|allocation)_')


def test_it_waits_for_open_business_and_then_takes_only_erasure(
    project, publication, manager, admin
):
    api, owner = Api(admin, project), project.owners.first()
    objection = objections.object_to_result(owner, 1, "No")
    propose(project, manager, "withdrawal", "O2")
    with pytest.raises(Refusal, match=r"open objections first.*open amendments first"):
        archive_project(project, admin)
    objections.reply_to_objection(objection, admin, "Yes")
    deciding.cancel(project, manager, 1, "She stays")
    assert api.post("archive/")["archived_at"]
    with pytest.raises(Refusal, match="is archived"):
        accept_result(owner, 1)
    assert "Your result" in device_of(project, "O2").text()
    api.post("erase-contacts/", {"understood": True})
    assert not owner.contacts.exists()
    api.delete("archive/")
    accept_result(project.owners.first(), 1)


def test_no_operation_changes_it(manager, admin, caplog):
    """The pages call the same functions."""
    caplog.set_level(logging.ERROR, "django.request")
    scene, client, wrote = Scene("published", manager, admin), Api(admin).client, set()
    Project.objects.update(archived_at=timezone.now())
    bodies = {name: body for stage in BODIES.values() for name, body in stage.items()}
    for method, template, entry in operations():
        if method != "GET" and "{project_id}" in template and "/rounds/" not in template:
            name, address = entry["operationId"], scene.address(template, admin) + "?reason=A"
            with undone(), CaptureQueriesContext(connection) as queries:
                client.generic(
                    method, address, json.dumps(bodies.get(name, {})), "application/json"
                )
            if any(WRITE.match(query["sql"]) for query in queries):
                wrote.add(name)
    # A file's preview is no part of the project, and archiving waits for the scene's queued run.
    harmless = {"set_upload_choices", "discard_upload", "cancel_run"}
    assert wrote - harmless == {"copy_project", "unarchive_project"}


def test_an_owner_reads_it_in_any_language_and_changes_nothing(project, publication, admin):
    archive_project(project, admin)
    link, client = live_link(project.owners.get(key="O1")), Client()
    assert "is archived" in words(client.get(link.path))
    client.cookies["device"] = link.device_token
    page = words(client.get(link.path, follow=True))
    assert "is archived" in page
    assert "Accept this result" not in page and "I want to object" not in page
    with CaptureQueriesContext(connection) as queries:
        client.post(f"{link.path}help/")
        client.post(f"{link.path}language/", {"language": "he"})
    assert not any(WRITE.match(query["sql"]) for query in queries)
    assert client.get(link.path, follow=True)["Content-Language"] == "he"


def test_one_that_was_corrected_after_publication_can_be_erased(
    project, publication, manager, admin, as_admin
):
    correct_an_area(project, manager)
    archive_project(project, admin)
    address = f"{project.get_absolute_url()}personal-data/"
    assert 'name="understood"' in as_admin.get(address).text
    as_admin.post(address, {"understood": "on"})
    assert not project.owners.exclude(contacts=None).exists()


def test_a_copy_takes_the_settings_and_nobodys_data(project, publication, manager, as_manager):
    Project.objects.update(payment_due="On delivery", majority=80, archived_at=timezone.now())
    as_manager.post(f"{project.get_absolute_url()}copy/", {"name": "Next door"})
    copy = manager.projects.get(name="Next door")
    assert (copy.rules, copy.payment_due, copy.majority) == (project.rules, "On delivery", 80)
    assert (copy.status, copy.seed, copy.archived_at) == ("draft", "", None)
    keys = [list(each.characteristics.values_list("key")) for each in (copy, project)]
    assert keys[0] == keys[1] != []
    assert not (copy.owners.exists() or copy.new_apartments.exists())
