"""The least manipulable envy-free prices (Andersson, Ehlers and Svensson, 2014).

All problems here are square, and all rows agree on the old values.
"""

from dataclasses import dataclass

import numpy as np

from allocation.engine.arrays import Floats, Indices, Mask
from allocation.engine.assignment import most_valuable
from allocation.engine.problem import NOISE, OrderedProblem
from allocation.engine.progress import Report, part

# Each pass adds this many arcs out of each node to the graph of shortest paths.
ARCS_A_PASS = 12
SOURCES_A_REPORT = 250


@dataclass(frozen=True)
class EnvyFreePlan:
    """No envy-free plan pays any row more than `lie_bound` above its payment here."""

    assignment: Indices
    payments: Floats
    lie_bound: float


def least_manipulable(
    problem: OrderedProblem, best: Indices, report: Report
) -> EnvyFreePlan | None:
    """None if it breaks a cap or a promise. `best` is kept unless only a tie with it keeps them."""
    optimum = most_valuable(problem.new, problem.scale, part(report, 0, 0.3))
    rows, home = np.arange(problem.size), optimum.assignment
    surplus = problem.new - optimum.prices
    regret = np.subtract(surplus[rows, home, None], surplus, out=surplus)
    tight = regret <= problem.slack
    if problem.allowed is not None:
        tight &= problem.allowed
    # Row a: what the holder of apartment a would lose by taking each other one.
    losses = np.maximum(regret[np.argsort(home)], 0)
    discounts = shortest_paths(losses, NOISE * problem.scale, part(report, 0.3, 1)).mean(axis=0)
    prices = optimum.prices - discounts
    credits = problem.old[0] - problem.old[0].mean() + prices.mean()
    tight &= prices <= (credits + problem.caps + problem.slack)[:, None]
    assignment = best if tight[rows, best].all() else _matching(tight)
    if (assignment < 0).any():
        return None
    return EnvyFreePlan(assignment, credits - prices[assignment], float(discounts.mean()))


def shortest_paths(lengths: Floats, noise: float, report: Report) -> Floats:
    """All distances in a complete graph with no negative arc.

    Few arcs lie on shortest paths, so Dijkstra's method runs on the shortest ones. Arcs that beat
    the distances found are then added, until none does.
    """
    from scipy.sparse import csr_array
    from scipy.sparse.csgraph import dijkstra

    size = len(lengths)
    distances = np.where(np.eye(size, dtype=bool), 0, np.inf)
    taken, nodes = np.zeros((size, size), dtype=bool), np.arange(size)
    count, done = ARCS_A_PASS, 0.0
    while (shorter := lengths + noise < distances).any():
        count = min(count, size)
        offered = np.where(shorter, lengths, np.inf)
        taken[nodes[:, None], np.argpartition(offered, count - 1, axis=1)[:, :count]] = True
        taken[np.argpartition(offered, count - 1, axis=0)[:count], nodes] = True
        graph = csr_array((lengths[taken], np.nonzero(taken)), shape=taken.shape)
        for first in range(0, size, SOURCES_A_REPORT):
            report(done + (1 - done) * first / size / 2)
            sources = nodes[first : first + SOURCES_A_REPORT]
            distances[sources] = dijkstra(graph, indices=sources)
        count, done = 2 * count, (1 + done) / 2
    return distances


def _matching(pairs: Mask) -> Indices:
    """Each row's apartment in a largest matching, or −1."""
    from scipy.sparse import csr_array
    from scipy.sparse.csgraph import maximum_bipartite_matching

    return maximum_bipartite_matching(csr_array(pairs), perm_type="column").astype(np.intp)
