"""What a worker does with a run or an analysis."""

import json
import logging
from collections.abc import Callable
from contextlib import suppress
from typing import Any, TypeVar

from django.db import Error as DatabaseError
from django.db import connection
from django.utils import translation

from allocation.computation import compute
from allocation.engine import SolverError
from allocation.engine.progress import Progress
from allocation.models import Analysis, Findings, Job, Run, RunOutcome
from allocation.runs import analyses, bundles, leases
from projects.history import audit

logger = logging.getLogger(__name__)
Found = TypeVar("Found")


def solve_run(run_id: int) -> None:
    run = Run.objects.select_related("project").filter(pk=run_id).first()
    if run is None:  # the broker outlived a restored database
        return

    def solve(progress: Progress) -> str:
        snapshot = run.snapshot
        outcome = compute(
            snapshot.inputs, run.rules, snapshot.seed, search=run.search, progress=progress
        )
        run.outcome = RunOutcome(
            result_json=_text(outcome.result), proofs_json=_text(outcome.proofs)
        )
        return bundles.bundle_hash(run)

    def store(bundle_hash: str) -> None:
        run.outcome.save()
        audit.record(run.project, None, "run.finished", run=run.number, bundle_hash=bundle_hash)
        analyses.request_first_analyses(run)

    with translation.override(run.language):
        work(run, solve, store)


def make_analysis(analysis_id: int) -> None:
    analysis = Analysis.objects.select_related("run").filter(pk=analysis_id).first()
    if analysis is None:
        return

    def analyse(progress: Progress) -> Findings:
        return Findings(analysis=analysis, content_json=_text(analyses.analyse(analysis, progress)))

    with translation.override(analysis.run.language):
        work(analysis, analyse, Findings.save)


def work(job: Job, find: Callable[[Progress], Found], store: Callable[[Found], None]) -> None:
    """All that is slow belongs in `find`: on SQLite, every other writer waits for `store`."""
    lease = leases.claim(job)
    if lease is None:
        return
    try:
        with lease.renewed():
            found = find(lease.report)
        _drop_broken_connection()
        with lease.ending(Job.Status.DONE):
            store(found)
    except leases.LeaseLost:
        return
    except DatabaseError:
        raise  # the lease runs out, and the sweep queues the job again
    except Exception as error:
        failure, detail = _explain(error)
        failing = lease.ending(Job.Status.FAILED, failure=failure, failure_detail=detail)
        with suppress(leases.LeaseLost), failing:
            note_failure(job, failure)


def note_failure(job: Job, failure: str) -> None:
    if isinstance(job, Run):
        audit.record(job.project, None, "run.failed", run=job.number, failure=failure)


def _explain(error: Exception) -> tuple[Job.Failure, str]:
    if isinstance(error, leases.OutOfTime):
        return Job.Failure.TIME, ""
    if isinstance(error, MemoryError):
        return Job.Failure.MEMORY, ""
    if isinstance(error, SolverError):
        return Job.Failure.SOLVER, str(error)
    if isinstance(error, ValueError):
        return Job.Failure.INPUT, str(error)
    logger.error("A job failed", exc_info=error)
    return Job.Failure.FAULT, ""


def _drop_broken_connection() -> None:
    """The connection lay idle through the solve; losing it must not lose the result."""
    if connection.connection is not None and not connection.is_usable():
        connection.close()


def _text(content: Any) -> str:
    return json.dumps(content, allow_nan=False, separators=(",", ":"))
