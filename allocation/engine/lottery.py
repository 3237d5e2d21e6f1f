"""The lottery that decides ties."""

import hashlib
from collections.abc import Iterable


def lottery_order(ids: Iterable[object], seed: int | str, kind: str) -> list[int]:
    """The positions of `ids`, in rising order of the SHA-256 of `<seed>:<kind>:<id>`."""
    if kind not in ("old", "new"):
        raise ValueError(f"kind must be 'old' or 'new', not {kind!r}.")
    tickets = [hashlib.sha256(f"{seed}:{kind}:{name}".encode()).digest() for name in ids]
    return sorted(range(len(tickets)), key=tickets.__getitem__)
