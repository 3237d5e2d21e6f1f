"""How long the next either-or question and the two fits take."""

import time
from dataclasses import replace

from allocation.computation.problem import pose
from allocation.computation.simulation import SimulatedOwners, made_up_tower
from projects.graded import graded_steps
from projects.rules import Rules
from surveys.valuation import value_owners
from surveys.valuation.either_or import next_question

RULES = Rules(prices="market", spread=4, either_or_questions=16, old_values="appraised")


def slowest_question(owners: int) -> float:
    """In processor seconds, as are the others."""
    inputs = SimulatedOwners(made_up_tower(owners).inputs, RULES).surveyed()
    graded, slowest = graded_steps(inputs, RULES), 0.0
    for answers in inputs.answers:
        for count in range(len(answers.comparisons)):
            started = time.process_time()
            replies = answers.comparisons[:count]
            next_question(inputs.characteristics, graded, answers.theta, replies, answers.owner)
            slowest = max(slowest, time.process_time() - started)
    return slowest


def fit_at_the_close(owners: int) -> float:
    """The replies are to the paper form, which is far quicker to simulate."""
    inputs = SimulatedOwners(made_up_tower(owners).inputs, RULES).surveyed(on_paper=True)
    started = time.process_time()
    value_owners(inputs, RULES)
    return time.process_time() - started


def new_prices(owners: int) -> float:
    """From two rounds of lists, with no limits, to the next price list. Both fits are included."""
    simulated = SimulatedOwners(made_up_tower(owners).inputs, RULES)
    inputs = simulated.surveyed(on_paper=True)
    for number in (1, 2, 3):
        started = time.process_time()
        problem = pose(inputs, RULES)
        plan = problem.solve("0", plans=["price_list"]).plans["price_list"]
        seconds = time.process_time() - started
        inputs = replace(inputs, rounds=(*inputs.rounds, simulated.shown(problem, plan, number)))
    return seconds
