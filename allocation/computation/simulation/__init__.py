"""Made-up towers, and simulated owners whose true values are known. No figure here is measured."""

from allocation.computation.simulation.owners import Assumptions, SimulatedOwners
from allocation.computation.simulation.tower import Tower, made_up_tower

__all__ = ["Assumptions", "SimulatedOwners", "Tower", "made_up_tower"]
