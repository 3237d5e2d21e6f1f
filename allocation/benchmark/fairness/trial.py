"""One draw of simulated owners, taken through each method and judged by their true values."""

from collections.abc import Callable
from dataclasses import replace
from functools import cached_property, partial
from typing import NamedTuple

import numpy as np

from allocation.computation.analyses.choosing import appraisals, choose_in_turn
from allocation.computation.problem import pose
from allocation.computation.simulation import Assumptions, SimulatedOwners
from allocation.engine import Plan, lottery_order, measure
from projects.apartment_arrays import Floats, Indices, base_prices, offered_apartments
from projects.inputs import Inputs, Round
from projects.rules import Rules

QUESTIONS = 16
SPREAD = 4.0
DEFAULT_LIMIT_SHARE = 0.03
# A bill that passes a limit by less than this is rounding.
ROUNDING = 0.02


class Deals(NamedTuple):
    assignment: Indices
    payments: Floats


class Figures(NamedTuple):
    below_share: float
    worst_shortfall: float
    mean_envy: float  # what she would gain by taking the best other apartment at its price
    affordable_envy: float  # the same, among the deals that she can afford
    above_limit: float
    # Of the careless, silent or absent owners; zero if there are none.
    theirs_below_share: float
    their_mean_bill: float
    their_largest_bill: float


class Trial:
    """`rules` are the ones that read the apartments, such as the price per square metre."""

    def __init__(self, inputs: Inputs, rules: Rules, assumed: Assumptions, seed: int) -> None:
        self.seed = str(seed)
        self.old_values = appraisals(inputs, rules)
        value_of = dict(zip(sorted(u.id for u in inputs.old), self.old_values, strict=True))
        old = tuple(replace(u, appraised_value=float(value_of[u.id])) for u in inputs.old)
        mean_price = base_prices(offered_apartments(inputs), rules).mean()
        self.rules = replace(
            rules,
            prices="market",
            spread=SPREAD,
            either_or_questions=QUESTIONS,
            default_limit=round(DEFAULT_LIMIT_SHARE * mean_price),
        )
        self.owners = SimulatedOwners(replace(inputs, old=old), self.rules, assumed, seed)
        self.methods: dict[str, Callable[[], Deals]] = {
            "order of choice": self.order_of_choice,
            "appraiser's prices": self.at_prices,
            "default rules": self.default_rules,
            "survey alone": partial(self.sealed, 0),
            "sealed, 8 questions": partial(self.sealed, 8),
            "sealed": partial(self.sealed, QUESTIONS),
            "sealed, on paper": self.sealed_on_paper,
            "sealed, auto cap": self.sealed_with_auto_cap,
            "price list, one round": partial(self.price_list, 1),
            "price list": partial(self.price_list, 2),
        }
        self._price_lists: list[Plan] = []
        self._rounds: list[Round] = []

    @cached_property
    def surveyed(self) -> Inputs:
        return self.owners.surveyed()

    def order_of_choice(self) -> Deals:
        """The dearest old apartment chooses first, and nobody pays."""
        return self._chosen(np.argsort(-self.old_values, kind="stable").tolist(), None)

    def at_prices(self) -> Deals:
        old_ids = sorted(unit.id for unit in self.owners.inputs.old)
        return self._chosen(lottery_order(old_ids, self.seed, "old"), self.old_values)

    def default_rules(self) -> Deals:
        """Answers are taken as they are, and added to the prices in full."""
        keys = tuple(key for key in self.surveyed.characteristics if key != "extra_area")
        answers = tuple(replace(each, comparisons=()) for each in self.surveyed.answers)
        rules = replace(self.rules, prices="base", spread=None, either_or_questions=0)
        return self._fairest(replace(self.surveyed, characteristics=keys, answers=answers), rules)

    def sealed(self, questions: int) -> Deals:
        answers = [replace(a, comparisons=a.comparisons[:questions]) for a in self.surveyed.answers]
        inputs = replace(self.surveyed, answers=tuple(answers))
        return self._fairest(inputs, replace(self.rules, either_or_questions=questions))

    def sealed_on_paper(self) -> Deals:
        return self._fairest(self.owners.surveyed(on_paper=True), self.rules)

    def sealed_with_auto_cap(self) -> Deals:
        """The cap takes the place of the owners' own limits."""
        answers = tuple(replace(each, limits={}) for each in self.surveyed.answers)
        rules = replace(self.rules, max_payment="auto", default_limit=None)
        return self._fairest(replace(self.surveyed, answers=answers), rules)

    def price_list(self, rounds: int) -> Deals:
        rules = replace(self.rules, old_values="appraised", price_list=True)
        while len(self._price_lists) <= rounds:
            problem = pose(replace(self.surveyed, rounds=tuple(self._rounds)), rules, self.seed)
            plan = problem.solve(self.seed, plans=["price_list"]).plans["price_list"]
            self._price_lists.append(plan)
            self._rounds.append(self.owners.shown(problem, plan, len(self._price_lists)))
        return _deals(self._price_lists[rounds])

    def judge(self, method: str) -> Figures:
        owners, (assignment, payments) = self.owners, self.methods[method]()
        shortfall = measure(owners.new, owners.old, assignment, payments).disproportionality
        prices = self.old_values - payments
        gains = owners.new[:, assignment] - prices
        gains -= gains.diagonal().copy()[:, None]
        can_afford = prices - self.old_values[:, None] <= owners.limits[:, None]
        limits = np.where(owners.silent, self.rules.default_limit or 0, owners.limits)
        theirs = owners.careless | owners.silent | owners.absent
        bills = np.maximum(-payments[theirs], 0)
        return Figures(
            below_share=float((shortfall > ROUNDING).sum()),
            worst_shortfall=max(float(shortfall.max()), 0),
            mean_envy=float(gains.max(axis=1).mean()),
            affordable_envy=float(gains.max(axis=1, where=can_afford, initial=0).mean()),
            above_limit=float((-payments > limits + ROUNDING).sum()),
            theirs_below_share=float((shortfall[theirs] > ROUNDING).sum()),
            their_mean_bill=float(bills.mean()) if theirs.any() else 0.0,
            their_largest_bill=float(bills.max(initial=0)),
        )

    def _chosen(self, order: list[int], old_values: Floats | None) -> Deals:
        """Each chooses by what she sees on the day. Whoever stays away gets what is left."""
        stated = self.owners.surveyed(questions=0)
        rules = replace(self.rules, either_or_questions=0)
        problem = replace(pose(stated, rules, self.seed), new=self.owners.look("choosing"))
        away = self.owners.silent | self.owners.absent
        problem.new[away] = problem.base_prices
        picks = choose_in_turn(problem, sorted(order, key=away.__getitem__), self.seed, old_values)
        return Deals(np.array(picks.assignment), picks.payments)

    def _fairest(self, inputs: Inputs, rules: Rules) -> Deals:
        name = "min_disproportionality"
        return _deals(pose(inputs, rules, self.seed).solve(self.seed, plans=[name]).plans[name])


def _deals(plan: Plan) -> Deals:
    return Deals(np.array(plan.assignment), np.array(plan.payments, dtype=float))
