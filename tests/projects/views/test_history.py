from django.db import connection

from projects.history import audit
from projects.setup.apartments import update_apartment
from tests.projects.views.pages import url


def test_the_logs_are_for_admins(as_manager, project):
    assert as_manager.get(url("log", project)).status_code == 403
    assert as_manager.get("/log/").status_code == 403


def test_the_log_shows_its_head_and_is_searched_by_label_person_id_and_hash(
    as_admin, admin, manager, project
):
    first = audit.record(project, manager, "apartment.handed_over", apartment="דירה 7")
    last = audit.record(project, admin, "rules.changed")
    page = as_admin.get(url("log", project))
    assert "The chain is whole" in page.text
    assert f"<code>{last.hash}</code>" in page.text
    for words in ("passed to another", "manager@", "דירה 7", first.hash):
        assert list(as_admin.get(url("log", project), {"q": words}).context["page"]) == [first]


def test_tampering_shows(as_admin, admin):
    entries = [audit.record(None, admin, "project.deleted", project=n) for n in range(3)]
    with connection.cursor() as cursor:
        change = "UPDATE projects_auditentry SET details_json = '<junk' WHERE id = %s"
        cursor.execute(change, [entries[1].pk])
    page = as_admin.get("/log/")
    assert page.context["first_break"] == entries[1].number
    assert "The chain is broken" in page.text
    assert "&lt;junk" in page.text


def test_a_change_reads_from_its_old_value_to_its_new(as_admin, manager, project):
    update_apartment(project, manager, project.new_apartments.first(), {"area": 100.5})
    assert "changes: area (91 → 100.5)" in as_admin.get(url("log", project)).text
