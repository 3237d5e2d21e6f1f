"""What a round offers for each old apartment, and the checks on a list or a limit."""

import math
from collections.abc import Collection, Sequence
from decimal import Decimal

from django.db.models import Q
from django.utils.translation import gettext as _

from allocation.models import Round
from projects.apartment_arrays import offered_apartments, old_apartments
from projects.inputs import Inputs
from projects.models import Owner
from projects.promises.allowed_pairs import allowed_pairs
from projects.refusal import Refusal

LONGEST_LIST = 5
LARGEST_LIMIT = 1e13


class Offer:
    """For all the owners, or more quickly for one. It holds for a round that is open."""

    def __init__(self, round: Round, owner: Owner | None = None) -> None:
        project = round.project
        self.rules = project.rules
        self._prices, self._credits = round.pricing.prices, round.pricing.credits
        old = project.old_apartments.select_related("owner")
        # Others' pins take apartments from her, and nothing else of theirs does.
        self.old = {
            a.key: a for a in (old.filter(Q(owner=owner) | ~Q(pinned="")) if owner else old)
        }
        self.new = {a.key: a for a in project.new_apartments.filter(reserved=False)}
        self.inputs = Inputs(
            characteristics=tuple(project.characteristics.values_list("key", flat=True)),
            old=tuple(apartment.to_unit() for apartment in self.old.values()),
            new=tuple(apartment.to_unit() for apartment in self.new.values()),
            answers=(),
        )
        self._allowed = allowed_pairs(self.inputs, self.rules)
        self._rows = {unit.id: row for row, unit in enumerate(old_apartments(self.inputs))}
        self.columns = {unit.id: a for a, unit in enumerate(offered_apartments(self.inputs))}

    @property
    def priced(self) -> Collection[str]:
        """The ids of the apartments in use. The spare ones have no price."""
        return self._prices.keys()

    def price(self, new: str) -> Decimal:
        return Decimal(self._prices[new])

    def credit(self, old: str) -> Decimal:
        return Decimal(self._credits[old])

    def payment(self, old: str, new: str) -> Decimal:
        """Above zero, she receives it."""
        return self.credit(old) - self.price(new)

    def may_take(self, old: str, new: str) -> bool:
        return new in self._prices and bool(self._allowed[self._rows[old], self.columns[new]])

    def check_list(self, old: str, choices: Sequence[str]) -> None:
        if len(choices) > LONGEST_LIST:
            raise Refusal(_("A list holds five apartments at most. Take one off first."))
        for place, new in enumerate(choices):
            if new not in self._prices:
                raise Refusal(_("Apartment %(id)s is not on offer in this round.") % {"id": new})
            if new in choices[:place]:
                raise Refusal(_("Apartment %(id)s is on the list twice.") % {"id": new})
            if not self.may_take(old, new):
                raise Refusal(_("A promise to an owner rules out apartment %(id)s.") % {"id": new})


def check_limit(limit: float | None) -> None:
    if limit is not None and not (math.isfinite(limit) and 0 <= limit <= LARGEST_LIMIT):
        raise Refusal(_("A limit is an amount of zero or more, of up to 13 digits."))
