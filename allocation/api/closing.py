"""Closing a published project: acceptances, the ledger, the documents and the archive."""

from typing import Any

from django.http import HttpResponse
from django.shortcuts import get_object_or_404
from django.utils import timezone

from allocation.amendments import exports, record
from allocation.amendments.deals import holdings
from allocation.amendments.ledger import Line, ledger_of
from allocation.amendments.proposing import require_publication
from allocation.amendments.replacement import Replacement
from allocation.api import closing_serializers as shapes
from allocation.api.results import PLANS
from allocation.closing import archive, reminders, signatures
from allocation.closing.documents.download import closing_zip
from allocation.closing.forms import MajorityForm
from allocation.closing.majority import majority_of
from allocation.closing.period import last_day_for_objections
from allocation.closing.standing import Standing, standings
from allocation.models import Signature
from config.web.downloads import attachment
from projects.api.base.forms import checked
from projects.api.base.operation import Call
from projects.api.base.router import PROJECT, Section
from projects.models import HandOver, Project

section = Section("Closing", PROJECT)
Closing = shapes.ClosingSerializer


@section.get("closing/", gives=Closing)
def get_closing(call: Call, project: Project) -> dict[str, Any]:
    """See how near the result in force is to its majority, and the ledger's totals."""
    publication = require_publication(project)
    majority, ledger = majority_of(publication, standings(publication)), ledger_of(publication)
    return {
        "publication": publication.number,
        "last_day_for_objections": last_day_for_objections(publication),
        "majority": project.majority,
        "apartments": majority.apartments,
        "accepted": majority.accepted,
        "needed": majority.needed,
        "owners_pay": ledger.owners_pay,
        "owners_receive": ledger.owners_receive,
        "developer": ledger.developer,
        "spare": [apartment.id for apartment in holdings(publication).spare],
        "amendments_hash": record.head(publication),
        "archived_at": project.archived_at,
    }


@section.put("closing/majority/", admin=True, takes=shapes.MajoritySerializer, gives=Closing)
def set_majority(call: Call, project: Project) -> dict[str, Any]:
    """Set the majority that the project needs."""
    require_publication(project)
    signatures.set_majority(project, call.user, **checked(MajorityForm, call.body).cleaned_data)
    return get_closing(call, project)


@section.get("closing/owners/", lists=shapes.OwnerStandingSerializer)
def list_standings(call: Call, project: Project) -> list[Standing]:
    """List each owner's deals as they stand, and whether she accepts, objects or is silent."""
    return call.page(standings(require_publication(project)))


@section.post(
    "closing/signatures/",
    takes=shapes.NewSignatureSerializer,
    gives=shapes.SignatureSerializer,
    status=201,
)
def record_signature(call: Call, project: Project) -> Signature:
    """Record a signed paper or a refusal. The owner is told."""
    owner = get_object_or_404(project.owners, key=call.body["owner"])
    return signatures.record_signature(
        project,
        call.user,
        owner,
        publication=call.body["publication"],
        kind=call.body["paper"],
        dated=call.body.get("dated", timezone.localdate()),
    )


@section.post("closing/reminders/", gives=shapes.RemindersSerializer)
def remind_of_result(call: Call, project: Project) -> dict[str, int]:
    """Remind the owners who have not answered the result, at most once a day."""
    return {"messages": reminders.remind_silent_owners(project, call.user)}


@section.get("closing/ledger/", lists=shapes.LedgerLineSerializer)
def list_ledger(call: Call, project: Project) -> list[Line]:
    """List the ledger's lines, which add up to zero."""
    return call.page(ledger_of(require_publication(project)).lines)


@section.get("closing/hand-overs/", lists=shapes.HandOverRecordSerializer)
def list_hand_overs(call: Call, project: Project) -> list[HandOver]:
    """List the sales and inheritances since the first publication."""
    return call.page(project.hand_overs.select_related("from_owner", "to_owner"))


@section.get("closing/documents.zip", files=["zip"])
def export_closing_documents(call: Call, project: Project) -> HttpResponse:
    """Download the lawyer's documents. Only an admin's copy has the text of objections."""
    return attachment(closing_zip(project, call.user), "closing.zip")


@section.get(
    "runs/<int:number>/plans/<str:plan>/replacement/",
    choices={"plan": PLANS},
    gives=shapes.ReplacementSerializer,
)
def preview_replacement(call: Call, project: Project, number: int, plan: str) -> Replacement:
    """See whose deal would change if this plan replaced the result in force."""
    return exports.replacement_by(get_object_or_404(project.runs, number=number), call.user, plan)


@section.post("archive/", admin=True, gives=Closing)
def archive_project(call: Call, project: Project) -> dict[str, Any]:
    """Make a finished project read-only. Its contact details can still be erased."""
    archive.archive_project(project, call.user)
    return get_closing(call, project)


@section.delete("archive/", admin=True)
def unarchive_project(call: Call, project: Project) -> None:
    """Take a project out of the archive."""
    archive.unarchive_project(project, call.user)
