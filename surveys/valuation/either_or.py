"""Which either-or question to ask next. It reads one owner's answers, and no apartment."""

import hashlib
from collections.abc import Collection, Mapping, Sequence
from itertools import combinations, product
from typing import NamedTuple

import numpy as np

from projects.apartment_arrays import Floats
from projects.inputs import Comparison
from surveys.valuation.normalise import logarithms, percentages
from surveys.valuation.replies import Replies

# While she answers, nothing is known of her neighbours, so these stand in for what they would show.
TASTE_WIDTH = 0.08
ANSWER_NOISE = 0.15
# An answer further from zero than this, as a logarithm, is more likely a slip than a taste.
LARGEST_ANSWER = 0.7
PREMIUM_STEP = 0.5
LARGEST_PREMIUM = 60.0
# No apartment has more of both.
OPPOSITES = (
    {"high_floor", "low_floor"},
    {"more_than_4_rooms", "fewer_than_4_rooms"},
    {"garden", "high_floor"},
    {"garden", "extra_floor"},
    {"low_floor", "extra_floor"},
)
# The paper form cannot follow her replies, so its price gaps are spread around usual tastes.
USUAL_PERCENT = {
    "extra_area": 15.0,
    "low_floor": -3.0,
    "fewer_than_4_rooms": -4.0,
    "road_facing": -5.0,
}
ANY_OTHER_PERCENT = 3.0
PAPER_OFFSETS = (0.0, 0.04, -0.04)


class Question(NamedTuple):
    """Two made-up apartments that differ in two characteristics, or in the only one there is."""

    difference: dict[str, float]  # the first's less the second's, in steps
    premium: float  # how many percent more the first costs; never below zero

    def replied(self, choice: str) -> Comparison:
        return Comparison(difference=self.difference, premium=self.premium, choice=choice)


def next_question(
    keys: Sequence[str],
    graded: Collection[str],
    theta: Mapping[str, float],
    replies: Sequence[Comparison],
    seed: str,
) -> Question:
    """The question whose reply is expected to tell most, priced so that it is a close call.

    The same arguments give the same question, so she can stop and come back.
    """
    keys = sorted(keys)
    tastes, covariance = _belief(keys, theta, replies)
    difference = _most_telling(keys, graded, covariance, replies, f"{seed}:{len(replies)}")
    return _priced(keys, difference, float(difference @ tastes))


def paper_questions(keys: Sequence[str], graded: Collection[str], count: int) -> list[Question]:
    """The fixed set for the paper form. It depends on nobody's answers."""
    keys, asked = sorted(keys), list[Comparison]()
    usual = logarithms(np.array([USUAL_PERCENT.get(key, ANY_OTHER_PERCENT) for key in keys]))
    width = np.full((1, len(keys)), TASTE_WIDTH)
    for number in range(count if keys else 0):
        covariance = Replies.of([asked], keys).covariance(usual[None], width)[0]
        difference = _most_telling(keys, graded, covariance, asked, f"paper:{number}")
        offset = PAPER_OFFSETS[number % len(PAPER_OFFSETS)]
        asked.append(_priced(keys, difference, difference @ usual + offset).replied("same"))
    return [Question(each.difference, each.premium) for each in asked]


def learned_tastes(
    keys: Sequence[str], theta: Mapping[str, float], replies: Sequence[Comparison]
) -> dict[str, float]:
    """In percent, what each characteristic seems worth to her, by her own answers and replies."""
    return dict(zip(keys, percentages(_belief(keys, theta, replies)[0]).tolist(), strict=True))


def _belief(
    keys: Sequence[str], theta: Mapping[str, float], replies: Sequence[Comparison]
) -> tuple[Floats, Floats]:
    """Her likeliest log ρ, and its covariance."""
    answers = logarithms(np.array([[theta.get(key, 0.0) for key in keys]], dtype=float))
    answered = np.array([[key in theta for key in keys]], dtype=bool)
    weight = answered * TASTE_WIDTH**2 / (TASTE_WIDTH**2 + ANSWER_NOISE**2)
    width = TASTE_WIDTH * np.sqrt(1 - weight)
    given = Replies.of([replies], keys)
    tastes = given.fit(weight * np.clip(answers, -LARGEST_ANSWER, LARGEST_ANSWER), width)
    return tastes[0], given.covariance(tastes, width)[0]


def _most_telling(
    keys: Sequence[str],
    graded: Collection[str],
    covariance: Floats,
    asked: Sequence[Comparison],
    seed: str,
) -> Floats:
    pairs = _pairs(keys, graded)
    score = ((pairs @ covariance) * pairs).sum(axis=1)
    random = np.random.default_rng(list(hashlib.sha256(seed.encode()).digest()))
    # The seed decides between pairs that are about as good, so that float error does not.
    return pairs[np.argmax(score * random.uniform(1, 1.01, len(pairs)))]


def _pairs(keys: Sequence[str], graded: Collection[str]) -> Floats:
    """Every difference that may be asked about, bar its mirror image."""
    sizes = [(1, 2) if key in graded else (1,) for key in keys]
    if len(keys) == 1:
        return np.array(sizes, dtype=float).T
    entries = [
        (s, t, first, sign * second)
        for s, t in combinations(range(len(keys)), 2)
        for sign in ((-1,) if {keys[s], keys[t]} in OPPOSITES else (-1, 1))
        for first, second in product(sizes[s], sizes[t])
    ]
    pairs = np.zeros((len(entries), len(keys)))
    for pair, (s, t, first, second) in zip(pairs, entries, strict=True):
        pair[s], pair[t] = first, second
    return pairs


def _priced(keys: Sequence[str], difference: Floats, log_gap: float) -> Question:
    """The dearer apartment comes first."""
    sign = 1 if log_gap >= 0 else -1
    premium = min(100 * np.expm1(abs(log_gap)), LARGEST_PREMIUM)
    return Question(
        {key: sign * x for key, x in zip(keys, difference.tolist(), strict=True) if x},
        round(premium / PREMIUM_STEP) * PREMIUM_STEP,
    )
