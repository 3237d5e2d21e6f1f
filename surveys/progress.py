"""How far a survey has come."""

from typing import NamedTuple

from django.db.models import Count

from projects.models import Project
from surveys.roster import surveyed_owners


class Progress(NamedTuple):
    """Those who have finished are among those who have started."""

    owners: int
    started: int
    finished: int


def progress(project: Project) -> Progress:
    counts = surveyed_owners(project).aggregate(
        owners=Count("pk"), started=Count("response"), finished=Count("response__finished_at")
    )
    return Progress(**counts)
