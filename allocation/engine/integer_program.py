"""The least envy over all assignments as an integer program, and its linear relaxation.

Envy is linear in the 0/1 variables "row j takes apartment a", so no big-M is needed. Identical
apartments are one kind with a count. Each apartment's mean value is taken out as a price, which
leaves small coefficients, and the variable `worth[j]` is row j's payment plus those prices.
"""

from collections.abc import Callable
from contextlib import suppress
from dataclasses import dataclass
from typing import Any

import numpy as np

from allocation.engine.arrays import Indices
from allocation.engine.envy_program import THREAD_CHOICES
from allocation.engine.errors import SolverError
from allocation.engine.measures import centred
from allocation.engine.problem import OrderedProblem
from allocation.engine.progress import Report

# What HiGHS is asked to keep to, and what its answers are trusted to, in units of `Bound.unit`.
FEASIBILITY, TRUST = 1e-8, 1e-5
# HiGHS now and then rejects its own answer for missing its tolerance by a hair. Another way in
# avoids that, so these are tried in turn.
SETTINGS: tuple[dict[str, Any], ...] = (
    {},
    {"presolve": "off"},
    {"mip_feasibility_tolerance": FEASIBILITY / 10, "random_seed": 1},
)


@dataclass(frozen=True)
class Bound:
    """No assignment has less envy than `least`. `assignment` is a better one, if one was found."""

    least: float
    unit: float
    complete: bool = False
    assignment: Indices | None = None


def branch_and_bound(problem: OrderedProblem, record: float, nodes: int, report: Report) -> Bound:
    """Look through at most `nodes` nodes for an assignment with less envy than `record`."""
    for options in SETTINGS[:-1]:
        with suppress(SolverError):
            return _branch_and_bound(problem, record, nodes, options, report)
    return _branch_and_bound(problem, record, nodes, SETTINGS[-1], report)


def _branch_and_bound(
    problem: OrderedProblem, record: float, nodes: int, options: dict[str, Any], report: Report
) -> Bound:
    import highspy

    model = _Model(problem, np.arange(problem.size))
    for option, value in options.items():
        model.solver.setOptionValue(option, value)
    solver, status = model.solver, highspy.HighsModelStatus
    choices = model.takes.ravel().astype(np.int32)
    solver.changeColsIntegrality(len(choices), choices, np.ones(len(choices), dtype=np.uint8))
    solver.changeColBounds(model.largest, -np.inf, record / model.unit - 2 * FEASIBILITY)
    solver.setOptionValue("mip_max_nodes", nodes)
    ended = model.run(solver.cbMipInterrupt, lambda data: report(data.mip_node_count / nodes))
    if ended == status.kInfeasible:
        return Bound(record, model.unit, complete=True)
    if ended not in (status.kOptimal, status.kSolutionLimit):
        raise SolverError(f"The search's integer program ended as {ended.name}.")
    info = solver.getInfo()
    found = info.primal_solution_status == highspy.kSolutionStatusFeasible
    least = min(info.mip_dual_bound * model.unit, record)
    return Bound(least, model.unit, ended == status.kOptimal, model.assignment() if found else None)


def relaxation(problem: OrderedProblem, rows: Indices, report: Report) -> Bound:
    """The least envy among these rows alone, if each could have a blend of apartments."""
    import highspy

    model = _Model(problem, rows)
    ended = model.run(model.solver.cbSimplexInterrupt, lambda _: report(0))
    if ended != highspy.HighsModelStatus.kOptimal:
        raise SolverError(f"The search's linear relaxation ended as {ended.name}.")
    return Bound((model.solver.getObjectiveValue() - TRUST) * model.unit, model.unit)


