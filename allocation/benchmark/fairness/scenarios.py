"""The kinds of owners that each method meets, and the targets."""

from collections.abc import Iterator, Mapping
from typing import NamedTuple

from allocation.benchmark.fairness.trial import Figures
from allocation.computation.simulation import Assumptions

MIXED_LIMITS = (0, 100_000, 300_000, None)
BOTH_WAYS = ("order of choice", "appraiser's prices", "sealed", "price list")
EVERY_METHOD = (
    *("order of choice", "appraiser's prices", "default rules", "survey alone"),
    *("sealed, 8 questions", "sealed", "sealed, on paper", "sealed, auto cap"),
    *("price list, one round", "price list"),
)


class Scenario(NamedTuple):
    title: str
    assumed: Assumptions
    draws: int = 10
    methods: tuple[str, ...] = BOTH_WAYS


SCENARIOS = {
    "usual": Scenario("Usual owners", Assumptions(), 20, EVERY_METHOD),
    "exact": Scenario("No noise in answers", Assumptions(noise=0)),
    "noisy": Scenario("Noise of 30 points, choice error 6%", Assumptions(noise=30, choice_error=6)),
    "unsure": Scenario("Choice error 10%", Assumptions(choice_error=10)),
    "varied": Scenario("Tastes of 15 points, no noise", Assumptions(taste=15, noise=0)),
    "alike": Scenario("Tastes of 1 point", Assumptions(taste=1)),
    "market": Scenario("An unusual market, 6 points off", Assumptions(market_departure=6)),
    "careless": Scenario("A tenth are careless", Assumptions(careless=0.1)),
    "absent": Scenario("A quarter miss the rounds, or their turn", Assumptions(absent=0.25)),
    "silent": Scenario("A quarter never answer", Assumptions(silent=0.25)),
    "limits": Scenario(
        "Limits of 0, 100,000, 300,000 and none",
        Assumptions(limits=MIXED_LIMITS),
        10,
        (*BOTH_WAYS[:3], "sealed, auto cap", "price list"),
    ),
}


def targets(scenario: str, means: Mapping[str, Figures]) -> Iterator[tuple[str, bool]]:
    """Each target for 85 owners, and whether it is met."""
    sealed, ours, rival = means["sealed"], means["price list"], means["appraiser's prices"]
    ratio = ours.mean_envy / rival.mean_envy if rival.mean_envy else float(ours.mean_envy > 0)
    if scenario == "usual":
        yield "sealed: at most 8 below their share", sealed.below_share <= 8
        yield "sealed: a worst shortfall under 200,000", sealed.worst_shortfall < 200_000
        yield "price list: at most 1 below her share", ours.below_share <= 1
        yield f"price list: at most 0.4 of the rival's envy ({ratio:.2f})", ratio <= 0.4
    if scenario in ("absent", "silent", "limits"):
        beats = ours.below_share < rival.below_share and ratio < 1
        yield "price list: fewer below their share than the rival, and less envy", beats
    if scenario in ("silent", "limits"):
        yield "both ways: no bill above a limit", not (ours.above_limit or sealed.above_limit)
