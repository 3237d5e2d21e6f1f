"""Who envies whom in each plan."""

from typing import Any, TypedDict

import numpy as np

from allocation.computation.figures import amount, forgiven
from allocation.computation.problem import ValuedProject, pose
from allocation.engine import envy_matrix
from allocation.engine.progress import Progress
from projects.apartment_arrays import Floats, Indices
from projects.inputs import Inputs
from projects.rules import Rules

# A map with more rows or columns than this cannot be read on a page.
LARGEST_MAP = 60


class PlanEnvy(TypedDict):
    rows: list[str]  # old ids by id: all, or in a large project the most envious
    columns: list[str]  # old ids by id: all, or those whom `rows` envy most
    cells: list[list[float]]  # [index in rows, index in columns, envy], where envy is above zero
    complete: bool  # False if rows and columns were left out
    envious: int  # these three are over the whole project
    envious_pairs: int
    largest: float  # 0 if the plan is envy-free


class EnvyMap(TypedDict):
    plans: dict[str, PlanEnvy]  # for each plan of the run


def envy_map(
    inputs: Inputs,
    rules: Rules,
    seed: str,
    result: dict[str, Any],
    progress: Progress | None = None,
) -> EnvyMap:
    problem = pose(inputs, rules, seed)
    plans = {}
    for done, (name, plan) in enumerate(result["plans"].items()):
        if progress:
            progress("envy_map", done / len(result["plans"]))
        plans[name] = _map(problem, plan)
    return {"plans": plans}


def _map(problem: ValuedProject, plan: dict[str, Any]) -> PlanEnvy:
    envy = envy_matrix(problem.new, problem.old, *problem.read_plan(plan))
    envy[envy <= forgiven(problem.decimals)] = 0
    worst = envy.max(axis=1)
    rows = _largest(worst)
    # Each shown row's worst envy must be on the map; the other columns go by their totals.
    totals = envy[rows].sum(axis=0)
    totals[envy[rows].argmax(axis=1)] = np.inf
    columns = _largest(totals)
    shown = envy[np.ix_(rows, columns)]
    return {
        "rows": [problem.old_ids[row] for row in rows],
        "columns": [problem.old_ids[column] for column in columns],
        "cells": [
            [i, j, amount(shown[i, j], problem.decimals)] for i, j in np.argwhere(shown).tolist()
        ],
        "complete": len(rows) == len(envy),
        "envious": int(np.count_nonzero(worst)),
        "envious_pairs": int(np.count_nonzero(envy)),
        "largest": amount(worst.max(), problem.decimals),
    }


def _largest(scores: Floats) -> Indices:
    return np.sort(np.argsort(-scores, kind="stable")[:LARGEST_MAP])
