"""Simulated owners: what they truly value, and the rough replies that they give."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace

import numpy as np

from allocation.computation.problem import ValuedProject
from allocation.computation.simulation.tower import MARKET_TASTE
from allocation.engine import Plan
from projects.apartment_arrays import (
    Floats,
    base_prices,
    levels,
    offered_apartments,
    old_apartments,
)
from projects.graded import graded_steps
from projects.inputs import ApartmentInput, Comparison, Inputs, OwnerAnswers, Round
from projects.promises.allowed_pairs import allowed_pairs
from projects.rules import Rules
from surveys.valuation.either_or import Question, next_question, paper_questions

ANY_OTHER_TASTE = 3.0
LONGEST_LIST = 5
# She says "no preference" when two apartments seem closer than this share of the price.
INDIFFERENCE = 0.005
CARELESS_NOISE = 40.0


@dataclass(frozen=True, kw_only=True)
class Assumptions:
    """Sizes are standard deviations in percent. The last three are shares of the owners."""

    market_departure: float = 0.0  # of this market's taste from the usual one
    taste: float = 4.0  # her true taste for a characteristic, around the market's
    liking: float = 2.0  # for one apartment, old or new; no question covers it
    layout_liking: float = 2.0  # the same for all apartments of one area and number of rooms
    noise: float = 17.5  # in an answer
    choice_error: float = 3.0  # in an either-or question
    misjudgement: float = 2.0  # of a real apartment, afresh each time that she looks
    limits: tuple[float | None, ...] = (None,)  # the most that she can pay, in equal parts
    careless: float = 0.0  # answer wildly, and reply and list at random
    silent: float = 0.0  # never give anything
    absent: float = 0.0  # answer the survey, and miss every round


class SimulatedOwners:
    """`new` and `old` are the true value matrices, and the other arrays also go by row."""

    def __init__(
        self, inputs: Inputs, rules: Rules, assumed: Assumptions | None = None, seed: int = 0
    ) -> None:
        self.inputs, self.rules, self._seed = inputs, rules, seed
        self.assumed = assumed = assumed or Assumptions()
        self._old, self._offered = old_apartments(inputs), offered_apartments(inputs)
        self._owners, owner_of = np.unique([u.owner for u in self._old], return_inverse=True)
        self._owner_of, count = owner_of, len(self._owners)
        random = self._random("truth")
        market = [MARKET_TASTE.get(key, ANY_OTHER_TASTE) for key in inputs.characteristics]
        own = random.normal(0, assumed.taste / 100, (count, len(market)))
        self._tastes = np.log1p(np.array(market) / 100) + own
        self._tastes += self._random("market").normal(
            0, assumed.market_departure / 100, len(market)
        )
        old_levels, new_levels = levels(inputs, replace(rules, prices="market"))
        self.old = self._true_values(self._old, own @ old_levels.T, random)
        self.new = self._true_values(self._offered, own @ new_levels.T, random)
        place = (random.permutation(count)[owner_of] + 0.5) / count
        self.careless = place < assumed.careless
        self.silent = ~self.careless & (place < assumed.careless + assumed.silent)
        self.absent = 1 - place < assumed.absent
        limits = [math.inf if limit is None else limit for limit in assumed.limits]
        self.limits = np.array(limits, dtype=float)[random.permutation(len(place)) % len(limits)]

    def surveyed(self, questions: int | None = None, *, on_paper: bool = False) -> Inputs:
        """The project with everyone's answers, limits and replies to the either-or questions."""
        count = self.rules.either_or_questions if questions is None else questions
        keys, graded = self.inputs.characteristics, graded_steps(self.inputs, self.rules)
        printed = paper_questions(keys, graded, count if on_paper else 0)
        answers = []
        for index, owner in enumerate(self._owners.tolist()):
            rows = np.flatnonzero(self._owner_of == index).tolist()
            if self.silent[rows[0]]:
                continue
            random = self._random(f"survey of {owner}")
            noise = CARELESS_NOISE if self.careless[rows[0]] else self.assumed.noise
            percent = 100 * np.expm1(self._tastes[index]) + random.normal(0, noise, len(keys))
            theta = dict(zip(keys, np.maximum(percent, -90).round(1).tolist(), strict=True))
            replies = [self.reply(rows[0], question, random) for question in printed]
            while keys and len(replies) < count:
                question = next_question(keys, graded, theta, replies, f"{self._seed}:{owner}")
                replies.append(self.reply(rows[0], question, random))
            limits = {self._old[row].id: self._stated_limit(row) for row in rows}
            answers.append(
                OwnerAnswers(owner=owner, theta=theta, comparisons=tuple(replies), limits=limits)
            )
        return replace(self.inputs, answers=tuple(answers))

    def reply(self, row: int, question: Question, random: np.random.Generator) -> Comparison:
        if self.careless[row]:
            return question.replied("first" if random.random() < 0.5 else "second")
        tastes = dict(
            zip(self.inputs.characteristics, self._tastes[self._owner_of[row]], strict=True)
        )
        gap = sum(tastes[key] * steps for key, steps in question.difference.items())
        gap += random.normal(-math.log1p(question.premium / 100), self.assumed.choice_error / 100)
        return question.replied(
            "same" if abs(gap) < INDIFFERENCE else "first" if gap > 0 else "second"
        )

    def look(self, occasion: str) -> Floats:
        """What the new apartments seem worth on one visit. To the careless, any may seem best."""
        random = self._random(occasion)
        seen = self.new * random.normal(1, self.assumed.misjudgement / 100, self.new.shape)
        seen[self.careless] *= random.uniform(0, 100, self.new.shape)[self.careless]
        return seen

    def shown(self, problem: ValuedProject, plan: Plan, number: int) -> Round:
        """`shortlisted`, at the prices of a price list."""
        assert plan.prices is not None and plan.credits is not None
        prices = {problem.new_ids[column]: float(price) for column, price in plan.prices.items()}
        credits = dict(zip(problem.old_ids, map(float, plan.credits), strict=True))
        return self.shortlisted(prices, credits, number)

    def shortlisted(
        self, prices: Mapping[str, float], credits: Mapping[str, float], number: int
    ) -> Round:
        """Round `number`: each lists the best deals that she may take and can afford."""
        price = np.array([prices.get(unit.id, np.inf) for unit in self._offered])
        deals = self.look(f"round {number}") - price
        is_open = allowed_pairs(self.inputs, self.rules) & np.isfinite(price)
        lists = {}
        for row in np.flatnonzero(~self.silent & ~self.absent):
            old_id = self._old[row].id
            options = np.flatnonzero(is_open[row] & (price - credits[old_id] <= self.limits[row]))
            best = options[np.argsort(-deals[row, options])[:LONGEST_LIST]]
            lists[old_id] = [self._offered[column].id for column in best]
        return Round(prices=dict(prices), credits=dict(credits), shortlists=lists)

    def _true_values(
        self, units: Sequence[ApartmentInput], logs: Floats, random: np.random.Generator
    ) -> Floats:
        """Prices hold the market's taste, so `logs` is what her own difference from it adds."""
        shapes = np.array([(unit.area, unit.rooms) for unit in units])
        layouts = np.unique(shapes, axis=0, return_inverse=True)[1].ravel()
        logs = logs + random.normal(0, self.assumed.liking / 100, logs.shape)
        logs += random.normal(0, self.assumed.layout_liking / 100, logs.shape)[:, layouts]
        return base_prices(units, self.rules) * np.exp(logs[self._owner_of])

    def _stated_limit(self, row: int) -> float | None:
        return float(self.limits[row]) if np.isfinite(self.limits[row]) else None

    def _random(self, purpose: str) -> np.random.Generator:
        """A stream for each purpose, so that one assumption can change and leave the rest."""
        return np.random.default_rng([self._seed, *purpose.encode()])
