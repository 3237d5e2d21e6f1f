"""Who waits for whom on PostgreSQL. SQLite has one writer, so there everyone waits."""

from concurrent.futures import ThreadPoolExecutor

import pytest
from django.db import connection, transaction

from allocation.benchmark.load.owners import save_answer, start_survey
from allocation.benchmark.site.visitor import PageError, Visitor
from surveys.access.links import link_path
from tests.faults import runs
from tests.faults.crowd import CLOSED
from tests.support.waiting import wait_until

pytestmark = pytest.mark.usefixtures("wire")


def wait_for_waiters(count):
    def waiters():
        with connection.cursor() as cursor:
            cursor.execute(
                "SELECT count(*) FROM pg_locks JOIN pg_database ON database = pg_database.oid "
                "WHERE datname = current_database() AND NOT granted"
            )
            return cursor.fetchone()[0]

    wait_until(lambda: waiters() == count)


def test_the_server_gives_up_on_a_vanished_lock_holder_within_seconds():
    with connection.cursor() as cursor:
        cursor.execute("SELECT name, setting::int FROM pg_settings WHERE name LIKE 'tcp_keep%'")
        keepalives = {name.rpartition("_")[2]: value for name, value in cursor.fetchall()}
    assert keepalives["idle"] + keepalives["count"] * keepalives["interval"] <= 15


def test_an_owner_waits_for_herself_but_not_for_her_neighbour(stack, manager):
    her, neighbour = runs.open_project(manager).owners.all()[:2]
    with Visitor(stack.url) as phone, Visitor(stack.url) as other, ThreadPoolExecutor() as threads:
        question = start_survey(phone, link_path(her)).path
        with transaction.atomic():
            her.lock()
            saving = threads.submit(save_answer, phone, question, 5)
            wait_for_waiters(1)
            save_answer(other, start_survey(other, link_path(neighbour)).path, 7)
            assert (her.answers.count(), neighbour.answers.count()) == (0, 1)
        saving.result()
    assert her.answers.get().theta == pytest.approx(5)


def test_a_close_waits_for_saves_under_way_and_later_ones_wait_for_it(stack, manager, browser_of):
    project = runs.open_project(manager)
    early, late = project.owners.all()[:2]
    office = browser_of(manager)
    with Visitor(stack.url) as phone, ThreadPoolExecutor() as threads:
        question = start_survey(phone, link_path(late)).path
        with transaction.atomic():
            early.lock()
            closing = threads.submit(office.post, f"{project.get_absolute_url()}survey/close/")
            wait_for_waiters(1)
            saving = threads.submit(save_answer, phone, question, 5)
            wait_for_waiters(2)
        closing.result()
        with pytest.raises(PageError, match=CLOSED):
            saving.result()
    assert not late.answers.exists()
