"""Who organises a project, and the terms of its payments and objections. No plan turns on them."""

from typing import Any

from django.db import transaction
from django.utils.translation import gettext as _

from projects.accounts.models import User
from projects.history import audit
from projects.models import Project
from projects.refusal import Refusal
from projects.setup.editing import assign, from_to

ORGANISER_FIELDS = ("organiser", "address", "phone")
TERM_FIELDS = ("payment_to", "payment_due", "payment_method", "objection_days")


def stated_terms(project: Project) -> dict[str, Any]:
    return {name: getattr(project, name) for name in (*ORGANISER_FIELDS, *TERM_FIELDS)}


def may_change_terms(project: Project, user: User) -> bool:
    """Whoever names the payee could name herself, so once owners rely on it only an admin may."""
    return project.is_draft or user.is_admin


@transaction.atomic
def state_terms(project: Project, actor: User, **values: Any) -> None:
    """Change any of `stated_terms`. The log keeps what each term was before."""
    project.lock()
    before = stated_terms(project)
    changed = [name for name in values if values[name] != before[name]]
    terms = {name: from_to(before[name], values[name]) for name in changed if name in TERM_FIELDS}
    if terms and not may_change_terms(project, actor):
        raise Refusal(_("The survey has opened, so only an admin can change the terms."))
    project.save(update_fields=assign(project, values))
    if organiser := [name for name in changed if name in ORGANISER_FIELDS]:
        audit.record(project, actor, "project.edited", fields=organiser)
    if terms:
        audit.record(project, actor, "terms.changed", changes=terms)
