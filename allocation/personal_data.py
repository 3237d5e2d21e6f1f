"""All that is stored about one owner, and the erasure of contact details."""

import json
from typing import Any

from django.db import transaction
from django.utils import timezone
from django.utils.translation import gettext as _

from allocation.closing.personal_data import closing_data
from allocation.models import Objection, Round, StoredStatement
from allocation.publishing import objections
from projects.access import require_admin, require_answers_access
from projects.accounts.models import User
from projects.history import audit
from projects.models import Contact, Owner, Project
from projects.refusal import Refusal
from surveys.personal_data import erase_contact_traces, survey_data

SHORTLIST_FIELDS = (
    *("round__number", "apartment", "choices", "states_limit", "limit"),
    *("source", "device", "by_helper", "saved_at"),
)


def export_owner_data(owner: Owner, actor: User) -> dict[str, Any]:
    project = owner.project
    require_answers_access(actor, project)
    if owner.shortlists.exclude(round__status=Round.Status.CLOSED).exists():
        raise Refusal(_("Lists are shown to admins once their round has closed."))
    audit.record(project, actor, "owner.exported", owner=owner.key)
    data = {
        "format": 1,
        "project": project.name,
        "owner": {"id": owner.key, "name": owner.name, "language": owner.language},
        "contacts": list(owner.contacts.values("name", "email", "phone")),
        "old_apartments": [vars(apartment.to_unit()) for apartment in owner.apartments.all()],
        **survey_data(owner),
        "shortlists": list(owner.shortlists.values(*SHORTLIST_FIELDS)),
        "results": _results(owner),
        "statements": _statements(owner),
        "acceptances": list(owner.acceptances.values("publication__number", "accepted_at")),
        "objections": [_objection(o) for o in objections.objections(project).filter(owner=owner)],
        **closing_data(owner),
        "log": list(
            audit.entries(project).filter(actor=f"owner:{owner.key}").values("at", "action")
        ),
    }
    return json.loads(json.dumps(data, default=str))


@transaction.atomic
def erase_contacts(project: Project, actor: User) -> None:
    """Runs and the log know owners by id alone, so their proofs and hashes stand."""
    require_admin(actor)
    project.lock(even_if_archived=True)
    # A correction leaves a project waiting for its next result, unless it has been archived.
    if project.status != Project.Status.PUBLISHED and not project.archived_at:
        raise Refusal(_("Contact details can be erased only once the result is published."))
    if objections.objections(project).filter(reply=None).exists():
        raise Refusal(_("Reply to the open objections first."))
    erase_contact_traces(project)
    Contact.objects.filter(owner__project=project).delete()
    project.owners.update(name="")
    project.uploads.all().delete()
    project.contacts_erased_at = timezone.now()
    project.save(update_fields=["contacts_erased_at"])
    audit.record(project, actor, "contacts.erased")


def _results(owner: Owner) -> list[dict[str, Any]]:
    return [
        {"publication": publication.number, "plan": publication.plan, **row}
        for publication in owner.project.publications.select_related("run__outcome")
        for row in publication.run.outcome.result["plans"][publication.plan]["rows"]
        if row["owner"] == owner.key
    ]


def _statements(owner: Owner) -> list[dict[str, Any]]:
    stored = StoredStatement.objects.filter(publication__project=owner.project, owner_key=owner.key)
    return [
        {"publication": number, **json.loads(figures)}
        for number, figures in stored.values_list("publication__number", "figures_json")
    ]


def _objection(objection: Objection) -> dict[str, Any]:
    reply = getattr(objection, "reply", None)
    return {
        "at": objection.raised_at,
        "text": objection.text,
        "reply": reply and reply.text,
        "without_code": objection.without_code,
        "received_on": objection.received_on,
    }
