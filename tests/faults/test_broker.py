"""A broker that is down, frozen or emptied."""

import pytest

from allocation.benchmark.load.owners import answering
from surveys.access.links import link_path
from surveys.mail.invitations import project_messages
from tests.faults import runs
from tests.faults.runs import assert_finishes_once, launch
from tests.support.waiting import wait_until


@pytest.mark.parametrize(("fault", "remedy"), [("kill", "start"), ("freeze", "thaw")])
def test_pages_work_without_the_broker_and_its_work_follows(
    stack, manager, browser_of, fault, remedy
):
    browser, surveyed = browser_of(manager), runs.open_project(manager)
    closed = runs.closed_project(manager)
    getattr(stack.broker, fault)()

    with answering(stack.url, [link_path(surveyed.owners.first())], at_once=1) as (sitting,):
        run = launch(browser, closed)
        assert sitting.result().error == ""
    assert "Waiting for a worker" in browser.get(run.get_absolute_url()).text
    receipt = project_messages(surveyed).filter(kind="receipt")
    assert receipt.get().status == "waiting"

    getattr(stack.broker, remedy)()
    assert_finishes_once(run)
    wait_until(receipt.filter(status="kept").exists)


def test_queued_runs_outlive_a_broker_that_restarts_empty(stack, manager, browser_of):
    browser = browser_of(manager)
    projects = [runs.closed_project(manager) for _ in range(3)]
    searches = runs.fill_the_worker(browser, manager)
    queued = [launch(browser, project) for project in projects]

    stack.broker.start()
    for search in searches:
        browser.post(f"{search.get_absolute_url()}cancel/")
    for run in queued:
        assert_finishes_once(run)
    assert all(service.is_running for service in stack.services)
