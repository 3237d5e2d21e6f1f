import pytest
from django.db import connection

from projects.history import audit
from projects.history.corrections import changing
from projects.models import Project
from projects.models.permanent import PermanentRecordError
from projects.refusal import Refusal
from surveys.models import Survey


@pytest.fixture
def logged(project, manager):
    for step in range(4):
        audit.record(project, manager, "rules.changed", step=step, share=-0.0)
    return project


def test_an_untouched_chain_is_whole(logged):
    assert audit.entries(logged).count() == 4
    assert audit.first_break(logged) is None


@pytest.mark.parametrize(
    ("tampering", "number"),
    [
        ("UPDATE projects_auditentry SET actor = 'system' WHERE number = 2", 2),
        ("UPDATE projects_auditentry SET details_json = '{}' WHERE number = 3", 3),
        ("DELETE FROM projects_auditentry WHERE number = 1", 1),
        ("DELETE FROM projects_auditentry WHERE number = 4", 4),
    ],
)
def test_tampering_shows_at_the_entry(logged, tampering, number):
    with connection.cursor() as cursor:
        cursor.execute(tampering)
    assert audit.first_break(logged) == number


def test_entries_cannot_be_edited_or_deleted(logged):
    entries = audit.entries(logged)
    for attempt in (entries[0].save, entries[0].delete, entries.delete, entries.update):
        with pytest.raises(PermanentRecordError):
            attempt()


def test_a_change_after_opening_needs_a_reason_and_raises_the_revision(project, manager):
    Project.objects.update(status="published")
    Survey.objects.create(project=project, rules_at_opening={})
    with pytest.raises(Refusal, match="reason"), changing(project, manager, "rules.changed"):
        pass
    with changing(project, manager, "rules.changed", reason="A wrong area"):
        pass
    project.refresh_from_db()
    assert (project.revision, project.status) == (2, "closed")
    assert audit.entries(project).get().details["reason"] == "A wrong area"
