"""Random draws that a run's seed decides."""

import hashlib

from numpy.random import Generator, default_rng


def generator(seed: str, purpose: str) -> Generator:
    """Each purpose has a stream of its own, so that one analysis does not disturb another."""
    return default_rng(list(hashlib.sha256(f"{seed}:{purpose}".encode()).digest()))
