"""Requests that reach the web server's processes at the same moment."""

import time
from concurrent.futures import ThreadPoolExecutor

import pytest
from django.db import transaction

from allocation.publishing.review import submit_run
from projects.history import audit
from surveys.mail.invitations import project_messages
from tests import factories
from tests.faults import runs
from tests.faults.crowd import CLOSED, assert_stored_as_acknowledged, crowd_answering
from tests.support.waiting import wait_until

# Nothing fails if a request takes longer to arrive; the race is only less close.
GATHERING_SECONDS = 0.4


def at_once(project, path, *posts):
    """Each post is a browser and its fields. They gather at the project's lock, then race."""
    with ThreadPoolExecutor(len(posts)) as threads:
        with transaction.atomic():
            project.lock()
            pages = [threads.submit(browser.post, path, **fields) for browser, fields in posts]
            time.sleep(GATHERING_SECONDS)
        return [page.result().text for page in pages]


def test_an_answer_racing_the_close_counts_if_and_only_if_it_was_acknowledged(
    stack, manager, browser_of
):
    project = runs.open_project(manager, owners=8)
    with crowd_answering(stack, project) as crowd:
        browser_of(manager).post(f"{project.get_absolute_url()}survey/close/")
        wait_until(lambda: all(each.failures for each in crowd))

    assert_stored_as_acknowledged(crowd)
    for each in crowd:
        assert each.failures == [CLOSED]
        valuation = project.valuations.get(owner_key=each.owner.key)
        assert valuation.raw[each.characteristic] == pytest.approx(each.acknowledged[-1])


@pytest.mark.parametrize(
    ("first", "second", "numbers", "refusals"),
    [
        pytest.param({"idempotency_key": "a"}, {"idempotency_key": "a"}, [1], 0, id="double click"),
        pytest.param({"idempotency_key": "a"}, {"idempotency_key": "b"}, [1], 1, id="two tabs"),
        pytest.param({}, {"search": "on"}, [2, 1], 0, id="other choices"),
    ],
)
def test_two_launches_at_once(stack, manager, browser_of, first, second, numbers, refusals):
    project = runs.closed_project(manager)
    posts = [(browser_of(manager), fields) for fields in (first, second)]
    stack.solver.freeze()
    pages = at_once(project, f"{project.get_absolute_url()}runs/launch/", *posts)
    stack.solver.thaw()

    assert [run.number for run in project.runs.all()] == numbers
    assert sum("is already computing these plans" in page for page in pages) == refusals
    for run in project.runs.all():
        runs.assert_finishes_once(run)


def test_two_admins_publishing_at_once_give_one_result(manager, browser_of):
    project = runs.closed_project(manager)
    run = runs.launch(browser_of(manager), project)
    runs.assert_finishes_once(run)
    submit_run(runs.now(run), manager)
    plans = ("min_disproportionality", "min_envy")
    posts = [
        (
            browser_of(factories.make_user(f"{plan}@example.org", role="admin")),
            {"decision": "publish", "plan": plan, "reason": "Agreed at the meeting."},
        )
        for plan in plans
    ]
    pages = at_once(project, f"{run.get_absolute_url()}review/", *posts)

    told = dict(zip(plans, pages, strict=True))
    assert "Published. Each owner" in told.pop(project.publications.get().plan)
    assert "is not waiting for a decision" in told.popitem()[1]
    assert project_messages(project).filter(kind="result").count() == runs.QUICK
    assert audit.entries(project).filter(action="run.published").count() == 1
    assert audit.first_break(project) is None
