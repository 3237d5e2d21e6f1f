"""The demo's towers of the sealed way."""

from dataclasses import replace

from allocation.computation.simulation import Assumptions, SimulatedOwners, made_up_tower
from allocation.demo.towers import answer_survey, far_deadline, store_tower
from projects.accounts.models import User
from projects.models import Project
from projects.setup.stored_inputs import apartment_inputs
from surveys.lifecycle import open_survey

TOWER_IN_SURVEY, TOWER_PUBLISHED = "Sample: tower, survey open", "Sample: tower, published"
OWNERS = 16
# Calmer answers than real owners give, so that the sample's pages make sense to a reader.
ASSUMED = Assumptions(noise=3, limits=(600_000, 300_000, None))


def make_surveyed_tower(name: str, manager: User, code: str, answered: int) -> Project:
    """Its survey is open, and its first `answered` owners have finished."""
    project = store_tower(name, manager, made_up_tower(OWNERS, seed=5), Project.Way.SEALED)
    simulated = SimulatedOwners(apartment_inputs(project), project.rules, ASSUMED, 5)
    open_survey(project, manager, closes_at=far_deadline())
    inputs = simulated.surveyed()
    answer_survey(project, replace(inputs, answers=inputs.answers[:answered]), code)
    return project
