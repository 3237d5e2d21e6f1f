"""Which either-or question to ask next. It reads one owner's answers, and no apartment."""

import hashlib
import math
from collections.abc import Collection, Mapping, Sequence
from itertools import combinations
from typing import NamedTuple

import numpy as np

from projects.apartment_arrays import Floats
from projects.graded import STEPS
from projects.inputs import Comparison
from surveys.valuation.normalise import logarithms, percentages
from surveys.valuation.replies import CHOICE_SCALE, Replies

# While she answers, nothing may be known of her neighbours. These guesses at log ρ stand in for
# them. They steer the questions, and play no part in the fit at the close.
USUAL_TASTE, TASTE_WIDTH = 0.03, 0.055
DRAWBACKS = ("low_floor", "fewer_than_4_rooms", "road_facing")
AREA = "extra_area"
AREA_TASTE, AREA_WIDTH = 0.14, 0.075  # for the built-in step
# Apartments usually differ most in area, so an error there costs most.
AREA_WEIGHT = 2
ANSWER_NOISE = 0.15
# An answer further than this from the usual taste is more likely a slip than a taste.
LARGEST_DEPARTURE = 0.5
CHOICE_VARIANCE = (math.pi * CHOICE_SCALE) ** 2 / 3
PREMIUM_STEP, LARGEST_PREMIUM = 0.5, 100.0
# The paper form cannot follow her replies, so its price gaps are spread around the usual tastes.
PAPER_OFFSETS = (0.0, 0.03, -0.03)
# No apartment has more of both.
OPPOSITES = (
    {"high_floor", "low_floor"},
    {"more_than_4_rooms", "fewer_than_4_rooms"},
    {"garden", "high_floor"},
    {"garden", "extra_floor"},
    {"low_floor", "extra_floor"},
)


class Question(NamedTuple):
    """Two made-up apartments that differ in two characteristics, or in the only one there is."""

    difference: dict[str, float]  # the first's less the second's: one step, either way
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
    """The question whose reply should tell most, priced so that it is a close call.

    `graded` has the graded keys, best with their steps. The same arguments give the same question,
    so she can stop and come back.
    """
    keys = sorted(keys)
    tastes, covariance = _belief(keys, graded, theta, replies)
    difference = _most_telling(keys, covariance, f"{seed}:{len(replies)}")
    return _priced(keys, difference, float(difference @ tastes))


def paper_questions(keys: Sequence[str], graded: Collection[str], count: int) -> list[Question]:
    """The fixed set for the paper form. It depends on nobody's answers."""
    keys, asked = sorted(keys), list[Question]()
    usual, width = _usual_tastes(keys, graded)
    for number in range(count if keys else 0):
        # A close call tells most, and is what the earlier questions are taken to have been.
        so_far = Replies.of(
            [[Question(each.difference, 0).replied("same") for each in asked]], keys
        )
        covariance = so_far.covariance(np.zeros_like(usual), width)[0]
        difference = _most_telling(keys, covariance, f"paper:{number}")
        offset = PAPER_OFFSETS[number % len(PAPER_OFFSETS)]
        asked.append(_priced(keys, difference, difference @ usual[0] + offset))
    return asked


def learned_tastes(
    keys: Sequence[str],
    theta: Mapping[str, float],
    replies: Sequence[Comparison],
    graded: Collection[str] = (),
) -> dict[str, float]:
    """In percent, what each characteristic seems worth to her, by her own answers and replies."""
    tastes, _covariance = _belief(keys, graded, theta, replies)
    return dict(zip(keys, percentages(tastes).tolist(), strict=True))


def _usual_tastes(keys: Sequence[str], graded: Collection[str]) -> tuple[Floats, Floats]:
    """The mean and width of the prior before she has said anything, each as one row."""
    usual = np.array([[-USUAL_TASTE if key in DRAWBACKS else USUAL_TASTE for key in keys]])
    width = np.full_like(usual, TASTE_WIDTH)
    if AREA in keys:
        step = graded.get(AREA, STEPS["area"]) if isinstance(graded, Mapping) else STEPS["area"]
        usual[0, keys.index(AREA)] = AREA_TASTE * step / STEPS["area"]
        width[0, keys.index(AREA)] = AREA_WIDTH
    return usual, width


def _belief(
    keys: Sequence[str],
    graded: Collection[str],
    theta: Mapping[str, float],
    replies: Sequence[Comparison],
) -> tuple[Floats, Floats]:
    """Her likeliest log ρ, and its covariance."""
    usual, width = _usual_tastes(keys, graded)
    answers = logarithms(np.array([[theta.get(key, 0.0) for key in keys]], dtype=float))
    weight = np.array([key in theta for key in keys]) * width**2 / (width**2 + ANSWER_NOISE**2)
    mean = usual + weight * np.clip(answers - usual, -LARGEST_DEPARTURE, LARGEST_DEPARTURE)
    width = width * np.sqrt(1 - weight)
    given = Replies.of([replies], keys)
    tastes = given.fit(mean, width)
    return tastes[0], given.covariance(tastes, width)[0]


def _most_telling(keys: Sequence[str], covariance: Floats, seed: str) -> Floats:
    """The difference whose reply should take most from the sum of her tastes' variances."""
    pairs = _pairs(keys)
    moved = pairs @ covariance
    weights = [AREA_WEIGHT if key == AREA else 1 for key in keys]
    score = (moved**2 @ weights) / ((moved * pairs).sum(axis=1) + CHOICE_VARIANCE)
    random = np.random.default_rng(list(hashlib.sha256(seed.encode()).digest()))
    # The seed decides between pairs that are about as good, so that float error does not.
    return pairs[np.argmax(score * random.uniform(1, 1.01, len(pairs)))]


def _pairs(keys: Sequence[str]) -> Floats:
    """Every difference that may be asked about, bar its mirror image."""
    single = np.eye(len(keys))
    pairs = [
        single[s] + sign * single[t]
        for s, t in combinations(range(len(keys)), 2)
        for sign in ((-1,) if {keys[s], keys[t]} in OPPOSITES else (-1, 1))
    ]
    # Two opposites alone give one pair, which tells their difference and never their sum.
    return np.array(pairs if len(pairs) >= len(keys) else [*pairs, *single])


def _priced(keys: Sequence[str], difference: Floats, log_gap: float) -> Question:
    """The dearer apartment comes first."""
    sign = 1 if log_gap >= 0 else -1
    premium = 100 * math.expm1(min(abs(log_gap), math.log1p(LARGEST_PREMIUM / 100)))
    return Question(
        {key: sign * x for key, x in zip(keys, difference.tolist(), strict=True) if x},
        round(premium / PREMIUM_STEP) * PREMIUM_STEP,
    )
