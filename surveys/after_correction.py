"""Keeping a survey in step with corrections to its project."""

from typing import Any

from django.db.models import Count

from projects.models import Correction
from surveys.links import make_missing_links
from surveys.models import Response
from surveys.snapshot import counting_answers


def follow_correction(instance: Correction, raw: bool, **signal: Any) -> None:
    """A new owner gets her link, and a new question makes finished responses unfinished."""
    if raw:  # A backup is being restored.
        return
    project = instance.project
    make_missing_links(project)
    if project.is_open:
        complete = (
            counting_answers(project)
            .order_by()
            .values("owner")
            .annotate(answered=Count("pk"))
            .filter(answered=project.characteristics.count())
            .values("owner")
        )
        responses = Response.objects.filter(owner__project=project)
        responses.exclude(owner__in=complete).update(finished_at=None)
