"""The queued work of runs. Messages in the broker hold these names, so they never change."""

from celery import shared_task

from allocation.closing import reminders
from allocation.models import Analysis, Pricing, Run
from allocation.rounds import lifecycle, presenting, pricing
from allocation.runs import execution
from allocation.runs.retries import recover
from allocation.statements import storing


@shared_task
def solve_run(run_id: int) -> None:
    execution.solve_run(run_id)


@shared_task
def make_analysis(analysis_id: int) -> None:
    execution.make_analysis(analysis_id)


@shared_task
def solve_prices(pricing_id: int) -> None:
    if job := Pricing.objects.select_related("project").filter(pk=pricing_id).first():
        pricing.solve_prices(job)
        presenting.present_prices(job.project)


@shared_task
def store_statements(publication_id: int) -> None:
    storing.store_statements(publication_id)


@shared_task
def sweep() -> None:
    recover(Run, solve_run)
    recover(Analysis, make_analysis)
    recover(Pricing, solve_prices)
    presenting.present_solved_prices()
    lifecycle.close_due_rounds()
    reminders.send_due_reminders()
    reminders.welcome_next_owners()
