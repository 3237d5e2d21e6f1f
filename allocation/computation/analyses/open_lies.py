"""The two lies of the paper's section 5.2, and the owners to whom they are open."""

from typing import Literal, TypedDict

import numpy as np

from allocation.computation.figures import amount, statistic
from projects.apartment_arrays import Floats, base_prices, lacked_by_old
from projects.graded import graded_steps
from projects.inputs import Inputs
from projects.rules import Rules
from surveys.valuation import Valuations, offered_apartments, possession

# An answer this many robust deviations above the median counts as talked up. About one honest
# answer in forty is that high.
UNUSUAL = 2.0
# In points. Where most answers are equal, a slightly different one is still not unusual.
LEAST_DEVIATION = 1.0
# The median absolute deviation times this estimates a standard deviation.
MAD_TO_DEVIATION = 1.4826


class OpenLie(TypedDict):
    characteristic: str
    # only_hers: no other owner's old apartment has it.
    # in_every_new: hers and all new apartments have it, and some other old one does not.
    kind: Literal["only_hers", "in_every_new"]
    safe: bool  # raising the answer cannot change the assignment, normalisation apart
    answer: float  # hers and the median, in percent
    median: float
    talked_up: bool  # her answer is unusually high
    at_stake: float  # roughly what her answer adds to her payment, beside the median answer


def deviations(valuations: Valuations) -> Floats:
    """Owner × characteristic: robust deviations of each given answer from the median."""
    scores = np.zeros_like(valuations.raw)
    for column, (answers, filled) in enumerate(
        zip(valuations.raw.T, valuations.filled.T, strict=True)
    ):
        if not filled.all():
            distance = answers - np.median(answers[~filled])
            spread = MAD_TO_DEVIATION * np.median(np.abs(distance[~filled]))
            scores[:, column] = distance / max(spread, LEAST_DEVIATION)
    return scores


def open_lies(inputs: Inputs, rules: Rules, valuations: Valuations) -> dict[str, list[OpenLie]]:
    """By owner, the most at stake first. Both lies work on her value of her own old apartment,
    so agreed old values close them. The paper states them for yes/no characteristics."""
    if rules.old_values != "own":
        return {}
    others = lacked_by_old(inputs, rules).union(graded_steps(inputs, rules))
    keys = [key for key in valuations.characteristics if key not in others]
    in_old = possession(inputs.old, keys, rules)
    in_new = possession(offered_apartments(inputs), keys, rules)
    additive = rules.model == "additive"
    worth = np.full(len(in_old), rules.reference_price)
    if not additive:
        worth = base_prices(inputs.old, rules)
    row_of = {owner: row for row, owner in enumerate(valuations.owners)}
    scores = deviations(valuations)
    found: dict[str, list[OpenLie]] = {}
    for key, old_has, new_has in zip(keys, in_old.T, in_new.T, strict=True):
        column = valuations.characteristics.index(key)
        having: dict[str, float] = {}
        for index in np.flatnonzero(old_has):
            owner = inputs.old[index].owner
            having[owner] = having.get(owner, 0.0) + worth[index]
        lacking_share = 1 - old_has.mean()
        everywhere = bool(new_has.all())
        if not lacking_share or not (len(having) == 1 or everywhere):
            continue
        excess = valuations.normalised[:, column] - np.median(valuations.normalised[:, column])
        median = statistic(np.median(valuations.raw[:, column]))
        for owner, value in having.items():
            row = row_of[owner]
            lie: OpenLie = {
                "characteristic": key,
                "kind": "only_hers" if len(having) == 1 else "in_every_new",
                "safe": not new_has.any() or (everywhere and additive),
                "answer": statistic(valuations.raw[row, column]),
                "median": median,
                "talked_up": bool(scores[row, column] >= UNUSUAL),
                "at_stake": amount(value * lacking_share * excess[row] / 100, rules.decimals),
            }
            found.setdefault(owner, []).append(lie)
    for lies in found.values():
        lies.sort(key=lambda lie: (-lie["at_stake"], lie["characteristic"]))
    return found
