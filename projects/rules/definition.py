"""What defines a rule. Its form field, flag, place in the API and sentence all follow from this.

Labels, help and choices hold English that is marked for translation, and translated when shown.
"""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any, Literal

from config.i18n.wording import gettext

Kind = Literal[
    "choice", "switch", "number", "count", "money", "cap", "area", "floors", "currency", "steps"
]


@dataclass(frozen=True, kw_only=True)
class Choice:
    key: str
    name: str
    explanation: str  # for the manager who chooses
    sentence: str = ""  # for the owners


@dataclass(frozen=True, kw_only=True)
class Rule:
    """`sentence` and `is_told` are given the whole `Rules`, since one rule can qualify another."""

    kind: Kind
    default: Any
    label: str
    help: str = ""
    flag_help: str = ""  # a rule without it has no flag
    metavar: str | None = None
    choices: tuple[Choice, ...] = ()
    above: float | None = None
    least: float | None = None
    most: float | None = None
    sentence: Callable[[Any], str] | None = None  # a choice has its own
    is_told: Callable[[Any], bool] = lambda rules: False
    has_exceptions: bool = False  # an apartment's own figure takes its place

    def describe(self, value: Any, rules: Any) -> str:
        if self.sentence:
            return self.sentence(rules)
        return gettext(next(choice.sentence for choice in self.choices if choice.key == value))


def always(rules: Any) -> bool:
    return True


def amount(value: float, rules: Any) -> str:
    from config.i18n import figures  # Babel is slow to load, and only sentences need it.

    return figures.money(value, rules.currency, exact=value % 1 != 0)


def number(value: float, places: int = 2) -> str:
    from config.i18n import figures

    return figures.number(value, places)
