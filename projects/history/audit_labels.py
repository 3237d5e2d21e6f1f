"""The log's entries in readable words."""

import json
from typing import Any

from django.utils.translation import gettext_lazy as _

from projects.models import AuditEntry

LABELS = {
    "account.created": _("Account created"),
    "account.deactivated": _("Account deactivated"),
    "account.invited": _("Member of staff invited"),
    "account.reactivated": _("Account reactivated"),
    "account.renamed": _("Account renamed"),
    "account.role_changed": _("Role changed"),
    "account.signed_in": _("Signed in"),
    "amendment.agreed": _("Owner agreed to an amendment"),
    "amendment.approved": _("Amendment approved"),
    "amendment.cancelled": _("Amendment cancelled"),
    "amendment.declined": _("Owner declined an amendment"),
    "amendment.proposed": _("Amendment proposed"),
    "amendments.exported": _("Record of amendments exported"),
    "analyses.requested": _("Analyses requested"),
    "answers.entered": _("Answers entered by staff"),
    "answers.viewed": _("An owner's answers viewed"),
    "apartment.added": _("Apartment added"),
    "apartment.deleted": _("Apartment deleted"),
    "apartment.edited": _("Apartment edited"),
    "apartment.handed_over": _("Apartment passed to another owner"),
    "apartments.exported": _("Apartments exported"),
    "apartments.imported": _("Apartments imported from a file"),
    "api_token.created": _("API token created"),
    "api_token.revoked": _("API token revoked"),
    "backup.made": _("Backup made"),
    "backup.restored": _("Backup restored"),
    "bundle.exported": _("Proof bundle exported"),
    "characteristic.added": _("Own characteristic added"),
    "characteristic.deleted": _("Own characteristic deleted"),
    "characteristic.reworded": _("Own characteristic reworded"),
    "characteristics.picked": _("Characteristics picked"),
    "closing.exported": _("Closing documents exported"),
    "closing_date.changed": _("Closing date changed"),
    "code.picked": _("Owner picked a code"),
    "code.requested": _("Owner asked for help with a code"),
    "codes.given": _("Codes given to owners"),
    "contact.added": _("Contact added"),
    "contact.deleted": _("Contact deleted"),
    "contact.edited": _("Contact edited"),
    "contacts.erased": _("Contact details erased"),
    "floor_plan.attached": _("Floor plan attached"),
    "floor_plan.removed": _("Floor plan removed"),
    "language.chosen": _("Owner chose a language"),
    "letters.printed": _("Letters printed"),
    "link.reset": _("An owner's link reset"),
    "link.shared_browser": _("Owner's link used in a browser that serves other owners"),
    "link.staff_browser": _("Owner's link used in a browser of the staff's"),
    "mail.retried": _("Failed messages queued again"),
    "majority.changed": _("Majority changed"),
    "member.added": _("Manager added"),
    "member.removed": _("Manager removed"),
    "need.confirmed": _("A need became a promise"),
    "need.declined": _("A need was declined"),
    "need.stated": _("Owner stated or withdrew a need"),
    "objection.answered": _("Objection answered"),
    "objection.entered": _("Objection on paper typed in by staff"),
    "objection.raised": _("Objection raised"),
    "owner.edited": _("Owner edited"),
    "owner.exported": _("An owner's data exported"),
    "owners.imported": _("Owners' details updated from a file"),
    "owners.invited": _("Owners invited"),
    "owners.reminded": _("Owners reminded"),
    "password.set": _("Password set"),
    "password_link.issued": _("Password link issued"),
    "password_link.requested": _("Password link requested"),
    "plans.exported": _("Plans exported"),
    "project.archived": _("Project archived"),
    "project.created": _("Project created"),
    "project.deleted": _("Draft deleted"),
    "project.edited": _("Settings changed"),
    "project.unarchived": _("Project taken out of the archive"),
    "receipt.given": _("Receipt given for new or changed answers"),
    "recovery_code.used": _("Recovery code used"),
    "recovery_codes.renewed": _("Recovery codes renewed"),
    "report.exported": _("Report exported"),
    "response.finished": _("Owner submitted answers"),
    "result.accepted": _("Owner accepted the result"),
    "result.reminded": _("Owners reminded of the result"),
    "round.asked": _("Round asked for"),
    "round.closed": _("Round closed"),
    "round.deadline_changed": _("Round's deadline changed"),
    "round.opened": _("Round opened"),
    "round.prices_retried": _("Round's prices asked for again"),
    "round.reminded": _("Owners reminded of a round"),
    "round.reopened": _("Round reopened at new prices"),
    "round.withdrawn": _("Round withdrawn"),
    "rules.changed": _("Rules changed"),
    "run.cancelled": _("Run cancelled"),
    "run.failed": _("Run failed"),
    "run.finished": _("Run finished"),
    "run.launched": _("Run launched"),
    "run.published": _("Run published"),
    "run.returned": _("Run returned"),
    "run.submitted": _("Run submitted for review"),
    "run.viewed": _("Run viewed with each owner's figures"),
    "run.what_if_viewed": _("Payments of a what-if run viewed by a manager"),
    "second_factor.disabled": _("Two-step sign-in switched off"),
    "second_factor.enabled": _("Two-step sign-in switched on"),
    "shortlist.saved": _("Owner saved a shortlist or a limit"),
    "shortlist.viewed": _("An owner's shortlist viewed"),
    "shortlists.entered": _("Shortlists entered by staff"),
    "signature.recorded": _("Signed paper or refusal recorded"),
    "survey.closed": _("Survey closed"),
    "survey.opened": _("Survey opened"),
    "survey.reopened": _("Survey reopened"),
    "terms.changed": _("Terms of payments or objections changed"),
    "way.chosen": _("Way chosen"),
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


def _details(entry: AuditEntry) -> list[str]:
    """An entry that was tampered with may hold anything, and must still be shown."""
    try:
        details = dict(entry.details)
    except (ValueError, TypeError):
        return [entry.details_json]
    return [
        f"{name}: {_flat(value)}"
        for name, value in details.items()
        if value not in ("", [], {}, None)
    ]


def _flat(value: Any) -> str:
    if isinstance(value, dict) and value.keys() == {"from", "to"}:
        return f"{_flat(value['from'])} → {_flat(value['to'])}"
    if isinstance(value, dict):
        return "; ".join(f"{name} ({_flat(part)})" for name, part in value.items())
    if isinstance(value, list):
        return ", ".join(map(_flat, value))
    if value is None:
        return "–"
    return value if isinstance(value, str) else json.dumps(value).removesuffix(".0")
