"""The queued work of runs. Messages in the broker hold these names, so they never change."""

from celery import shared_task

from allocation.models import Analysis, Run
from allocation.runs import execution
from allocation.runs.retries import recover


@shared_task
def solve_run(run_id: int) -> None:
    execution.solve_run(run_id)


@shared_task
def make_analysis(analysis_id: int) -> None:
    execution.make_analysis(analysis_id)


@shared_task
def sweep() -> None:
    recover(Run, solve_run)
    recover(Analysis, make_analysis)
