"""One owner in a round: her paper list, typing it in, and what an admin may read of hers."""

from typing import Any

from django.contrib import messages
from django.http import HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils import translation
from django.utils.translation import gettext as _
from django.views.decorators.http import require_safe

from allocation.models import Round
from allocation.rounds import staff_entry
from allocation.rounds.counting import replies_in
from allocation.rounds.forms import PaperListForm
from allocation.rounds.offer import LONGEST_LIST, Offer
from allocation.rounds.owner.features import Features, directions
from allocation.rounds.owner.notices import invitation
from allocation.views.rounds import round_context, round_page
from projects.access import StaffRequest
from projects.floor_plans.buildings import natural_order
from projects.models import OldApartment, Owner
from projects.refusal import Refusal
from projects.views.submitting import form_page, posted, submitted
from surveys.models import Answer
from surveys.roster import surveyed_owners


@require_safe
@round_page
def paper_list(request: StaffRequest, round: Round, owner_id: int) -> HttpResponse:
    """In her language. It holds nothing that she has told us, since staff print it."""
    owner, offer = _offer_to(round, owner_id)
    keys = sorted(offer.priced, key=natural_order)
    with translation.override(owner.preferred_language):
        features = Features(round.project)

        def deals(old: OldApartment) -> list[dict[str, Any]]:
            return [
                {
                    "apartment": offer.new[key],
                    "has": filter(
                        None, [directions(offer.new[key]), *features.tags(offer.new[key])]
                    ),
                    "payment": offer.payment(old.key, key),
                    "may_take": offer.may_take(old.key, key),
                }
                for key in keys
            ]

        context = round_context(round) | {
            "owner": owner,
            "paragraphs": invitation(round)[1],
            "places": range(1, LONGEST_LIST + 1),
            "sheets": [(old, offer.credit(old.key), deals(old)) for old in owner.apartments.all()],
        }
        response = render(request, "allocation/rounds/owner/paper.html", context)
    response["Content-Language"] = owner.preferred_language
    return response


@form_page
@round_page
def type_in(request: StaffRequest, round: Round, owner_id: int) -> HttpResponse:
    owner, offer = _offer_to(round, owner_id)
    held = list(owner.apartments.all())
    old = next((each for each in held if str(each.pk) == request.GET.get("old")), held[0])
    replies = replies_in(round, owner.shortlists.filter(apartment=old.key))
    has_own = any(record.link_id for record in replies.records)
    typed = staff_entry.entered_by(round, request.user, owner)
    form = PaperListForm(
        posted(request), offer, old.key, typed, has_own, initial={"pricing": round.pricing_id}
    )

    def enter(pricing: int, reason: str = "", replace_own: bool = False, **rest: Any) -> None:
        staff_entry.enter_shortlists(
            round,
            request.user,
            [form.entry()],
            source=Answer.Source.PAPER,
            reason=reason,
            replace_own=replace_own,
            pricing_id=pricing,
        )

    if submitted(form, enter):
        messages.success(request, _("The list of %(owner)s is saved.") % {"owner": owner})
        if old != held[-1]:
            return redirect(f"{request.path}?old={held[held.index(old) + 1].pk}")
        return redirect("allocation:round", round.project_id, round.number)
    context = {"owner": owner, "held": held, "old": old, "form": form, "has_own": has_own}
    return render(request, "allocation/rounds/type_in.html", round_context(round) | context)


@require_safe
@round_page
def owner_lists(request: StaffRequest, round: Round, owner_id: int) -> HttpResponse:
    owner = get_object_or_404(round.project.owners, pk=owner_id)
    replies = staff_entry.inspect_replies(round, request.user, owner)
    context = round_context(round) | {"owner": owner, "replies": replies}
    return render(request, "allocation/rounds/owner_lists.html", context)


def _offer_to(round: Round, owner_id: int) -> tuple[Owner, Offer]:
    owner = get_object_or_404(surveyed_owners(round.project), pk=owner_id)
    if not round.takes_lists:
        raise Refusal(_("Round %(number)s is not open.") % {"number": round.number})
    return owner, Offer(round, owner)