class _Model:
    def __init__(self, problem: OrderedProblem, rows: Indices) -> None:
        import highspy

        size, new, old = len(rows), problem.new[rows], problem.old[np.ix_(rows, rows)]
        allowed = np.ones(new.shape, bool) if problem.allowed is None else problem.allowed[rows]
        kinds, first, self.kind_of, counts = np.unique(
            np.vstack([new, 1.0 * allowed]),
            axis=1,
            return_index=True,
            return_inverse=True,
            return_counts=True,
        )
        self.allowed = kinds[size:] > 0
        (taste, price), (old_taste, old_price) = centred(kinds[:size]), centred(old)
        # Caps bind only through the sum of all payments, so a part of the rows is not capped.
        caps = problem.caps_by_pair()[np.ix_(rows, first)]
        capped = np.flatnonzero(np.isfinite(caps[:, 0]) & (size == problem.size))
        spreads = [taste, old_taste, *([price, old_price] if capped.size else [])]
        self.unit = max(problem.slack * 1e3, *(float(np.abs(x).max()) for x in spreads))
        taste, old_taste = taste / self.unit, old_taste / self.unit

        self.takes = np.arange(taste.size).reshape(taste.shape)
        worth, own = taste.size + np.arange(2 * size).reshape(2, size)
        self.largest = taste.size + 2 * size
        self.solver = highspy.Highs()
        for option, value in {
            "output_flag": False,
            "mip_rel_gap": 0.0,
            "mip_abs_gap": 0.0,
            "mip_feasibility_tolerance": FEASIBILITY,
        }.items():
            self.solver.setOptionValue(option, value)
        self.solver.addVars(taste.size, np.zeros(taste.size), self.allowed.ravel().astype(float))
        free = np.full(2 * size + 1, np.inf)
        self.solver.addVars(len(free), -free, free)
        self.solver.changeColCost(self.largest, 1)
        for takers, count in zip(self.takes.T, counts, strict=True):
            self._add_row(count if size == problem.size else 0, count, takers, np.ones(size))
        for i in range(size):
            self._add_row(1, 1, self.takes[i], np.ones(len(counts)))
            for j in range(size):
                # `own[i]` equals i's improvement, and is within `largest` of j's in her eyes.
                columns = [*self.takes[j], worth[j], own[i], self.largest]
                least = old_taste[i, j] if i == j else -np.inf
                self._add_row(least, old_taste[i, j], columns, [*taste[i], 1, -1, -(i != j)])
        total = (price @ counts - old_price.sum()) / self.unit if capped.size else 0
        self._add_row(total, total, worth, np.ones(size))
        for i in capped.tolist():
            most = caps[i].max()
            least, factors = (
                (-most - old_price[i]) / self.unit,
                (caps[i] - most - price) / self.unit,
            )
            self._add_row(least, np.inf, [*self.takes[i], worth[i]], [*factors, 1])

    def run(self, event: Any, watch: Callable[[Any], object]) -> Any:
        """Solve. An exception from `watch` cannot cross the solver, so it is carried round."""
        raised: list[BaseException] = []

        def check(call: Any) -> None:
            try:
                watch(call.data_out)
            except BaseException as error:
                raised.append(error)
            call.data_in.user_interrupt = bool(raised)

        event.subscribe(check)
        for threads in THREAD_CHOICES:
            self.solver.setOptionValue("threads", threads)
            if self.solver.run().name != "kError":
                break
        if raised:
            raise raised[0]
        return self.solver.getModelStatus()

    def assignment(self) -> Indices:
        chosen = np.array(self.solver.getSolution().col_value)[self.takes].argmax(axis=1)
        kept = self.allowed[np.arange(len(chosen)), chosen].all()
        if not kept or sorted(chosen) != sorted(self.kind_of):
            raise SolverError("The search's integer program returned no valid assignment.")
        assignment = np.empty_like(chosen)
        assignment[np.argsort(chosen, kind="stable")] = np.argsort(self.kind_of, kind="stable")
        return assignment

    def _add_row(self, least: float, most: float, columns: Any, factors: Any) -> None:
        indices = np.array(columns, dtype=np.int32)
        self.solver.addRow(least, most, len(indices), indices, np.array(factors, dtype=float))
