"""The plain methods that the engine is tested against: enumeration and whole linear programs."""

from itertools import permutations

import numpy as np
from scipy.optimize import linprog


def assignments(columns, rows, allowed=None):
    for chosen in permutations(columns, rows):
        if allowed is None or all(allowed[i, a] for i, a in enumerate(chosen)):
            yield list(chosen)


def welfare(new, assignment):
    return sum(new[i, a] for i, a in enumerate(assignment))


def envy_graph(new, old, assignment):
    gains = new[:, assignment] - old
    return gains - gains.diagonal()[:, None]


def largest_cycle_mean(envy):
    rows = range(len(envy))
    cycles = (cycle for length in range(2, len(envy) + 1) for cycle in permutations(rows, length))
    return max(envy[cycle, np.roll(cycle, -1)].mean() for cycle in cycles)


def least_levels(new, old, candidates, caps):
    """Each assignment's least disproportionality, by bisection on the sum of payments."""
    shortfalls = np.array([envy_graph(new, old, one).mean(axis=1) for one in candidates])
    return _bisect(
        lambda z: np.maximum(shortfalls - z[:, None], -caps).sum(axis=1) <= 0, shortfalls
    )


def least_envies(new, old, candidates, caps):
    """Each assignment's least largest envy, by bisection with Floyd and Warshall's method."""
    graphs = np.array([envy_graph(new, old, one) for one in candidates])
    diagonal = np.eye(len(old), dtype=bool)

    def attainable(z):
        paths = np.where(diagonal, 0, graphs - z[:, None, None])
        for via in range(len(old)):
            paths = np.maximum(paths, paths[:, :, via, None] + paths[:, None, via, :])
        least_payments = (paths - caps).max(axis=2)
        return (paths[:, diagonal] <= 0).all(axis=1) & (least_payments.sum(axis=1) <= 0)

    return _bisect(attainable, graphs)


def _bisect(attainable, figures):
    high = np.full(len(figures), 4 * np.abs(figures).max() + 1)
    low = -high
    for _ in range(52):
        middle = (low + high) / 2
        yes = attainable(middle)
        low, high = np.where(yes, low, middle), np.where(yes, middle, high)
    return high


def leximin_payments(envy, caps):
    """One program a level, each fixing the pairs whose duals are positive."""
    size = len(envy)
    tails, heads = np.nonzero(~np.eye(size, dtype=bool))
    differences = np.eye(size)[heads] - np.eye(size)[tails]
    free, limits = np.ones(len(tails), dtype=bool), -envy[tails, heads]
    payments = np.zeros(size)
    while np.linalg.matrix_rank(np.vstack([differences[~free], np.ones(size)])) < size:
        solved = linprog(
            [0] * size + [1],
            A_ub=np.column_stack([differences, -1.0 * free]),
            b_ub=limits,
            A_eq=[[1] * size + [0]],
            b_eq=[0],
            bounds=[(-cap, None) for cap in caps] + [(None, None)],
        )
        assert solved.status == 0
        payments, tight = solved.x[:-1], free & (solved.ineqlin.marginals < -1e-9)
        limits = limits + tight * (solved.fun + 1e-10)
        free &= ~tight
    return payments


def longest_path_payments(envy):
    """The paper's payments (Lemma 3.6): they attain the least largest envy, but are not leximin."""
    paths = envy - largest_cycle_mean(envy)
    np.fill_diagonal(paths, 0)
    for via in range(len(envy)):
        paths = np.maximum(paths, paths[:, via, None] + paths[via])
    return paths.max(axis=1) - paths.max(axis=1).mean()
