"""Submitting a run for review, and returning it."""

from django.db import transaction
from django.db.models import F, OuterRef, QuerySet, Subquery
from django.utils.translation import gettext as _

from allocation.models import Analysis, Decision, Run, Submission
from allocation.runs import analyses, bundles
from projects.access import require_admin
from projects.accounts.models import User
from projects.history import audit
from projects.models import Project
from projects.refusal import Refusal


def waiting_submissions() -> QuerySet[Submission]:
    """Each project's latest submission, unless it was decided on or a correction overtook it."""
    latest = Submission.objects.filter(run__project=OuterRef("run__project")).values("pk")[:1]
    return Submission.objects.filter(
        pk=Subquery(latest), decision=None, run__revision=F("run__project__revision")
    ).select_related("run__project", "run__launched_by", "submitted_by")


def waiting_submission(run: Run) -> Submission | None:
    return waiting_submissions().filter(run=run).first()


def require_waiting(run: Run) -> Submission:
    require_current(run)
    if submission := waiting_submission(run):
        return submission
    raise Refusal(_("Run %(number)s is not waiting for a decision.") % {"number": run.number})


def require_current(run: Run) -> None:
    if run.is_stale:
        raise Refusal(
            _("Run %(number)s is stale: the project was corrected after it. Launch a new run.")
            % {"number": run.number}
        )


@transaction.atomic
def submit_run(run: Run, actor: User, note: str = "") -> Submission:
    """It takes the place of any other run of the project that is waiting."""
    project = run.project
    project.lock()
    bundles.require_done(run)
    require_current(run)
    if waiting_submission(run):
        raise Refusal(_("Run %(number)s is already in review.") % {"number": run.number})
    submission = Submission.objects.create(run=run, note=note.strip(), submitted_by=actor)
    project.status = Project.Status.IN_REVIEW
    project.save(update_fields=["status"])
    analyses.queue_unasked(run, Analysis.Kind)
    audit.record(project, actor, "run.submitted", run=run.number)
    return submission


@transaction.atomic
def return_run(run: Run, actor: User, comment: str) -> Decision:
    require_admin(actor)
    project = run.project
    project.lock()
    submission = require_waiting(run)
    if not comment.strip():
        raise Refusal(_("Tell the manager why you return the run."))
    decision = Decision.objects.create(
        submission=submission,
        verdict=Decision.Verdict.RETURNED,
        comment=comment.strip(),
        decided_by=actor,
    )
    still_published = project.publications.filter(run__revision=project.revision).exists()
    project.status = Project.Status.PUBLISHED if still_published else Project.Status.CLOSED
    project.save(update_fields=["status"])
    audit.record(project, actor, "run.returned", run=run.number)
    return decision
