"""A change of owner after publication, which is no correction: the deal passes as it is."""

from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

from django.utils.translation import gettext as _

from projects.accounts.models import User
from projects.history import audit
from projects.models import Project
from projects.refusal import Refusal


@contextmanager
def passing_on(
    project: Project, actor: User, action: str, /, *, reason: str, **details: Any
) -> Iterator[dict[str, Any]]:
    """Like `changing`, but no run goes stale. The body adds the owner's change to the details."""
    if not reason.strip():
        raise Refusal(_("Give a reason, such as a sale or an inheritance."))
    yield details
    owner = details["changes"]["owner"]
    project.hand_overs.create(
        apartment=details["apartment"],
        from_owner=project.owners.get(key=owner["from"]),
        to_owner=project.owners.get(key=owner["to"]),
        reason=reason.strip(),
        made_by=actor,
    )
    project.survey.match_links_to_owners()
    audit.record(project, actor, action, reason=reason.strip(), **details)
