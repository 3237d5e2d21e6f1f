"""Celery tasks. Their work is imported late, since it queues these same tasks."""

from celery import shared_task


@shared_task
def solve_run(run_id: int) -> None:
    from allocation import working

    working.solve_run(run_id)


@shared_task
def make_analysis(analysis_id: int) -> None:
    from allocation import working

    working.make_analysis(analysis_id)


@shared_task
def sweep() -> None:
    from allocation.models import Analysis, Run
    from allocation.recovery import recover

    recover(Run, solve_run)
    recover(Analysis, make_analysis)
