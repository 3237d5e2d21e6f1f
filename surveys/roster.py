"""Who takes part in a project's survey, and how far they have come."""

from typing import NamedTuple

from django.db.models import Count, Exists, OuterRef, QuerySet

from projects.models import OldApartment, Owner, Project


def surveyed_owners(project: Project) -> QuerySet[Owner]:
    """Those who own an old apartment: a correction can leave an owner with none."""
    return project.owners.filter(Exists(OldApartment.objects.filter(owner=OuterRef("pk"))))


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
