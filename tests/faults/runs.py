"""Made-up projects whose runs take a moment or a long time, and watching those runs."""

from allocation.computation.made_up import made_up_inputs
from allocation.demo.samples import store_project
from allocation.models import Analysis, Run, RunOutcome
from projects.history import audit
from projects.rules import Rules
from surveys.answers.staff_entry import enter_answers
from surveys.lifecycle import close_survey, open_survey
from tests.support.waiting import wait_until

# Owners. A search among SLOW lasts long enough to be caught, and one among ENDLESS is not awaited.
QUICK, SLOW, ENDLESS = 5, 24, 200
ENDINGS = ("run.finished", "run.failed", "run.cancelled")


def open_project(manager, owners=QUICK):
    project = store_project("Made-up project", manager, made_up_inputs(owners), Rules())
    open_survey(project, manager)
    return project


def closed_project(manager, owners=QUICK):
    project = open_project(manager, owners)
    enter_answers(project, manager, made_up_inputs(owners).answers, source="file")
    close_survey(project, manager)
    return project


def launch(browser, project, **fields):
    browser.post(f"{project.get_absolute_url()}runs/launch/", **fields)
    return project.runs.first()


def now(run):
    return Run.objects.get(pk=run.pk)


def wait_for(run, **state):
    """Until the run is in that state. One that ends in another fails the test at once."""

    def arrived():
        current = now(run)
        there = Run.objects.filter(pk=run.pk, **state).exists()
        assert there or current.is_unfinished, f"{current.status}: {current.failure_text}"
        return there

    wait_until(arrived, seconds=300, explain=lambda: vars(now(run)))


def fill_the_worker(browser, manager):
    """Two like searches, one for each of the worker's processes."""
    searches = []
    for project in [closed_project(manager, ENDLESS) for _ in range(2)]:
        searches.append(launch(browser, project, search="on"))
        wait_for(searches[-1], stage="search")
    return searches


def endings(run):
    logged = audit.entries(run.project).filter(action__in=ENDINGS)
    return [entry.action for entry in logged if entry.details["run"] == run.number]


def assert_finishes_once(run):
    """It is stored and logged once, and the verifier accepts what was stored."""
    wait_for(run, status="done")
    proofs = Analysis.objects.filter(run=run, kind="proofs")
    wait_until(proofs.exclude(status__in=Run.UNFINISHED).exists, seconds=300)
    assert proofs.get().findings.content["holds"]
    assert endings(run) == ["run.finished"]
    assert audit.first_break(run.project) is None


def assert_ends_without_result(run, ending):
    assert endings(run) == [ending]
    assert not RunOutcome.objects.filter(run=run).exists()
