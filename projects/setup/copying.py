"""Starting a project from another's settings."""

from django.db import transaction

from projects.accounts.models import User
from projects.history import audit
from projects.models import Characteristic, Project
from projects.setup.terms import TERM_FIELDS

# The address is left out, with all else that belongs to one building and its owners.
SETTINGS = ("way", "language", "help_contact", "organiser", "phone", "announced_rules", "majority")


@transaction.atomic
def copy_project(source: Project, actor: User, *, name: str) -> Project:
    """A draft with the source's rules, terms and characteristics, and the actor as its manager."""
    copied = {field: getattr(source, field) for field in (*SETTINGS, *TERM_FIELDS)}
    project = Project.objects.create(name=name, **copied)
    project.members.add(actor)
    Characteristic.objects.bulk_create(
        Characteristic(project=project, **fields)
        for fields in source.characteristics.values("key", "position", "texts")
    )
    audit.record(project, actor, "project.created", copied_from=source.pk)
    return project
