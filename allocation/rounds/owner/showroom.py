"""Every deal of an open round, as the owner of one old apartment sees them."""

from dataclasses import dataclass
from decimal import Decimal

from allocation.rounds.offer import LONGEST_LIST, Offer
from allocation.rounds.owner.given import Given, ShownLimit
from allocation.rounds.pricing import movement
from projects.floor_plans.buildings import natural_order
from projects.models import NewApartment, OldApartment


@dataclass(kw_only=True)
class Deal:
    apartment: NewApartment
    price: Decimal
    payment: Decimal  # above zero, she receives it
    rise: Decimal | None  # of its price, since she last saw it
    may_take: bool
    is_above_limit: bool
    place: int | None  # on her list
    suits: bool = False  # it is among the few that are best by her values

    @property
    def key(self) -> str:
        return self.apartment.key


@dataclass(frozen=True)
class Holding:
    """One of an owner's old apartments, with the top of its list that no other list has taken."""

    apartment: OldApartment
    limit: ShownLimit
    listed: int
    top_payment: Decimal | None


class Showroom:
    def __init__(self, given: Given, old: OldApartment) -> None:
        round = given.round
        self.given, self.old = given, old
        self.offer = offer = Offer(round, given.link.owner)
        self.limit, self.credit = given.limit(old), offer.credit(old.key)
        self.hides_list = given.hides_list(old.key)
        self._choices = given.choices(old.key)
        self._before = round.earlier_pricing.prices if round.earlier_pricing else {}
        self.moved = movement(self._before, round.pricing.prices)
        values = given.values(offer)

        def order(deal: Deal) -> tuple[object, ...]:
            gain = values[offer.columns[deal.key]] + float(deal.payment)
            return not deal.may_take, deal.is_above_limit, -gain, natural_order(deal.key)

        self.deals = sorted(map(self._deal, offer.priced), key=order)
        for deal in self.deals[:LONGEST_LIST]:
            deal.suits = given.is_personal and deal.may_take and not deal.is_above_limit
        self.by_key = {deal.key: deal for deal in self.deals}
        self.shortlist = [self.by_key[key] for key in self._choices]

    @property
    def is_full(self) -> bool:
        return len(self.shortlist) >= LONGEST_LIST

    @property
    def free_places(self) -> range:
        return range(len(self.shortlist) + 1, LONGEST_LIST + 1)

    @property
    def affordable(self) -> int:
        return sum(deal.may_take and not deal.is_above_limit for deal in self.deals)

    @property
    def earlier_list(self) -> list[Deal]:
        """As much of her last list as she can still take."""
        deals = map(self.by_key.get, self.given.earlier_choices(self.old.key))
        return [deal for deal in deals if deal and deal.may_take]

    def holdings(self) -> list[Holding]:
        holdings, taken = [], set()
        for old in self.offer.old.values():
            if old.owner_id == self.old.owner_id:
                choices = self.given.choices(old.key)
                top = next((key for key in choices if key not in taken), None)
                taken.add(top)
                payment = None if top is None else self.offer.payment(old.key, top)
                holdings.append(Holding(old, self.given.limit(old), len(choices), payment))
        return holdings

    def _deal(self, key: str) -> Deal:
        price, most = self.offer.price(key), self.limit.amount
        return Deal(
            apartment=self.offer.new[key],
            price=price,
            payment=self.credit - price,
            rise=price - Decimal(self._before[key]) if key in self._before else None,
            may_take=self.offer.may_take(self.old.key, key),
            is_above_limit=most is not None and float(price - self.credit) > most,
            place=self._choices.index(key) + 1 if key in self._choices else None,
        )
