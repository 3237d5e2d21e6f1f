"""What an amendment of each kind does to the deals that it names."""

from dataclasses import dataclass
from decimal import Decimal
from typing import Any

from django.utils.translation import gettext as _

from allocation.amendments.deals import Deal, Holdings
from allocation.models import Amendment
from projects.refusal import Refusal

Kind = Amendment.Kind
LARGEST_AMOUNT = 10**12
LARGEST_AREA = 10_000


@dataclass(frozen=True, kw_only=True)
class Terms:
    """An amendment without its amount."""

    kind: str
    old: str
    other: str = ""  # in a swap, the second old apartment
    new: str = ""  # in a move, the spare apartment
    area: float | None = None  # in a compensation, the area as built


def destinations(terms: Terms, held: Holdings) -> list[tuple[Deal, str | None]]:
    """Each deal that the terms touch, with the new apartment that it would then have."""
    _check_fields(terms)
    deal = _live_deal(terms.old, held)
    if terms.kind == Kind.SWAP:
        if terms.other == terms.old:
            raise Refusal(_("A swap needs two different old apartments."))
        other = _live_deal(terms.other, held)
        return [(deal, other.new), (other, deal.new)]
    if terms.kind == Kind.MOVE:
        require_spare(terms.new, held)
        return [(deal, terms.new)]
    return [(deal, None if terms.kind == Kind.WITHDRAWAL else deal.new)]


def changes_of(
    terms: Terms, amount: Decimal, held: Holdings, decimals: int
) -> list[dict[str, Any]]:
    """The owner of `terms.old` receives the amount: from her neighbour in a swap, or else from
    the developer, who in a withdrawal also takes over her payment."""
    moves = destinations(terms, held)
    _check_amount(terms.kind, amount, decimals)
    return [
        {
            "old": deal.old,
            "new_before": deal.new,
            "new_after": new,
            "payment_before": written(deal.payment, decimals),
            "payment_after": written((deal.payment if new else 0) + received, decimals),
        }
        for (deal, new), received in zip(moves, (amount, -amount), strict=False)
    ]


def developers_part(amendment: Amendment) -> Decimal:
    """What the developer receives by it."""
    if amendment.kind == Kind.SWAP:
        return Decimal(0)
    if amendment.kind == Kind.WITHDRAWAL:
        return Decimal(amendment.changes[0]["payment_before"]) - Decimal(amendment.amount)
    return 0 - Decimal(amendment.amount)


def written(amount: Decimal, decimals: int) -> str:
    return f"{amount:z.{decimals}f}"


def require_spare(new: str, held: Holdings) -> None:
    if new not in held.apartments:
        problem = _("The published result has no new apartment “%(id)s”.")
    elif held.apartments[new].reserved or new in held.taken_over:
        problem = _("New apartment %(id)s is the developer's, so it is not spare.")
    elif any(deal.new == new for deal in held.deals.values()):
        problem = _("New apartment %(id)s is already in a deal, so it is not spare.")
    else:
        return
    raise Refusal(problem % {"id": new})


def _live_deal(old: str, held: Holdings) -> Deal:
    if old not in held.deals:
        raise Refusal(_("The published result has no old apartment “%(id)s”.") % {"id": old})
    if held.deals[old].new is None:
        raise Refusal(_("The owner of old apartment %(id)s has withdrawn.") % {"id": old})
    return held.deals[old]


def _check_fields(terms: Terms) -> None:
    if terms.kind not in Kind.values:
        raise Refusal(_("There is no such kind of amendment."))
    if bool(terms.other) != (terms.kind == Kind.SWAP):
        raise Refusal(_("A swap names a second old apartment, and no other amendment does."))
    if bool(terms.new) != (terms.kind == Kind.MOVE):
        raise Refusal(_("A move names a spare apartment, and no other amendment does."))
    if terms.area is not None and terms.kind != Kind.COMPENSATION:
        raise Refusal(_("Only a compensation can state the area as built."))
    if terms.area is not None and not 1 <= terms.area <= LARGEST_AREA:
        problem = _("The area as built must be between 1 and %(most)s m².")
        raise Refusal(problem % {"most": f"{LARGEST_AREA:,}"})


def _check_amount(kind: str, amount: Decimal, decimals: int) -> None:
    if not amount.is_finite() or amount.copy_abs() >= LARGEST_AMOUNT:
        raise Refusal(_("This amount is too large."))
    if amount != round(amount, decimals):
        raise Refusal(_("This amount has more decimals than the currency does."))
    if kind == Kind.COMPENSATION and amount <= 0:
        raise Refusal(_("A compensation needs an amount above zero."))
    if kind == Kind.WITHDRAWAL and amount < 0:
        raise Refusal(_("An owner who withdraws cannot be made to pay."))
