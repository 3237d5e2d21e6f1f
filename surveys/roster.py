"""Who takes part in a project's survey."""

from django.db.models import Exists, OuterRef, QuerySet

from projects.models import OldApartment, Owner, Project


def surveyed_owners(project: Project) -> QuerySet[Owner]:
    """Those who own an old apartment: a correction can leave an owner with none."""
    return project.owners.filter(Exists(OldApartment.objects.filter(owner=OuterRef("pk"))))
