"""Two made-up apartments, valued by an owner's raw answers so that she can notice nonsense."""

import math
from collections.abc import Mapping
from typing import NamedTuple

from projects.rules import Rules

# No apartment has both of a pair.
OPPOSITES = {"high_floor": "low_floor", "more_than_4_rooms": "fewer_than_4_rooms"}
OPPOSITES |= {second: first for first, second in OPPOSITES.items()}


class Example(NamedTuple):
    characteristics: list[str]
    value: float
    is_extreme: bool


def example_apartments(theta: Mapping[str, float], rules: Rules) -> list[Example]:
    """Deal her answers out to two apartments of the reference price. No real one plays a part."""
    first: list[str] = []
    second: list[str] = []
    for key in theta:
        emptier, fuller = sorted((first, second), key=len)
        (fuller if OPPOSITES.get(key) in emptier else emptier).append(key)
    return [_example(keys, [theta[key] for key in keys], rules) for keys in (first, second)]


def _example(keys: list[str], answers: list[float], rules: Rules) -> Example:
    if rules.model == "additive":
        factor = 1 + sum(answers) / 100
    else:
        factor = math.prod(max(1 + answer / 100, 0) for answer in answers)
    # A hundred absurd answers multiply to more digits than a page can show.
    factor = min(factor, 1e6)
    return Example(keys, rules.reference_price * factor, not 0.5 <= factor <= 2)
