"""The page on which an owner agrees to an amendment of her deal, or declines it."""

from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render

from allocation.amendments.before_and_after import differences_of
from allocation.amendments.breaches import exceeds_limit
from allocation.amendments.deals import touching
from allocation.amendments.progress import OPEN, Status, Tracker, amendments
from allocation.amendments.promise_words import promises_given_up
from allocation.amendments.proposing import answer_amendment, require_publication
from projects.refusal import Refusal
from projects.views.submitting import form_page
from surveys.access.owner_access import owner_page
from surveys.models import Link


@form_page
@owner_page
def owner_amendment(request: HttpRequest, link: Link, number: int) -> HttpResponse:
    owner, project = link.owner, link.owner.project
    hers = list(owner.apartments.values_list("key", flat=True))
    amendment = get_object_or_404(amendments(project).filter(touching(hers)), number=number)
    answer, refusal = request.POST.get("answer"), ""
    if answer in ("agree", "decline"):
        try:
            answer_amendment(owner, number, agrees=answer == "agree")
        except Refusal as error:
            refusal = str(error)
        else:
            return redirect("allocation:owner_result", link.secret)
    tracker = Tracker(require_publication(project))
    status = tracker.status(amendment)
    differences = [each for each in differences_of(amendment) if each.old in hers]
    context = {
        "link": link,
        "project": project,
        "owner": owner,
        "amendment": amendment,
        "currency": amendment.publication.run.rules.currency,
        "differences": differences,
        "is_open": status in OPEN,
        "is_approved": status == Status.APPROVED,
        "refusal": refusal,
    }
    if status in OPEN:
        answers = tracker.consents(amendment)
        changes = [change for change in amendment.changes if change["old"] in hers]
        context |= {
            "consent": answers[owner],
            "neighbour": next((other for other in answers if other != owner), None),
            "promises": [p for d in differences for p in promises_given_up(tracker.in_force, d)],
            "over_limit": any(exceeds_limit(amendment, change, owner) for change in changes),
        }
    return render(request, "allocation/amendments/owner/proposal.html", context)
