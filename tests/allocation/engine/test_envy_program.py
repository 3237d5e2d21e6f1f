"""Nothing wrong is shown when the solver, or the levelling, is wrong."""

import subprocess
import sys
from dataclasses import replace

import pulp
import pytest

from allocation.engine import SolverError, allocate, candidate
from tests.allocation.engine.instances import building


def tamper_with_solver(monkeypatch, tamper):
    solve = pulp.LpProblem.solve

    def faulty(program, solver):
        solve(program, solver)
        tamper(program)

    monkeypatch.setattr(pulp.LpProblem, "solve", faulty)


def test_an_optimal_status_at_a_point_that_breaks_a_constraint(monkeypatch):
    def lower_the_envy(program):
        program.variablesDict()["z"].varValue -= 0.01

    tamper_with_solver(monkeypatch, lower_the_envy)
    with pytest.raises(SolverError, match="breaks the envy program"):
        allocate(*building(6))


def test_an_optimal_status_after_a_time_out(monkeypatch):
    def time_out(program):
        program.assignStatus(pulp.LpStatusOptimal, pulp.LpSolutionIntegerFeasible)

    tamper_with_solver(monkeypatch, time_out)
    with pytest.raises(SolverError, match="did not solve"):
        allocate(*building(6))


@pytest.mark.parametrize("cap", [None, 50_000])
def test_levelling_that_disagrees_with_the_program(monkeypatch, cap):
    level_envy = candidate.level_envy

    def faulty(*arguments):
        levelling = level_envy(*arguments)
        return replace(levelling, payments=levelling.payments * 0.99)

    monkeypatch.setattr(candidate, "level_envy", faulty)
    with pytest.raises(SolverError, match="The envy program gives"):
        allocate(*building(6), cap)


def test_it_works_after_the_caller_has_used_highs_with_more_threads():
    script = """
import highspy
from allocation.engine import allocate
solver = highspy.Highs()
solver.setOptionValue("threads", 2)
solver.addVar(0, 1)
solver.run()
result = allocate([[9, 1, 4], [2, 8, 5], [7, 7, 1]], [[9, 0, 3], [1, 9, 0], [0, 2, 9]], search=True)
assert result.plans["min_envy_search"].proven_optimal
"""
    subprocess.run([sys.executable, "-c", script], capture_output=True, check=True)
