"""The web server killed, or the database out of reach, in the middle of work."""

import pytest
import requests
from django.utils import timezone

from surveys.links import link_path
from tests.faults import runs
from tests.faults.crowd import assert_stored_as_acknowledged, crowd_answering, wait_for_more_saves
from tests.support.waiting import wait_until


@pytest.fixture
def wire(relay):
    if relay is None:
        pytest.skip("SQLite has no connection to cut; set DATABASE_URL to a PostgreSQL server")
    return relay


def test_no_answer_is_lost_when_the_web_server_is_killed(stack, manager):
    with crowd_answering(stack, runs.open_project(manager)) as crowd:
        stack.web.kill()
        wait_until(lambda: all(each.failures for each in crowd))
        stack.web.start()
        wait_for_more_saves(crowd)
    assert_stored_as_acknowledged(crowd)


def test_no_answer_is_lost_when_the_database_connection_is_cut(stack, manager, wire):
    project = runs.open_project(manager)
    with crowd_answering(stack, project) as crowd:
        for _ in range(3):
            before = {each: len(each.failures) for each in crowd}
            wire.cut()
            wait_until(lambda seen=before: all(len(each.failures) > seen[each] for each in crowd))
            page = requests.get(stack.url + link_path(project.owners.first()), timeout=60)
            assert page.status_code == 503
            assert "What you saved before is safe" in page.text
            wire.mend()
            wait_for_more_saves(crowd)
    assert {failure for each in crowd for failure in each.failures} == {"status 503"}
    assert_stored_as_acknowledged(crowd)


def test_a_run_outlives_a_cut_that_is_longer_than_its_lease(manager, browser_of, wire):
    run = runs.launch(browser_of(manager), runs.closed_project(manager, runs.SLOW), search="on")
    runs.wait_for(run, status="running")
    wire.cut()
    wait_until(lambda: runs.now(run).lease_ends_at < timezone.now())
    assert runs.now(run).is_unfinished
    wire.mend()
    runs.assert_finishes_once(run)
