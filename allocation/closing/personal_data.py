"""What is stored about one owner after publication."""

from typing import Any

from django.db.models import Q

from allocation.amendments.deals import current_deals
from allocation.amendments.progress import amendments
from projects.models import Owner


def closing_data(owner: Owner) -> dict[str, Any]:
    """Of a swap, only her own side."""
    hand_overs = owner.project.hand_overs.filter(Q(from_owner=owner) | Q(to_owner=owner))
    sold_at = dict(hand_overs.filter(from_owner=owner).values_list("apartment", "made_at"))
    hers = set(owner.apartments.values_list("key", flat=True))
    in_force = owner.project.publications.first()
    return {
        "deals": [
            {"old": deal.old, "new": deal.new, "payment": deal.payment}
            for deal in (current_deals(in_force, owner) if in_force else ())
        ],
        "amendments": [
            {
                "number": amendment.number,
                "kind": amendment.kind,
                "approved": hasattr(amendment, "decision") and amendment.decision.is_approval,
                **change,
            }
            for amendment in amendments(owner.project)
            for change in amendment.changes
            if (old := change["old"]) in hers
            or (old in sold_at and amendment.proposed_at < sold_at[old])
        ],
        "consents": list(owner.consents.values("amendment__number", "agrees", "given_at")),
        "signatures": list(owner.signatures.values("publication__number", "kind", "dated")),
        "hand_overs": list(
            hand_overs.values("apartment", "from_owner__key", "to_owner__key", "reason", "made_at")
        ),
    }
