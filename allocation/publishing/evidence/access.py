"""Signs in the log that someone else may have answered in an owner's name."""

from collections.abc import Iterator
from dataclasses import dataclass
from datetime import datetime

from django.db import models
from django.utils.translation import gettext_lazy as _

from projects.history import audit
from projects.models import AuditEntry, Project


class Sign(models.TextChoices):
    STAFF_BROWSER = "staff_browser", _("Link used in a browser that was signed in as staff")
    SHARED_BROWSER = "shared_browser", _("Link used in a browser that answered for many owners")
    RESET = "reset", _("Link reset")
    CONTACT = "contact", _("Contact details changed")
    HAND_OVER = "hand_over", _("Became the owner after the survey opened")


SIGNS = {
    "link.staff_browser": Sign.STAFF_BROWSER,
    "link.shared_browser": Sign.SHARED_BROWSER,
    "link.reset": Sign.RESET,
    "contact.added": Sign.CONTACT,
    "contact.edited": Sign.CONTACT,
    "contact.deleted": Sign.CONTACT,
    "owners.imported": Sign.CONTACT,
    "apartment.handed_over": Sign.HAND_OVER,
    "apartments.imported": Sign.HAND_OVER,
}


@dataclass(frozen=True)
class AccessEvent:
    owner: str
    sign: Sign
    by: str | None  # the member of staff
    at: datetime


def access_events(project: Project) -> list[AccessEvent]:
    """Since the survey opened, the oldest first. A shared browser names each owner once."""
    entries = audit.entries(project).filter(action__in=SIGNS, at__gte=project.opened_at)
    events, shared = [], set()
    for entry in entries.order_by("number"):
        sign = SIGNS[entry.action]
        by = entry.actor.removeprefix("staff:") if entry.actor.startswith("staff:") else None
        for owner in _owners(entry):
            if sign == Sign.SHARED_BROWSER:
                if owner in shared:
                    continue
                shared.add(owner)
            events.append(AccessEvent(owner, sign, by, entry.at))
    return events


def _owners(entry: AuditEntry) -> Iterator[str]:
    details = entry.details
    if SIGNS[entry.action] == Sign.HAND_OVER:
        changed = details.get("changed")
        every = changed.values() if isinstance(changed, dict) else [details.get("changes", {})]
        yield from (changes["owner"]["to"] for changes in every if "owner" in changes)
    elif "owner" not in details:
        # Release 1.0.0 did not log which of a file's changes were to contacts.
        yield from details.get("contacts", details["owners"])
    elif details.get("fields") != ["name"]:
        yield details["owner"]
