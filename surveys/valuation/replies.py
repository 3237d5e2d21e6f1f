"""The likeliest tastes, given a normal prior and the replies to either-or questions."""

import math
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from scipy.special import expit

from config.i18n.wording import gettext as _
from projects.apartment_arrays import Floats
from projects.inputs import Comparison
from surveys.valuation.newton import minimise

# She takes the first with probability logistic((x·β − log(1 + q/100)) / CHOICE_SCALE).
CHOICE_SCALE = 0.02
SHARE_FOR_FIRST = {"first": 1.0, "second": 0.0, "same": 0.5}


@dataclass(frozen=True, eq=False)
class Replies:
    """Owner × question. A shorter list is padded with questions in which nothing differs."""

    differences: Floats  # × characteristic
    log_premiums: Floats
    took_first: Floats

    @classmethod
    def of(cls, by_owner: Sequence[Sequence[Comparison]], keys: Sequence[str]) -> "Replies":
        """A question that names a characteristic outside `keys` is skipped."""
        column = {key: t for t, key in enumerate(keys)}
        shape = len(by_owner), max(map(len, by_owner), default=0)
        replies = cls(np.zeros((*shape, len(keys))), np.zeros(shape), np.zeros(shape))
        for i, comparisons in enumerate(by_owner):
            for q, comparison in enumerate(comparisons):
                _check(comparison)
                differing = {key: x for key, x in comparison.difference.items() if x}
                if differing.keys() <= column.keys():
                    for key, steps in differing.items():
                        replies.differences[i, q, column[key]] = steps
                    replies.log_premiums[i, q] = math.log1p(comparison.premium / 100)
                    replies.took_first[i, q] = SHARE_FOR_FIRST[comparison.choice]
        return replies

    def fit(self, mean: Floats, width: Floats) -> Floats:
        """Owner × characteristic: the likeliest log ρ under a prior of this mean and width."""
        slopes = self._slopes(width)
        at_mean = self._odds(mean)

        def odds(point: Floats) -> Floats:
            return at_mean + (slopes * point[:, None]).sum(axis=2)

        def cost(point: Floats) -> Floats:
            z = odds(point)
            surprise = np.logaddexp(0, z) - self.took_first * z
            return surprise.sum(axis=1) + (point**2).sum(axis=1) / 2

        def newton_step(point: Floats) -> Floats:
            chance = expit(odds(point))
            gradient = point + (slopes * (chance - self.took_first)[..., None]).sum(axis=1)
            return -np.linalg.solve(_hessian(slopes, chance), gradient[..., None])[..., 0]

        return mean + width * minimise(cost, newton_step, np.zeros_like(mean))

    def covariance(self, fitted: Floats, width: Floats) -> Floats:
        """Owner × characteristic × characteristic: how uncertain the fit still is."""
        inverse = np.linalg.inv(_hessian(self._slopes(width), expit(self._odds(fitted))))
        return inverse * width[:, :, None] * width[:, None, :]

    def _slopes(self, width: Floats) -> Floats:
        return self.differences * width[:, None] / CHOICE_SCALE

    def _odds(self, logs: Floats) -> Floats:
        return ((self.differences * logs[:, None]).sum(axis=2) - self.log_premiums) / CHOICE_SCALE


def _hessian(slopes: Floats, chance: Floats) -> Floats:
    weighted = slopes * (chance * (1 - chance))[..., None]
    return np.eye(slopes.shape[2]) + weighted.transpose(0, 2, 1) @ slopes


def _check(comparison: Comparison) -> None:
    numbers = [comparison.premium, *comparison.difference.values()]
    if not all(map(math.isfinite, numbers)) or comparison.premium <= -100:
        raise ValueError(_("An either-or question needs finite figures and prices above zero."))
    if comparison.choice not in SHARE_FOR_FIRST:
        raise ValueError(_("The reply to an either-or question is first, second or same."))
