"""Two admins at once, on PostgreSQL. SQLite has one writer, so there they cannot meet."""

from concurrent.futures import ThreadPoolExecutor

import pytest
from django.db import connection, transaction

from allocation.amendments import deciding
from allocation.amendments.deals import approved_amendments
from projects.models import Project
from projects.refusal import Refusal
from tests.allocation.amendments.steps import agree, deals, propose, spare
from tests.faults.test_locks import wait_for_waiters

pytestmark = [
    pytest.mark.django_db(transaction=True),
    pytest.mark.skipif(connection.vendor != "postgresql", reason="It needs PostgreSQL's locks"),
]


@pytest.mark.parametrize("shared", ["deal", "spare apartment"])
def test_of_two_amendments_at_once_only_one_passes(shared, project, publication, manager, admin):
    def approve(amendment):
        try:
            deciding.approve(Project.objects.get(pk=project.pk), admin, amendment.number, "Agreed")
        except Refusal as refusal:
            return str(refusal)
        finally:
            connection.close()
        return "approved"

    free = spare(publication)
    rival = {"kind": "swap", "other": "O1"} if shared == "deal" else {"kind": "move", "new": free}
    both = [
        agree(project, propose(project, manager, "move", "O1", new=free)),
        agree(project, propose(project, manager, old="O2", **rival)),
    ]
    with ThreadPoolExecutor(2) as threads, transaction.atomic():
        project.lock()
        attempts = [threads.submit(approve, amendment) for amendment in both]
        wait_for_waiters(2)
    refusal, success = sorted(attempt.result() for attempt in attempts)
    assert success == "approved" and "has since changed one of its deals" in refusal
    assert approved_amendments(publication).count() == 1
    assert len({new for new, _payment in deals(publication).values()}) == 4
