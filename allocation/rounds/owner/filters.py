"""Narrowing and ordering the deals. A choice that makes no sense is passed over."""

import math
from collections.abc import Callable
from typing import Any

from django import forms
from django.http import QueryDict
from django.utils.translation import gettext as _

from allocation.rounds.owner.features import direction_names
from allocation.rounds.owner.showroom import Deal, Showroom
from config.i18n import figures
from projects.floor_plans.buildings import natural_order

ORDERS: dict[str, Callable[[Deal], float]] = {
    "payment": lambda deal: -float(deal.payment),
    "area": lambda deal: -deal.apartment.area,
    "floor": lambda deal: -deal.apartment.floor,
}
TESTS: dict[str, Callable[[Deal, str], bool]] = {
    "rooms": lambda deal, rooms: deal.apartment.rooms == float(rooms),
    "floor_from": lambda deal, floor: deal.apartment.floor >= int(floor),
    "floor_to": lambda deal, floor: deal.apartment.floor <= int(floor),
    "direction": lambda deal, key: bool(deal.apartment.characteristics.get(key)),
    "building": lambda deal, name: deal.apartment.building == name,
    "most": lambda deal, most: (
        deal.may_take and not deal.is_above_limit if most == "limit" else -deal.payment <= int(most)
    ),
}


class Filters(forms.Form):
    """It offers only what the project's apartments differ in."""

    def __init__(self, query: QueryDict, showroom: Showroom) -> None:
        self.showroom = showroom
        super().__init__(query, label_suffix="")
        apartments = [deal.apartment for deal in showroom.deals]
        rooms = [(f"{n:g}", figures.number(n)) for n in sorted({a.rooms for a in apartments})]
        floors = [(n, figures.number(n)) for n in sorted({a.floor for a in apartments})]
        faced = {key for a in apartments for key, has in a.characteristics.items() if has}
        names = sorted({a.building for a in apartments} - {""}, key=natural_order)
        self._offer("rooms", _("Rooms"), rooms)
        self._offer("floor_from", _("From floor"), floors)
        self._offer("floor_to", _("Up to floor"), floors)
        directions = [each for each in direction_names().items() if each[0] in faced]
        self._offer("direction", _("Direction"), directions, least=1)
        self._offer("building", _("Building"), [(name, name) for name in names])
        self._offer("most", _("What I would pay"), self._budgets(), least=1)
        orders = [
            ("payment", _("Least to pay")),
            ("area", _("Largest")),
            ("floor", _("Highest floor")),
        ]
        best = _("Best for me") if showroom.given.is_personal else _("Best value")
        self._offer("order", _("Show first"), orders, blank=best)
        self.is_valid()
        self.chosen = {name: value for name, value in self.cleaned_data.items() if value}

    @property
    def narrows(self) -> bool:
        return bool(self.chosen.keys() & TESTS.keys())

    def deals(self) -> list[Deal]:
        tests = [(TESTS[name], value) for name, value in self.chosen.items() if name in TESTS]
        deals = [d for d in self.showroom.deals if all(test(d, value) for test, value in tests)]
        return sorted(deals, key=ORDERS[self.chosen["order"]]) if "order" in self.chosen else deals

    def _offer(
        self, name: str, label: str, choices: list[Any], blank: str = "", least: int = 2
    ) -> None:
        if len(choices) >= least:
            every = ("", blank or _("Any"))
            self.fields[name] = forms.ChoiceField(
                label=label, choices=[every, *choices], required=False
            )

    def _budgets(self) -> list[tuple[object, str]]:
        """Her limit, nothing at all, and round amounts below the dearest deal."""
        showroom = self.showroom
        dearest = max(1.0, *(float(-deal.payment) for deal in showroom.deals))
        top = math.floor(math.log10(dearest))
        steps = [
            digit * 10**power for power in range(max(top - 2, 0), top + 1) for digit in (1, 2, 5)
        ]
        currency = showroom.offer.rules.currency
        return [
            *([("limit", _("Within my limit"))] if showroom.limit.amount is not None else []),
            (0, _("Nothing to pay")),
            *(
                (step, _("Up to %(amount)s") % {"amount": figures.money(step, currency)})
                for step in [step for step in steps if step < dearest][-6:]
            ),
        ]
