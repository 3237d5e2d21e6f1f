"""Workers that die, freeze, get a task twice, or are busy."""

import os
import signal
import subprocess
from contextlib import contextmanager

from django.db import transaction

from allocation import tasks
from allocation.models import Run
from allocation.runs.retries import MOST_ATTEMPTS
from surveys.mail.invitations import project_messages
from tests.faults import runs
from tests.faults.runs import assert_ends_without_result, assert_finishes_once, launch, wait_for
from tests.support.waiting import wait_until


def signal_pool_of(worker, number):
    """Only the processes that do its tasks, as when the system kills one for want of memory."""
    listing = subprocess.check_output(["ps", "-A", "-o", "pid=", "-o", "ppid="], text=True)
    for pid, parent in (map(int, line.split()) for line in listing.splitlines()):
        if parent == worker.pid:
            os.kill(pid, number)


@contextmanager
def holding_the_lock_of(run):
    """So that a worker is not frozen with that lock in its hand."""
    with transaction.atomic():
        Run.objects.select_for_update().get(pk=run.pk)
        yield


def test_a_run_outlives_its_worker(stack, manager, browser_of):
    browser = browser_of(manager)
    run = launch(browser, runs.closed_project(manager, runs.SLOW), search="on")
    wait_for(run, status="running")
    stack.solver.kill()

    wait_for(run, status="queued")
    assert "Waiting for a worker" in browser.get(run.get_absolute_url()).text
    stack.solver.start()
    assert_finishes_once(run)


def test_a_worker_that_was_given_up_for_dead_does_not_end_the_run_again(stack, manager, browser_of):
    run = launch(browser_of(manager), runs.closed_project(manager, runs.SLOW), search="on")
    wait_for(run, status="running")
    with holding_the_lock_of(run):
        stack.solver.freeze()

    wait_for(run, status="queued")
    stack.solver.thaw()
    assert_finishes_once(run)
    assert runs.now(run).attempts > 1


def test_a_task_that_is_delivered_twice_is_done_once(stack, manager, browser_of):
    browser, project = browser_of(manager), runs.closed_project(manager)
    stack.solver.freeze()
    run = launch(browser, project)
    tasks.solve_run.delay(run.pk)
    stack.solver.thaw()
    assert_finishes_once(run)

    finished = runs.now(run)
    tasks.solve_run.delay(run.pk)
    tasks.make_analysis.delay(run.analyses.get(kind="proofs").pk)
    assert_finishes_once(launch(browser, project))
    assert (runs.now(run).attempts, runs.now(run).ended_at) == (1, finished.ended_at)
    assert runs.endings(run) == ["run.finished"]


def test_a_run_that_kills_its_worker_every_time_fails_and_others_go_on(stack, manager, browser_of):
    browser = browser_of(manager)
    run = launch(browser, runs.closed_project(manager, runs.ENDLESS), search="on")
    for attempt in range(1, MOST_ATTEMPTS + 1):
        wait_for(run, attempts__gte=attempt)
        signal_pool_of(stack.solver, signal.SIGKILL)

    wait_for(run, status="failed", attempts=MOST_ATTEMPTS)
    assert "The worker stopped in the middle of it" in browser.get(run.get_absolute_url()).text
    assert_finishes_once(launch(browser, runs.closed_project(manager)))
    assert_ends_without_result(run, "run.failed")


def test_a_stuck_process_is_replaced_and_its_run_fails_on_the_time_limit(
    stack, manager, browser_of, request
):
    limits = {"FAIRFLAT_RUN_TIME_LIMIT_SECONDS": "2", "FAIRFLAT_SOLVE_PROCESSES": "1"}
    stack.solver.environment = stack.environment | limits
    request.addfinalizer(stack.solver.kill)
    stack.solver.start()
    run = launch(browser_of(manager), runs.closed_project(manager, runs.ENDLESS), search="on")
    wait_for(run, status="running")
    with holding_the_lock_of(run):
        signal_pool_of(stack.solver, signal.SIGSTOP)

    wait_for(run, status="failed", failure="time")
    assert_ends_without_result(run, "run.failed")


def test_cancelling_a_search_frees_its_process(manager, browser_of):
    browser, small = browser_of(manager), runs.closed_project(manager)
    earlier, later = runs.fill_the_worker(browser, manager)
    waiting = launch(browser, small)

    assert "The run was cancelled." in browser.post(f"{later.get_absolute_url()}cancel/").text
    assert_finishes_once(waiting)
    # Had the cancelled search run to its end, the earlier one would have ended too.
    assert runs.now(earlier).is_unfinished
    assert_ends_without_result(later, "run.cancelled")


def test_mail_does_not_wait_behind_long_solves(stack, manager, browser_of):
    browser, project = browser_of(manager), runs.open_project(manager)
    searches = runs.fill_the_worker(browser, manager)

    browser.post(f"{project.get_absolute_url()}survey/invite/")
    wait_until(lambda: project_messages(project).filter(status="kept").count() == runs.QUICK)
    assert all(runs.now(search).is_unfinished for search in searches)
