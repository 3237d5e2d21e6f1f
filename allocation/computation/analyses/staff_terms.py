"""What each pin, own cap and own promise gains its owner, and costs the others."""

import math
from collections.abc import Collection
from dataclasses import replace
from typing import Any, TypedDict

import numpy as np

from allocation.computation.analyses.reruns import (
    Rerun,
    affordable_reruns,
    rerun,
    starting_point,
    studied_plan,
)
from allocation.computation.figures import amount
from allocation.computation.problem import pose
from allocation.engine import NoAssignment
from allocation.engine.progress import Progress
from projects.inputs import Inputs, OldApartmentInput
from projects.promises.own_terms import terms_of, without_terms
from projects.rules import Rules

MOST_TRIED = 100


class Effect(TypedDict):
    gain: float  # to the owners of these terms, in their own values; below zero, a loss
    cost: float  # to all the other owners together, each in her own values
    largest_cost: float  # for any one of the others' apartments


class TermsRow(TypedDict):
    old: str
    owner: str
    pinned: str | None
    max_payment: float | None
    min_added_area: float | None
    min_floors_up: int | None
    requires: list[str]
    # These are None if it was not tried, or if no plan exists without her terms.
    effect: Effect | None
    new_without: str | None
    payment_without: float | None


class OwnTerms(TypedDict):
    plan: str  # the plan that was computed again
    together: Effect | None  # of all the terms at once, as one may hide another's effect
    rows: list[TermsRow]  # every old apartment with terms, the largest gain first


def own_terms(
    inputs: Inputs,
    rules: Rules,
    seed: str,
    result: dict[str, Any],
    progress: Progress | None = None,
) -> OwnTerms:
    units = sorted((unit for unit in inputs.old if terms_of(unit)), key=_strongest_first)
    found: OwnTerms = {"plan": studied_plan(rules), "together": None, "rows": []}
    if not units:
        return found
    problem = pose(inputs, rules, seed)
    actual = problem.improvement(*starting_point(problem, rules, seed, result))

    def without(lifted: Collection[OldApartmentInput]) -> tuple[Effect, Rerun] | None:
        ids, owners = {unit.id for unit in lifted}, {unit.owner for unit in lifted}
        old = tuple(without_terms(unit) if unit.id in ids else unit for unit in inputs.old)
        try:
            other = rerun(pose(replace(inputs, old=old), rules, seed), rules, seed)
        except NoAssignment:  # her own promise was weaker than a common one that cannot be kept
            return None
        gains = actual - problem.improvement(*other)
        hers = np.array([owner in owners for owner in problem.owners])
        effect: Effect = {
            "gain": amount(gains[hers].sum(), rules.decimals),
            "cost": amount(-gains[~hers].sum(), rules.decimals),
            "largest_cost": amount(-gains[~hers].min(initial=0), rules.decimals),
        }
        return effect, other

    found["rows"] = rows = [_untried(unit) for unit in units]
    tried = min(len(units), MOST_TRIED, affordable_reruns(problem, rules, inputs))
    for done, (unit, row) in enumerate(zip(units[:tried], rows, strict=False)):
        if progress:
            progress("own_terms", done / tried)
        if outcome := without([unit]):
            row["effect"], other = outcome
            index = problem.old_ids.index(unit.id)
            row["new_without"] = problem.new_ids[other.assignment[index]]
            row["payment_without"] = amount(other.payments[index], rules.decimals)
    if len(units) == 1:
        found["together"] = rows[0]["effect"]
    elif outcome := without(units):
        found["together"] = outcome[0]
    rows.sort(key=lambda row: -row["effect"]["gain"] if row["effect"] else math.inf)
    return found


def _strongest_first(unit: OldApartmentInput) -> tuple[bool, float, str]:
    cap = math.inf if unit.max_payment is None else unit.max_payment
    return not unit.pinned, cap, unit.id


def _untried(unit: OldApartmentInput) -> TermsRow:
    return {
        "old": unit.id,
        "owner": unit.owner,
        "pinned": unit.pinned,
        "max_payment": unit.max_payment,
        "min_added_area": unit.min_added_area,
        "min_floors_up": unit.min_floors_up,
        "requires": list(unit.requires),
        "effect": None,
        "new_without": None,
        "payment_without": None,
    }
