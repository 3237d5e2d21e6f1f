from dataclasses import replace
from decimal import Decimal

import pytest
from django.urls import reverse

from allocation.computation import compute
from allocation.engine import SolverError
from allocation.models import RunOutcome
from allocation.runs import execution
from allocation.runs.launch import cancel_run, launch_run
from projects.models.permanent import PermanentRecordError
from projects.refusal import Refusal
from projects.setup.readiness import readiness
from surveys.answers.snapshot import project_inputs
from tests import factories
from tests.allocation import stages
from tests.allocation.site.pages import correct_an_area, run_url, words


def test_a_run_stores_what_the_computation_gives(run):
    expected = compute(project_inputs(run.project), run.project.rules, run.project.seed)
    assert run.is_done
    assert run.outcome.result == expected.result
    assert not run.is_what_if


def test_a_run_reads_its_snapshot_and_not_a_later_correction(closed, manager):
    before = project_inputs(closed)
    run = launch_run(closed, manager)
    closed.new_apartments.update(price=9_000_000)
    correct_an_area(closed, manager)
    run = stages.work(run)
    assert run.outcome.result == compute(before, closed.rules, closed.seed).result
    assert run.is_stale


def test_no_run_before_the_close(project, manager):
    with pytest.raises(Refusal, match="Close the survey"):
        launch_run(project, manager)


def test_a_double_click_makes_one_run(closed, as_manager):
    for _ in range(2):
        as_manager.post(reverse("allocation:launch", args=[closed.pk]), {"idempotency_key": "k"})
    assert closed.runs.count() == 1


def test_a_key_cannot_be_used_for_other_choices(closed, manager):
    launch_run(closed, manager, idempotency_key="k")
    with pytest.raises(Refusal, match="other choices"):
        launch_run(closed, manager, idempotency_key="k", search=True)


def test_the_same_plans_are_not_computed_twice_at_once(closed, manager):
    launch_run(closed, manager)
    with pytest.raises(Refusal, match="Run 1 is already computing"):
        launch_run(closed, manager)


def test_launching_again_does_not_draw_the_lottery_again(project, manager):
    project.new_apartments.update(
        price=2_500_000, floor=2, characteristics={"balcony": True, "parking": True}
    )
    stages.closed(project, manager)
    first, second = (stages.finished(project, manager) for _ in range(2))
    assert first.outcome.result == second.outcome.result


def test_a_what_if_run_keeps_its_cap_and_leaves_the_announced_rules(closed, as_manager):
    url = reverse("allocation:what_if", args=[closed.pk])
    form = as_manager.get(url).context["rules_form"]
    typed = {name: form.initial[name] for name in form.fields if form.initial[name] is not None}
    as_manager.post(url, typed | {"cap": "fixed", "max_payment": "1,000"})
    run = stages.work(closed.runs.get())
    bills = [-Decimal(row["payment"]) for row in run.outcome.result["plans"]["min_envy"]["rows"]]
    assert max(bills) == 1000
    assert run.is_what_if
    assert run.project.rules.max_payment is None
    assert "Nobody pays more than ₪1,000" in words(as_manager.get(run_url(run)))


def test_a_failed_run_says_why_and_can_be_launched_again(closed, manager, as_manager):
    run = stages.finished(closed, manager, rules=replace(closed.rules, min_added_area=40.0))
    page = words(as_manager.get(run_url(run)))
    assert run.status == "failed"
    assert "This run failed" in page
    assert "O4" in run.failure_detail
    assert run.failure_detail in page
    as_manager.post(run_url(run, "launch_again"))
    assert closed.runs.first().rules == run.rules
    assert closed.runs.count() == 2


def test_a_solver_that_is_wrong_shows_nothing(closed, manager, monkeypatch):
    def wrong(*arguments, **options):
        raise SolverError("A row is broken.")

    monkeypatch.setattr(execution, "compute", wrong)
    run = stages.finished(closed, manager)
    assert (run.status, run.failure) == ("failed", "solver")
    assert not RunOutcome.objects.exists()


def test_a_cancelled_run_stores_nothing(closed, manager):
    run = launch_run(closed, manager)
    cancel_run(run, manager)
    assert stages.work(run).status == "cancelled"
    assert not RunOutcome.objects.exists()
    with pytest.raises(Refusal, match="already ended"):
        cancel_run(run, manager)


def test_inputs_and_results_cannot_be_edited(run):
    for record in (run.snapshot, run.outcome):
        with pytest.raises(PermanentRecordError):
            record.save()


def test_the_readiness_list_names_owners_who_compete_for_too_few_apartments(manager):
    project = factories.make_project(manager)
    project.old_apartments.filter(key__in=["O1", "O2"]).update(min_floors_up=6)
    (problem,) = [item.text for item in readiness(project) if not item.ok]
    assert all(name in problem for name in ("O1", "O2", "N4"))
    assert "O3" not in problem
