"""Keeping a survey in step with corrections to its project."""

from typing import Any

from django.utils import timezone

from projects.models import Correction
from surveys.links import live_links, make_missing_links
from surveys.roster import surveyed_owners


def follow_correction(instance: Correction, raw: bool, **signal: Any) -> None:
    """A new owner gets her link, and one who is left with no apartment loses hers."""
    if raw:  # A backup is being restored.
        return
    project = instance.project
    former = live_links(project).exclude(owner__in=surveyed_owners(project))
    former.update(revoked_at=timezone.now())
    make_missing_links(project)
