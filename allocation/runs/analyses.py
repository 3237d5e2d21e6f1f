"""The analyses of a finished run: queueing them, making them and reading their findings."""

import hashlib
import json
from collections.abc import Iterable
from typing import Any

from django.db import transaction
from django.utils import timezone

from allocation import verifier
from allocation.computation import analyses
from allocation.engine.progress import Progress
from allocation.models import Analysis, Findings, Run
from allocation.runs.bundles import bundle_bytes, require_done
from config.backends.queueing import enqueue
from projects.access import may_see_answers
from projects.accounts.models import User
from projects.history import audit

Kind = Analysis.Kind
FOR_RESULTS = (Kind.PRACTICE, Kind.WORSE_OFF, Kind.WITHOUT_ADJUSTMENT, Kind.CAP_CURVE)
# The cap chart solves a dozen capped projects, so a larger project gets it only on request.
MOST_ROWS_FOR_UNASKED_CAP_CURVE = 500


def request_first_analyses(run: Run) -> None:
    queue_unasked(run, [*FOR_RESULTS, Kind.PROOFS])


def queue_unasked(run: Run, kinds: Iterable[Kind]) -> None:
    is_small = len(run.snapshot.inputs.old) <= MOST_ROWS_FOR_UNASKED_CAP_CURVE
    queue_analyses(run, [kind for kind in kinds if is_small or kind != Kind.CAP_CURVE])


@transaction.atomic
def request_analyses(run: Run, actor: User) -> None:
    """Queue those that the actor may read, and that are missing or have failed."""
    run.project.lock()
    require_done(run)
    queue_analyses(run, readable_kinds(actor, run))
    audit.record(run.project, actor, "analyses.requested", run=run.number)


def readable_kinds(user: User, run: Run) -> list[Kind]:
    if may_see_answers(user, run.project):
        return list(Kind)
    return [Kind.PROOFS, Kind.PRACTICE, Kind.WITHOUT_ADJUSTMENT, Kind.CAP_CURVE]


def queue_analyses(run: Run, kinds: Iterable[Kind]) -> None:
    for kind in kinds:
        analysis, created = Analysis.objects.get_or_create(run=run, kind=kind)
        failed = Analysis.objects.filter(pk=analysis.pk, status=Analysis.Status.FAILED)
        if created or failed.update(
            status=Analysis.Status.QUEUED, queued_at=timezone.now(), failure="", failure_detail=""
        ):
            enqueue("allocation.tasks.make_analysis", analysis.pk)


def findings(run: Run, kinds: Iterable[Kind] = Kind) -> dict[str, dict[str, Any]]:
    """What the finished analyses found, by kind."""
    stored = Findings.objects.filter(analysis__run=run, analysis__kind__in=list(kinds))
    return {found.analysis.kind: found.content for found in stored.select_related("analysis")}


def analyse(analysis: Analysis, progress: Progress) -> Any:
    run = analysis.run
    if analysis.kind == Kind.PROOFS:
        return _check_proofs(run)
    return getattr(analyses, analysis.kind)(
        run.snapshot.inputs, run.rules, run.snapshot.seed, run.outcome.result, progress
    )


def _check_proofs(run: Run) -> dict[str, Any]:
    """The verifier gets the very bytes that an opposing expert would."""
    bundle = bundle_bytes(run)
    claims = verifier.verify(json.loads(bundle))
    return {
        "bundle_hash": hashlib.sha256(bundle).hexdigest(),
        "holds": not any(claim.status == "fails" for claim in claims),
        "claims": [{"name": c.name, "status": c.status, "detail": c.detail} for c in claims],
    }
