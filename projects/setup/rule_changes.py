"""Changing the rules that a project announces."""

from django.db import transaction
from django.utils.translation import gettext as _

from projects.accounts.models import User
from projects.history.corrections import changing
from projects.models import Project
from projects.refusal import Refusal
from projects.rules import TERMS_OF_ANSWERS, Rules
from projects.setup.completeness import keep_complete
from projects.setup.editing import from_to
from projects.setup.ways import follow_way


@transaction.atomic
def change_rules(project: Project, actor: User, rules: Rules, *, reason: str = "") -> bool:
    """Returns whether any rule changed."""
    project.lock()
    require_same_terms(project, rules)
    before, after = project.rules.values(), rules.values()
    changes = {r: from_to(before[r], after[r]) for r in after if before[r] != after[r]}
    if changes:
        with changing(project, actor, "rules.changed", reason=reason, changes=changes):
            project.announced_rules = rules.to_json()
            project.rules_set_by_hand = sorted({*project.rules_set_by_hand, *changes})
            project.save(update_fields=["announced_rules", "rules_set_by_hand"])
            keep_complete(project)
        follow_way(project)
    return bool(changes)


def require_same_terms(project: Project, rules: Rules) -> None:
    """Other terms would put words in the mouths of owners who have answered."""
    changed = any(getattr(rules, term) != getattr(project.rules, term) for term in TERMS_OF_ANSWERS)
    if changed and not project.is_draft:
        raise Refusal(_("The currency and the price in the questions cannot change after opening."))
