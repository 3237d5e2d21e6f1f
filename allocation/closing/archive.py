"""Archiving a finished project. `Project.lock` then refuses every change."""

from django.db import transaction
from django.utils import timezone
from django.utils.translation import gettext as _

from allocation.amendments.progress import OPEN, Tracker, amendments
from allocation.amendments.proposing import require_publication
from allocation.closing.period import last_day_for_objections
from allocation.models import Analysis, Objection, Run
from allocation.publishing.review import waiting_submissions
from config.i18n import dates
from projects.access import require_admin
from projects.accounts.models import User
from projects.history import audit
from projects.models import Project
from projects.refusal import Refusal


def unfinished_business(project: Project) -> list[str]:
    """What archiving would leave hanging."""
    publication = require_publication(project)
    tracker, last_day = Tracker(publication), last_day_for_objections(publication)
    found = []
    if last_day and last_day >= timezone.localdate():
        found.append(_("Owners can object until %(day)s.") % {"day": dates.day(last_day)})
    if Objection.objects.filter(publication__project=project, reply=None).exists():
        found.append(_("Reply to the open objections first."))
    if any(tracker.status(each) in OPEN for each in amendments(project).filter(decision=None)):
        found.append(_("Approve or cancel the open amendments first."))
    if waiting_submissions().filter(run__project=project).exists():
        found.append(_("Publish or return the run that is in review first."))
    jobs = (project.runs.all(), Analysis.objects.filter(run__project=project))
    if any(each.filter(status__in=Run.UNFINISHED).exists() for each in jobs):
        found.append(_("A run or an analysis has not finished."))
    return found


@transaction.atomic
def archive_project(project: Project, actor: User) -> None:
    require_admin(actor)
    project.lock()
    if unfinished := unfinished_business(project):
        raise Refusal(" ".join([_("The project cannot be archived yet."), *unfinished]))
    project.archived_at = timezone.now()
    project.save(update_fields=["archived_at"])
    audit.record(project, actor, "project.archived")


@transaction.atomic
def unarchive_project(project: Project, actor: User) -> None:
    require_admin(actor)
    project.lock(even_if_archived=True)
    if not project.archived_at:
        raise Refusal(_("This project is not archived."))
    project.archived_at = None
    project.save(update_fields=["archived_at"])
    audit.record(project, actor, "project.unarchived")
