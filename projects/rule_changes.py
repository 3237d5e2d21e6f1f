"""Changing the rules that a project announces."""

from django.db import transaction

from projects.accounts.models import User
from projects.completeness import keep_complete
from projects.corrections import changing
from projects.editing import from_to
from projects.models import Project
from projects.rules import Rules


@transaction.atomic
def change_rules(project: Project, actor: User, rules: Rules, *, reason: str = "") -> bool:
    """Returns whether any rule changed."""
    project.lock()
    before, after = project.rules.to_json(), rules.to_json()
    changes = {r: from_to(before[r], after[r]) for r in after if before[r] != after[r]}
    if changes:
        with changing(project, actor, "rules.changed", reason=reason, changes=changes):
            project.announced_rules = after
            project.save(update_fields=["announced_rules"])
            keep_complete(project)
    return bool(changes)
