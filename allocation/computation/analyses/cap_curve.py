"""Fairness against the cap on payments, from no payments at all to no cap."""

from dataclasses import replace
from typing import Any, TypedDict

from allocation import engine
from allocation.computation.figures import amount, forgiven
from allocation.computation.problem import Cap, pose
from allocation.engine.progress import Progress
from projects.apartment_arrays import old_apartments
from projects.inputs import Inputs
from projects.promises.limits import payment_limits
from projects.rules import Rules

# Each point is a capped solve, so a project with more rows than this gets fewer.
LARGE_PROJECT = 1000
POINTS, POINTS_IF_LARGE = 12, 5


class Point(TypedDict):
    cap: float
    max_disproportionality: float  # the least possible under that cap
    proportional: bool


class CapCurve(TypedDict):
    points: list[Point]  # by rising cap, from zero; the last cap binds nobody
    smallest_proportional_cap: int | None  # None if no cap gives a proportional plan
    run_cap: float | None  # the run's own common cap, with `auto` resolved
    own_caps: int  # rows with a cap of their own, which stays as it is along the curve
    limits_left_out: bool  # the run has owners' own limits or a default one, and the curve has not


def cap_curve(
    inputs: Inputs,
    rules: Rules,
    seed: str,
    result: dict[str, Any],
    progress: Progress | None = None,
) -> CapCurve:
    """The common cap takes the place of owners' own limits and of the default limit."""
    row_caps: list[Cap] = [unit.max_payment for unit in old_apartments(inputs)]
    problem = replace(pose(inputs, rules, seed), caps=row_caps)
    limits = payment_limits(inputs, rules).values()
    curve = engine.cap_curve(
        *problem.engine_arguments(seed),
        points=POINTS if len(problem.old_ids) <= LARGE_PROJECT else POINTS_IF_LARGE,
        progress=progress,
    )
    return {
        "points": [
            {
                "cap": amount(cap, problem.decimals),
                "max_disproportionality": amount(level, problem.decimals),
                "proportional": bool(level <= forgiven(problem.decimals)),
            }
            for cap, level in curve.points
        ],
        "smallest_proportional_cap": curve.smallest_proportional_cap,
        "run_cap": result["auto_cap"] if rules.max_payment == "auto" else rules.max_payment,
        "own_caps": sum(cap is not None for cap in problem.caps),
        "limits_left_out": any(limit.source in ("own", "default") for limit in limits),
    }
