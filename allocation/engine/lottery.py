"""What a run's seed decides: the lottery for ties, and any random draws."""

import hashlib
from collections.abc import Iterable

from numpy.random import Generator, default_rng


def lottery_order(ids: Iterable[object], seed: int | str, kind: str) -> list[int]:
    """The positions of `ids`, in rising order of the SHA-256 of `<seed>:<kind>:<id>`."""
    if kind not in ("old", "new"):
        raise ValueError(f"kind must be 'old' or 'new', not {kind!r}.")
    tickets = [hashlib.sha256(f"{seed}:{kind}:{name}".encode()).digest() for name in ids]
    return sorted(range(len(tickets)), key=tickets.__getitem__)


def generator(seed: str, purpose: str) -> Generator:
    """Each purpose has a stream of its own, so that one analysis does not disturb another."""
    return default_rng(list(hashlib.sha256(f"{seed}:{purpose}".encode()).digest()))
