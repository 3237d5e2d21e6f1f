"""Text that nobody marked for translation is in no catalogue, so only a page can show it."""

import re

import pytest
from django.urls import resolve

from allocation.publishing import publish
from projects.models import Owner
from surveys.lifecycle import open_survey
from surveys.mail.composing import compose
from surveys.models import Message
from tests.allocation import stages
from tests.support.english import Page, english_in
from tests.surveys.owners import Device, started


def walk(client, *starts):
    """Follows links to one page of each route. Gives the routes, having found no English."""
    client.cookies["django_language"] = "he"
    waiting, routes, english = list(starts), set(), {}
    while waiting:
        path = waiting.pop()
        route = resolve(path).view_name
        if route in routes:
            continue
        routes.add(route)
        response = client.get(path, follow=True)
        if response["Content-Type"].startswith("text/html"):
            assert '<html lang="he" dir="rtl">' in response.text, path
            page = Page(response.text)
            english[path] = english_in(page.texts)
            waiting += [link for link in page.links if re.match("/(?!api/|static/)", link)]
    assert {path: texts for path, texts in english.items() if texts} == {}
    return routes


@pytest.fixture
def project(project):
    project.name, project.language = "בניין לדוגמה", "he"
    project.save()
    Owner.objects.update(name="משפחה לדוגמה")
    return project


def test_english_is_noticed():
    page = Page('<p>שלום <b>Not marked</b> O1 CSV<img alt="Plan"><code>run_id</code></p>')
    assert english_in(page.texts) == ["Not marked", "Plan"]


def test_signing_in(client, db):
    assert "accounts:forgot_password" in walk(client, "/login/")


def test_setting_up(project, as_admin):
    routes = walk(as_admin, "/")
    assert {"projects:rules", "projects:edit_old", "accounts:staff"} <= routes


def test_the_open_survey(project, manager, as_manager):
    open_survey(project, manager)
    first, second = project.owners.all()[:2]
    device = started(first)
    device.finish()
    assert "surveys:owner_question" in walk(device.client, device.path)
    for stranger in (Device(first), Device(second)):
        walk(stranger.client, stranger.path)
    assert {"surveys:type_in", "surveys:letters"} <= walk(as_manager, "/")


def test_the_review_the_result_and_the_mail(project, manager, admin, as_admin):
    run = stages.submitted(stages.closed(project, manager, silent=["O4"]), manager)
    assert {"allocation:review", "allocation:report"} <= walk(as_admin, "/")
    publish.publish_run(run, admin, "min_disproportionality", "")
    assert "allocation:personal_data" in walk(as_admin, "/")
    for owner in project.owners.filter(key__in=["O1", "O4"]):
        device = Device(owner)
        device.give_code(stages.CODE)
        walk(device.client, device.path + "result/")
    for kind in Message.Kind:
        mail = compose(Message(owner=project.owners.get(key="O1"), kind=kind))
        assert english_in([mail.subject, *mail.body.splitlines()]) == []
        assert 'dir="rtl"' in mail.alternatives[0].content
