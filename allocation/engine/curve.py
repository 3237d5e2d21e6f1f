"""Fairness against the cap: the least disproportionality at each common cap."""

from collections.abc import Iterable
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from allocation.engine import validation
from allocation.engine.disproportionality import least_disproportionality, smallest_proportional_cap
from allocation.engine.plans import pick_apartments
from allocation.engine.problem import read_problem
from allocation.engine.progress import Progress, part, stage

DECIMALS = 2


@dataclass(frozen=True)
class CapCurve:
    """`points` holds (cap, least disproportionality), from zero to a cap that binds nobody."""

    points: list[tuple[float, float]]
    smallest_proportional_cap: int | None


def cap_curve(
    new: Any,
    old: Any,
    max_payment: Any = None,
    allowed: Any = None,
    seed: int | str = 0,
    old_ids: Iterable[object] | None = None,
    new_ids: Iterable[object] | None = None,
    *,
    points: int = 12,
    progress: Progress | None = None,
) -> CapCurve:
    """Vary the common cap. Where `max_payment` has an entry for each row, the numbers stay."""
    points = validation.read_count(points, "points", least=2)
    problem = read_problem(new, old, max_payment, allowed, seed, old_ids, new_ids, DECIMALS)
    varied = np.ones(problem.size, dtype=bool)
    if not validation.is_single(max_payment):
        varied = np.isinf(validation.read_caps(max_payment, [""] * problem.size)[0])[problem.rows]
    problem = replace(problem, automatic=varied).with_common_cap(None)
    problem, best, _ = pick_apartments(problem, stage(progress, "assignment"))

    report = stage(progress, "caps")
    uncapped = least_disproportionality(problem, best, part(report, 0, 0.1))
    if varied.any():
        smallest, _ = smallest_proportional_cap(problem, best, part(report, 0.1, 0.2))
    else:
        smallest = 0 if uncapped.level <= problem.slack else None
    largest_bill = -uncapped.payments[varied].min(initial=0) - problem.slack
    # Closer together near zero, where the curve bends most.
    caps = np.unique(np.ceil(np.linspace(0, 1, points) ** 2 * max(largest_bill, 0)))
    curve = []
    for place, cap in enumerate(caps[:-1].tolist()):
        step = part(report, 0.2 + 0.8 * place / len(caps), 0.2 + 0.8 * (place + 1) / len(caps))
        curve.append(
            (cap, least_disproportionality(problem.with_common_cap(cap), best, step).level)
        )
    report(1)
    return CapCurve([*curve, (float(caps[-1]), uncapped.level)], smallest)
