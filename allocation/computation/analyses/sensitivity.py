"""How firm a plan is: what moves when every answer is shaken by up to two points."""

from dataclasses import replace
from typing import Any, TypedDict

import numpy as np
from numpy.random import Generator

from allocation.computation.analyses.reruns import (
    affordable_reruns,
    is_searched,
    rerun,
    starting_point,
    studied_plan,
)
from allocation.computation.figures import amount
from allocation.computation.problem import pose
from allocation.engine.lottery import generator
from allocation.engine.progress import Progress
from projects.inputs import Inputs
from projects.rules import Rules

POINTS = 2.0
MOST_ROUNDS = 20


class ShakenRow(TypedDict):
    old: str
    owner: str
    payment: float  # in the run
    lowest_payment: float  # over the rounds
    highest_payment: float
    typical_payment_change: float  # the median over the rounds, in either direction
    moved_share: float  # of the rounds, from 0 to 1, in which she gets another apartment


class Shaking(TypedDict):
    plan: str  # the plan that was computed again
    without_search: bool  # if so, "in the run" means that plan before its search
    points: float  # each answer moves by up to this, either way
    rounds: int  # fewer in a large project
    moved_share: float  # of all rows and rounds
    typical_payment_change: float  # these are medians and maxima over all rows and rounds
    largest_payment_change: float
    typical_change_if_staying: float | None  # of the payment, where the apartment is the same
    # Apartment and payment together, by her unshaken values. A payment that changes along with
    # the apartment mostly makes up for the difference, so this is the figure that matters to her.
    typical_improvement_change: float
    largest_improvement_change: float
    rows: list[ShakenRow]  # by old id


def shaking(
    inputs: Inputs,
    rules: Rules,
    seed: str,
    result: dict[str, Any],
    progress: Progress | None = None,
) -> Shaking:
    problem = pose(inputs, rules, seed)
    decimals = problem.decimals
    assignment, payments = starting_point(problem, rules, seed, result)
    rounds = min(MOST_ROUNDS, affordable_reruns(problem, rules, inputs))
    random = generator(seed, "shaking")
    plans = []
    for done in range(rounds):
        if progress:
            progress("shaking", done / rounds)
        plans.append(rerun(pose(_shake(inputs, random), rules, seed), rules, seed))
    moved = np.array([plan.assignment for plan in plans]) != assignment
    paid = np.array([plan.payments for plan in plans])
    change = np.abs(paid - payments)
    improvements = np.array([problem.improvement(*plan) for plan in plans])
    felt = np.abs(improvements - problem.improvement(assignment, payments))
    typical = np.median(change, axis=0)
    return {
        "plan": studied_plan(rules),
        "without_search": is_searched(rules, result),
        "points": POINTS,
        "rounds": rounds,
        "moved_share": round(float(moved.mean()), 4),
        "typical_payment_change": amount(np.median(change), decimals),
        "largest_payment_change": amount(change.max(), decimals),
        "typical_change_if_staying": (
            None if moved.all() else amount(np.median(change[~moved]), decimals)
        ),
        "typical_improvement_change": amount(np.median(felt), decimals),
        "largest_improvement_change": amount(felt.max(), decimals),
        "rows": [
            {
                "old": old_id,
                "owner": problem.owners[row],
                "payment": amount(payments[row], decimals),
                "lowest_payment": amount(paid[:, row].min(), decimals),
                "highest_payment": amount(paid[:, row].max(), decimals),
                "typical_payment_change": amount(typical[row], decimals),
                "moved_share": round(float(moved[:, row].mean()), 4),
            }
            for row, old_id in enumerate(problem.old_ids)
        ],
    }


def _shake(inputs: Inputs, random: Generator) -> Inputs:
    """Draws go by owner and key, so that the order of a file decides nothing."""
    shaken = [
        replace(
            answers,
            theta={
                key: answer + random.uniform(-POINTS, POINTS)
                for key, answer in sorted(answers.theta.items())
            },
        )
        for answers in sorted(inputs.answers, key=lambda answers: answers.owner)
    ]
    return replace(inputs, answers=tuple(shaken))
