"""Section 6.3 of the paper: real answers, dealt random old apartments, under both payment rules."""

from collections.abc import Sequence
from dataclasses import fields, replace
from typing import Any, TypedDict, TypeVar

import numpy as np
from numpy.random import Generator

from allocation.computation.figures import amount
from allocation.computation.problem import pose
from allocation.engine.lottery import generator
from allocation.engine.progress import Progress
from projects.inputs import ApartmentInput, Inputs, NewApartmentInput, OldApartmentInput
from projects.rules import Rules
from surveys.valuation import offered_apartments, old_apartments

ENDOWMENT_MODES = {"raw": "off", "adjusted": "register"}
MEASURES = ("max_envy", "max_disproportionality")
SHARE_DECIMALS = 6

AnyUnit = TypeVar("AnyUnit", bound=ApartmentInput)


class Spread(TypedDict):
    mean: float
    deviation: float  # the sample standard deviation; 0 for a single run
    least: float
    greatest: float
    runs: list[float]


class Figure(TypedDict):
    valuations: str  # raw or adjusted
    plan: str
    measure: str  # max_envy or max_disproportionality
    money: Spread
    share: Spread  # of that run's V


class Experiment(TypedDict):
    format: int
    currency: str
    owners: int
    runs: int
    seed: str
    bound: float
    mean_new_value: dict[str, Spread]  # V, raw and adjusted
    figures: list[Figure]


def run_experiment(
    inputs: Inputs, rules: Rules, seed: str, runs: int, progress: Progress | None = None
) -> Experiment:
    """Raw and adjusted valuations are compared on the same deals."""
    means: dict[str, list[float]] = {name: [] for name in ENDOWMENT_MODES}
    measured: dict[tuple[str, str, str], list[float]] = {}
    for run in range(runs):
        if progress:
            progress("experiment", run / runs)
        dealt = deal(inputs, rules, generator(seed, f"experiment:{run}"))
        for name, endowment in ENDOWMENT_MODES.items():
            problem = pose(dealt, replace(rules, endowment=endowment))
            means[name].append(float(problem.new.mean()))
            for rule, plan in problem.solve(seed).plans.items():
                for measure in MEASURES:
                    measured.setdefault((name, rule, measure), []).append(getattr(plan, measure))
    if progress:
        progress("experiment", 1.0)
    return {
        "format": 1,
        "currency": rules.currency,
        "owners": len(dealt.old),
        "runs": runs,
        "seed": seed,
        "bound": rules.bound,
        "mean_new_value": {name: _spread(v, rules.decimals) for name, v in means.items()},
        "figures": [
            {
                "valuations": name,
                "plan": rule,
                "measure": measure,
                "money": _spread(values, rules.decimals),
                "share": _spread(_shares(values, means[name]), SHARE_DECIMALS),
            }
            for (name, rule, measure), values in measured.items()
        ],
    }


def deal(inputs: Inputs, rules: Rules, random: Generator) -> Inputs:
    """One instance: every respondent gets a random old apartment, without its caps or promises.

    A coin decides each characteristic that is not known. Where there are more respondents than
    apartments, as in the paper, apartments are repeated.
    """
    answers = sorted((given for given in inputs.answers if given.theta), key=lambda a: a.owner)
    old, offered = old_apartments(inputs), offered_apartments(inputs)
    if not (answers and old and offered):
        raise ValueError("The experiment needs a respondent, an old apartment and a new one.")
    keys = sorted(inputs.characteristics)
    old = _draw([_complete(unit, keys, rules, random) for unit in old], len(answers), random)
    offered = [_complete(unit, keys, rules, random) for unit in offered]
    offered = _draw(offered, len(answers), random)
    return replace(
        inputs,
        old=tuple(
            OldApartmentInput(**_features(unit), id=given.owner, owner=given.owner)
            for unit, given in zip(old, answers, strict=True)
        ),
        new=tuple(
            NewApartmentInput(**_features(unit), id=str(index))
            for index, unit in enumerate(offered)
        ),
        answers=tuple(answers),
    )


def _complete(unit: AnyUnit, keys: Sequence[str], rules: Rules, random: Generator) -> AnyUnit:
    coins = {key: random.random() < 0.5 for key in keys if unit.has(key, rules) is None}
    return replace(unit, characteristics=unit.characteristics | coins)


def _draw(units: Sequence[AnyUnit], count: int, random: Generator) -> list[AnyUnit]:
    """In random order, and none twice before all are drawn."""
    drawn = np.resize(random.permutation(len(units)), count)
    return [units[index] for index in random.permutation(drawn)]


def _features(unit: ApartmentInput) -> dict[str, Any]:
    return {
        field.name: getattr(unit, field.name)
        for field in fields(ApartmentInput)
        if field.name != "id"
    }


def _shares(values: Sequence[float], means: Sequence[float]) -> list[float]:
    if min(means) <= 0:
        raise ValueError("The new apartments' mean value must be above zero.")
    return [value / mean for value, mean in zip(values, means, strict=True)]


def _spread(values: Sequence[float], decimals: int) -> Spread:
    return {
        "mean": amount(np.mean(values), decimals),
        "deviation": amount(np.std(values, ddof=1) if len(values) > 1 else 0, decimals),
        "least": amount(min(values), decimals),
        "greatest": amount(max(values), decimals),
        "runs": [amount(value, decimals) for value in values],
    }
