"""The likeliest values of the new apartments, given the survey and an owner's shortlists."""

from collections.abc import Iterator

import numpy as np

from projects.apartment_arrays import (
    Floats,
    Indices,
    base_prices,
    offered_apartments,
    old_apartments,
)
from projects.inputs import Inputs
from projects.promises.allowed_pairs import allowed_pairs
from projects.promises.limits import payment_limits
from projects.rules import Rules
from surveys.valuation.newton import minimise

# The widths of the prior: how far a step of a characteristic, and one apartment, may move a value.
CHARACTERISTIC_WIDTH = 0.04
APARTMENT_WIDTH = 0.02
# The scale of her logit choices, as a share of the mean base price.
CHOICE_SCALE = 0.015


class Shortlists:
    """A project's rounds. Ids that a later correction has removed are passed over."""

    def __init__(self, inputs: Inputs, rules: Rules, new_levels: Floats) -> None:
        old, offered = old_apartments(inputs), offered_apartments(inputs)
        self._old_ids = [unit.id for unit in old]
        self._column = {unit.id: a for a, unit in enumerate(offered)}
        self.rows: dict[str, list[int]] = {}
        for row, unit in enumerate(old):
            self.rows.setdefault(unit.owner, []).append(row)
        self._allowed = allowed_pairs(inputs, rules)
        self._levels = new_levels[:, np.argsort(inputs.characteristics)]
        self._levels -= self._levels.mean(axis=0)
        self._scale = CHOICE_SCALE * base_prices(offered, rules).mean()
        self._rounds = [
            (
                each,
                np.array([each.prices.get(unit.id, np.inf) for unit in offered], dtype=float),
                payment_limits(inputs, rules, number),
            )
            for number, each in enumerate(inputs.rounds, 1)
        ]

    def corrected(self, owner: str, values: Floats) -> Floats:
        """Her `values` from the survey, moved to agree with all her lists."""
        choices = [choice for row in self.rows.get(owner, ()) for choice in self._choices(row)]
        if not choices:
            return values
        prices, chosen = zip(*choices, strict=True)
        worth = values / self._scale
        moves = _likeliest_moves(
            worth - np.array(prices) / self._scale,
            np.array(chosen),
            CHARACTERISTIC_WIDTH * worth[:, None] * self._levels,
            APARTMENT_WIDTH * worth,
        )
        return values + self._scale * moves

    def _choices(self, row: int) -> Iterator[tuple[Floats, int]]:
        """Each place in her lists: the prices, infinite where she had no choice, and her pick."""
        old_id = self._old_ids[row]
        for each, prices, limits in self._rounds:
            if not each.shortlists.get(old_id) or old_id not in each.credits:
                continue
            is_open = self._allowed[row] & np.isfinite(prices)
            is_open &= prices - each.credits[old_id] <= limits[old_id].largest_bill
            for name in each.shortlists[old_id]:
                column = self._column.get(name)
                if column is not None and is_open[column]:
                    yield np.where(is_open, prices, np.inf), column
                    is_open[column] = False


def _likeliest_moves(deals: Floats, chosen: Indices, shared: Floats, single: Floats) -> Floats:
    """How far each apartment's worth moves, in units of the choices' scale.

    `deals` is choice × apartment. The moves have a normal prior whose covariance is
    K = shared·sharedᵀ + diag(single²), and are sought as K·α. Newton's matrix is then a diagonal
    plus one of low rank, so a step costs time in proportion to the number of apartments.
    """
    variance, places = single**2, np.arange(len(chosen))
    picks = np.bincount(chosen, minlength=len(single))

    def moves(alpha: Floats) -> Floats:
        return shared @ (alpha @ shared) + variance * alpha

    def log_chances(moved: Floats) -> Floats:
        odds = deals + moved
        odds -= odds.max(axis=1, keepdims=True)
        return odds - np.log(np.exp(odds).sum(axis=1, keepdims=True))

    def cost(alpha: Floats) -> Floats:
        moved = moves(alpha)
        return alpha @ moved / 2 - log_chances(moved)[places, chosen].sum()

    def newton_step(alpha: Floats) -> Floats:
        chances = np.exp(log_chances(moves(alpha)))
        demand = chances.sum(axis=0)
        diagonal = 1 + demand * variance
        curved = demand[:, None] * shared - chances.T @ (chances @ shared)
        left = np.hstack([curved, -chances.T]) / diagonal[:, None]
        right = np.vstack([shared.T, chances * variance])
        step = (picks - demand - alpha) / diagonal
        return step - left @ np.linalg.solve(np.eye(len(right)) + right @ left, right @ step)

    return moves(minimise(cost, newton_step, np.zeros(len(single))))
