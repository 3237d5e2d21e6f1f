"""Whose answers served her best. A high place is a reason to ask, and no evidence of a lie."""

from dataclasses import replace
from typing import Any, TypedDict

import numpy as np

from allocation.computation.analyses.answers_review import owners_who_chose
from allocation.computation.analyses.open_lies import OpenLie, deviations, open_lies
from allocation.computation.analyses.reruns import (
    Rerun,
    affordable_reruns,
    is_searched,
    rerun,
    starting_point,
    studied_plan,
)
from allocation.computation.figures import amount
from allocation.computation.problem import pose
from allocation.engine.progress import Progress
from projects.apartment_arrays import Floats
from projects.inputs import Inputs, OwnerAnswers
from projects.rules import Rules
from surveys.valuation import value_owners

# Past this many, nobody reads the list; the most unusual owners are tried.
MOST_TRIED = 200


class Alternative(TypedDict):
    old: str
    new: str  # in the run
    payment: float
    median_new: str  # had she given the median answers
    median_payment: float


class OwnerEntry(TypedDict):
    owner: str
    unusualness: float  # the root mean square of her answers' robust deviations; about 1 is usual
    lies: list[OpenLie]  # open to her, whether or not she used them
    talked_up: bool  # on one of `lies`
    apartments: list[Alternative]  # empty if she was not tried
    gain: float | None  # what her answers won her if the median ones are her true ones


class Lying(TypedDict):
    plan: str  # the plan that was computed again
    without_search: bool  # if so, "in the run" means that plan before its search
    closed_by_agreed_values: bool  # then no lie is listed as open
    respondents: int
    tried: int  # fewer than `respondents` in a large project
    # Those who were tried or have a lie open. First come those who talked up what only they have,
    # then those who talked up what every new apartment has, then the rest by gain.
    owners: list[OwnerEntry]


def lying(
    inputs: Inputs,
    rules: Rules,
    seed: str,
    result: dict[str, Any],
    progress: Progress | None = None,
) -> Lying:
    valuations = value_owners(inputs, rules)
    lies = open_lies(inputs, rules, valuations)
    scores, chose = deviations(valuations), owners_who_chose(inputs)
    entries: list[OwnerEntry] = [
        {
            "owner": owner,
            "unusualness": _unusualness(scores[row, ~filled]),
            "lies": lies.get(owner, []),
            "talked_up": any(lie["talked_up"] for lie in lies.get(owner, [])),
            "apartments": [],
            "gain": None,
        }
        for row, (owner, filled) in enumerate(
            zip(valuations.owners, valuations.filled, strict=True)
        )
        if not filled.all() or owner in chose
    ]
    problem = pose(inputs, rules, seed)
    actual = starting_point(problem, rules, seed, result)
    limit = min(MOST_TRIED, affordable_reruns(problem, rules, inputs))
    del problem  # each rerun has matrices of its own
    tried = sorted(entries, key=lambda entry: (_suspicion(entry), -entry["unusualness"]))[:limit]
    for done, entry in enumerate(tried):
        if progress:
            progress("lying", done / len(tried))
        _try_median_answers(entry, inputs, rules, seed, actual)
    return {
        "plan": studied_plan(rules),
        "without_search": is_searched(rules, result),
        "closed_by_agreed_values": rules.old_values != "own",
        "respondents": len(entries),
        "tried": len(tried),
        "owners": sorted(
            (entry for entry in entries if entry["lies"] or entry["apartments"]),
            key=lambda entry: (_suspicion(entry), entry["gain"] is None, -(entry["gain"] or 0)),
        ),
    }


def _unusualness(scores: Floats) -> float:
    return round(float(np.sqrt(np.mean(scores**2))), 2) if len(scores) else 0.0


def _suspicion(entry: OwnerEntry) -> tuple[float, float]:
    """Sorts first those who talked up an open lie. Gain alone would not do: an honest owner with
    unusual tastes often gains more by them than a liar does by one answer."""
    return min(
        (
            (0 if lie["kind"] == "only_hers" else 1, -lie["at_stake"])
            for lie in entry["lies"]
            if lie["talked_up"]
        ),
        default=(2, 0.0),
    )


def _silenced(inputs: Inputs, owner: str) -> Inputs:
    """Without her answers, replies and lists, the common taste stands in. Her limits stay."""
    hers = {unit.id for unit in inputs.old if unit.owner == owner}
    answers = tuple(
        OwnerAnswers(owner=owner, limits=given.limits) if given.owner == owner else given
        for given in inputs.answers
    )
    rounds = tuple(
        replace(each, shortlists={k: v for k, v in each.shortlists.items() if k not in hers})
        for each in inputs.rounds
    )
    return replace(inputs, answers=answers, rounds=rounds)


def _try_median_answers(
    entry: OwnerEntry, inputs: Inputs, rules: Rules, seed: str, actual: Rerun
) -> None:
    problem = pose(_silenced(inputs, entry["owner"]), rules, seed)
    other = rerun(problem, rules, seed)
    rows = [row for row, owner in enumerate(problem.owners) if owner == entry["owner"]]
    gains = problem.improvement(*actual) - problem.improvement(*other)
    entry["gain"] = amount(gains[rows].sum(), problem.decimals)
    entry["apartments"] = [
        {
            "old": problem.old_ids[row],
            "new": problem.new_ids[actual.assignment[row]],
            "payment": amount(actual.payments[row], problem.decimals),
            "median_new": problem.new_ids[other.assignment[row]],
            "median_payment": amount(other.payments[row], problem.decimals),
        }
        for row in rows
    ]
