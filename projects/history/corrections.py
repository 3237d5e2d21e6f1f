"""Changing what a plan depends on."""

from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

from django.db import transaction
from django.utils.translation import gettext as _

from projects.accounts.models import User
from projects.history import audit
from projects.models import Correction, Project
from projects.refusal import Refusal


@contextmanager
def changing(
    project: Project, actor: User, action: str, /, *, reason: str = "", **details: Any
) -> Iterator[dict[str, Any]]:
    """One logged, all-or-nothing change. The body may add to the details that it is given.

    Once the survey has opened it is a correction: it needs a reason, and makes earlier runs stale.
    """
    reason = reason.strip()
    with transaction.atomic():
        project.lock()
        if project.is_draft:
            yield details
        elif not reason:
            raise Refusal(
                _("The survey has opened, so this change is a correction. Give a reason.")
            )
        else:
            yield details
            _note_correction(project, actor, action, reason)
            details.update(reason=reason, revision=project.revision)
        audit.record(project, actor, action, **details)


def _note_correction(project: Project, actor: User, action: str, reason: str) -> None:
    project.revision += 1
    if project.has_closed:
        project.status = Project.Status.CLOSED
    project.save(update_fields=["revision", "status"])
    Correction.objects.create(
        project=project, revision=project.revision, action=action, reason=reason, made_by=actor
    )
    project.survey.match_links_to_owners()
