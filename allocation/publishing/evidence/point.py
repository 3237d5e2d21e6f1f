"""One thing that a reviewer is told."""

from dataclasses import dataclass
from typing import Any

LEVELS = ("error", "warning", "info", "success")
Findings = dict[str, dict[str, Any]]


@dataclass(frozen=True)
class Point:
    level: str
    text: str
    section: str  # of the review page
    at_stake: float = 0.0  # what one owner stands to gain or lose by it
    # Nobody can say what it is worth, so it ranks as the plan's largest bill.
    is_unmeasured: bool = False
