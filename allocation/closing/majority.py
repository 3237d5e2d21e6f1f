"""The share that has accepted a result, against the share that the project needs."""

import math
from collections import Counter
from dataclasses import dataclass
from fractions import Fraction

from allocation.closing.standing import Standing
from allocation.models import Publication

TWO_THIRDS = Fraction(2, 3)


@dataclass(frozen=True)
class Majority:
    """It counts old apartments, and leaves out those whose owners withdrew."""

    accepted: int
    apartments: int
    share_needed: Fraction

    @property
    def needed(self) -> int:
        return math.ceil(self.share_needed * self.apartments)

    @property
    def missing(self) -> int:
        return max(0, self.needed - self.accepted)

    @property
    def percent(self) -> float:
        return 100 * self.accepted / self.apartments if self.apartments else 0.0

    @property
    def percent_needed(self) -> float:
        return float(100 * self.share_needed)


def majority_of(publication: Publication, rows: list[Standing]) -> Majority:
    counts = Counter(row.stance.accepts for row in rows for deal in row.deals if deal.new)
    percent = publication.project.majority
    share = TWO_THIRDS if percent is None else Fraction(str(percent)) / 100
    return Majority(counts[True], counts.total(), share)
