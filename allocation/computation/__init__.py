"""The whole computation, from apartments and answers to plans. It needs no Django."""

from allocation.computation.bundle import make_bundle
from allocation.computation.outcome import Outcome, compute

__all__ = ["Outcome", "compute", "make_bundle"]
