"""Newton's method for the strictly convex fits."""

from collections.abc import Callable

import numpy as np

from projects.apartment_arrays import Floats

MOST_STEPS = 200
MOST_HALVINGS = 60
# Parameters are in widths of their prior, and convergence is quadratic, so the error after a step
# as small as this is below a float's precision.
LAST_STEP = 1e-8
# Near the minimum, a true fall in the cost is smaller than the error in computing it.
COST_NOISE = 1e-12


def minimise(
    cost: Callable[[Floats], Floats], newton_step: Callable[[Floats], Floats], start: Floats
) -> Floats:
    """The last axis holds the parameters, and any before it count separate problems.

    A problem that has converged is left alone, so its result does not depend on the others.
    """
    point, height = start, cost(start)
    moving = np.ones(start.shape[:-1], dtype=bool)
    for _step in range(MOST_STEPS):
        step = newton_step(point) * moving[..., None]
        moving = np.abs(step).max(axis=-1, initial=0) > LAST_STEP
        for _halving in range(MOST_HALVINGS):
            reached = cost(point + step)
            too_far = reached > height + COST_NOISE * (1 + np.abs(height))
            if not too_far.any():
                break
            step = np.where(too_far[..., None], step / 2, step)
        point, height = point + step, reached
        if not moving.any():
            break
    return point
