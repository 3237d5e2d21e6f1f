"""Amendments to the result in force."""

from decimal import Decimal
from typing import Any

from django.http import HttpResponse
from django.shortcuts import get_object_or_404

from allocation.amendments import deciding, exports, proposing
from allocation.amendments.breaches import needs_consent
from allocation.amendments.parties import parties_of
from allocation.amendments.progress import Tracker, amendments
from allocation.amendments.suggestions import suggested_amount
from allocation.amendments.terms import Terms, developers_part, written
from allocation.api import amendment_serializers as shapes
from allocation.models import Amendment
from config.web.downloads import attachment
from projects.api.base.operation import Call
from projects.api.base.router import PROJECT, Section
from projects.models import Project

section = Section("Amendments", f"{PROJECT}amendments/")
ONE = "<int:number>/"
Reply = shapes.AmendmentSerializer


@section.get("", lists=Reply)
def list_amendments(call: Call, project: Project) -> list[dict[str, Any]]:
    """List the amendments, the newest first."""
    page = call.page(amendments(project))
    return _described(call, project, page) if page else []


@section.post("", takes=shapes.NewAmendmentSerializer, gives=Reply, status=201)
def propose_amendment(call: Call, project: Project) -> dict[str, Any]:
    """Propose an amendment. The owners who must agree are told."""
    fields = dict(call.body)
    amount, note = fields.pop("amount", Decimal(0)), fields.pop("note", "")
    amendment = proposing.propose(project, call.user, Terms(**fields), amount, note)
    return get_amendment(call, project, amendment.number)


@section.post(
    "suggestion/", takes=shapes.AmendmentTermsSerializer, gives=shapes.SuggestionSerializer
)
def suggest_amount(call: Call, project: Project) -> dict[str, Decimal | None]:
    """Get the amount that the apartments' prices suggest. Nothing is proposed."""
    return {"amount": suggested_amount(proposing.require_publication(project), Terms(**call.body))}


@section.get("record.json", files=["json"])
def export_amendments(call: Call, project: Project) -> HttpResponse:
    """Download the chained record of the approved amendments, for the verifier."""
    return attachment(exports.export_record(project, call.user), "amendments.json")


@section.get(ONE, gives=Reply)
def get_amendment(call: Call, project: Project, number: int) -> dict[str, Any]:
    """Read an amendment."""
    return _described(call, project, [get_object_or_404(amendments(project), number=number)])[0]


@section.post(f"{ONE}consents/", takes=shapes.NewConsentSerializer, gives=Reply)
def record_consent(call: Call, project: Project, number: int) -> dict[str, Any]:
    """Record an owner's answer on paper. She is told."""
    get_object_or_404(amendments(project), number=number)
    owner = get_object_or_404(project.owners, key=call.body["owner"])
    proposing.record_consent(project, call.user, number, owner, agrees=call.body["agrees"])
    return get_amendment(call, project, number)


@section.post(f"{ONE}approve/", admin=True, takes=shapes.AmendmentReasonSerializer, gives=Reply)
def approve_amendment(call: Call, project: Project, number: int) -> dict[str, Any]:
    """Approve an amendment to which its owners have agreed. Their deals change at once."""
    get_object_or_404(amendments(project), number=number)
    deciding.approve(project, call.user, number, call.reason)
    return get_amendment(call, project, number)


@section.post(f"{ONE}cancel/", takes=shapes.AmendmentReasonSerializer, gives=Reply)
def cancel_amendment(call: Call, project: Project, number: int) -> dict[str, Any]:
    """Cancel an amendment that has not been approved."""
    get_object_or_404(amendments(project), number=number)
    deciding.cancel(project, call.user, number, call.reason)
    return get_amendment(call, project, number)


def _described(call: Call, project: Project, found: list[Amendment]) -> list[dict[str, Any]]:
    tracker = Tracker(proposing.require_publication(project))
    return [
        {
            "amendment": each,
            "status": tracker.status(each),
            "needs_consent": needs_consent(each),
            "developer": written(developers_part(each), each.publication.run.rules.decimals),
            "parties": parties_of(each, tracker, call.user),
            "decision": getattr(each, "decision", None),
        }
        for each in found
    ]
