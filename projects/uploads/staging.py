"""Keeping an uploaded file until it is confirmed, and no longer than a day."""

from collections.abc import Mapping
from datetime import datetime, timedelta
from typing import Any

from django.core.files import File
from django.db import transaction
from django.db.models import QuerySet
from django.utils import timezone

from projects.accounts.models import User
from projects.models import Project, Upload
from projects.refusal import Refusal
from projects.spreadsheets import BadInput, limits
from projects.spreadsheets.cells.text import shorten

KEPT_FOR = timedelta(days=1)


def stage_upload(
    project: Project, actor: User, kind: str, file: File, choices: Mapping[str, Any] | None = None
) -> Upload:
    """Nothing in the project changes. The file takes the place of her last one of this kind.

    Without `choices`, it is read as the project's last saved file of this kind was.
    """
    project.require_not_archived()
    try:
        limits.check_size(file.size, kind)
    except BadInput as error:
        raise Refusal(str(error)) from error
    content = file.read()
    with transaction.atomic():
        discard_stale_uploads()
        project.uploads.filter(uploaded_by=actor, kind=kind).delete()
        return project.uploads.create(
            uploaded_by=actor,
            kind=kind,
            filename=shorten(file.name or ""),
            content=content,
            choices=dict(project.reading_choices.get(kind, {}) if choices is None else choices),
        )


def staged_uploads(project: Project, actor: User) -> QuerySet[Upload]:
    """A file may hold answers, so only its uploader ever sees it."""
    return project.uploads.filter(uploaded_by=actor, uploaded_at__gte=_oldest_kept())


def set_choices(upload: Upload, choices: Mapping[str, Any]) -> None:
    upload.choices = dict(choices)
    Upload.objects.filter(pk=upload.pk).update(choices=upload.choices)


def discard_upload(upload: Upload) -> bool:
    """Returns whether it was still there."""
    return Upload.objects.filter(pk=upload.pk).delete()[0] > 0


def discard_stale_uploads() -> None:
    Upload.objects.filter(uploaded_at__lt=_oldest_kept()).delete()


def _oldest_kept() -> datetime:
    return timezone.now() - KEPT_FOR
