"""What the engine raises, besides ValueError for bad input."""

from collections.abc import Sequence


class NoAssignment(ValueError):
    """The promises cannot all be kept: `rows` may take only `apartments`, which are too few."""

    def __init__(
        self, message: str, rows: Sequence[int] = (), apartments: Sequence[int] = ()
    ) -> None:
        super().__init__(message)
        self.rows = list(rows)
        self.apartments = list(apartments)


class SolverError(RuntimeError):
    """A solver's answer failed its recheck, so there is no result to show."""
