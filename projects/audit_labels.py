"""The log's entries in readable words."""

import json
from typing import Any

from django.utils.translation import gettext_lazy as _

from projects.models import AuditEntry

LABELS = {
    "analyses.requested": _("Analyses requested"),
    "answers.entered": _("Answers entered by staff"),
    "apartment.added": _("Apartment added"),
    "apartment.deleted": _("Apartment deleted"),
    "apartment.edited": _("Apartment edited"),
    "apartment.handed_over": _("Apartment passed to another owner"),
    "apartments.exported": _("Apartments exported"),
    "apartments.imported": _("Apartments imported from a file"),
    "characteristic.added": _("Own characteristic added"),
    "characteristic.deleted": _("Own characteristic deleted"),
    "characteristic.reworded": _("Own characteristic reworded"),
    "characteristics.picked": _("Characteristics picked"),
    "contact.added": _("Contact added"),
    "contact.deleted": _("Contact deleted"),
    "contact.edited": _("Contact edited"),
    "member.added": _("Manager added"),
    "member.removed": _("Manager removed"),
    "owner.edited": _("Owner edited"),
    "owners.imported": _("Owners' details updated from a file"),
    "project.created": _("Project created"),
    "project.deleted": _("Draft deleted"),
    "project.edited": _("Settings changed"),
    "rules.changed": _("Rules changed"),
}


def action_label(action: str) -> str:
    return str(LABELS.get(action, action))


def actions_called(words: str) -> list[str]:
    """The actions whose label, in the active language, holds these words."""
    return [action for action, label in LABELS.items() if words.casefold() in label.casefold()]


def readable(entry: AuditEntry) -> dict[str, Any]:
    return {
        "entry": entry,
        "action": action_label(entry.action),
        "actor": _actor(entry.actor),
        "details": _details(entry),
    }


def _actor(actor: str) -> str:
    kind, _colon, name = actor.partition(":")
    if kind == "owner":
        return _("Owner %(id)s") % {"id": name}
    return "Fairflat" if actor == "system" else name or actor


def _details(entry: AuditEntry) -> str:
    """An entry that was tampered with may hold anything, and must still be shown."""
    try:
        details = dict(entry.details)
    except (ValueError, TypeError):
        return entry.details_json
    return " · ".join(
        f"{name}: {value if isinstance(value, str) else json.dumps(value, ensure_ascii=False)}"
        for name, value in details.items()
        if value not in ("", [], {}, None)
    )
