"""The rules under which a project's plans are computed."""

import math
from dataclasses import asdict, dataclass
from typing import Any, Literal

from config.wording import gettext as _

CHOICES: dict[str, tuple[str, ...]] = {
    "model": ("multiplicative", "additive"),
    "endowment": ("register", "neutral", "off"),
    "premiums": ("project", "published"),
    "old_values": ("own", "median", "appraised"),
    "binding_plan": ("min_disproportionality", "min_envy", "min_envy_search"),
}

# Owners answer in these terms, so neither a correction nor a what-if run can have others.
TERMS_OF_ANSWERS = ("currency", "reference_price")

# Past this, a float no longer holds a sum of thousands of amounts to the minor unit.
LARGEST_AMOUNT = 1e12


class RuleError(ValueError):
    """A rule with a value that it cannot take."""

    def __init__(self, rule: str, message: str) -> None:
        super().__init__(f"{rule}: {message}")
        self.rule = rule
        self.message = message


@dataclass(frozen=True)
class Rules:
    """Every setting that changes a plan. An apartment's own cap or promise overrides these."""

    model: str = "multiplicative"
    endowment: str = "register"
    premiums: str = "project"
    bound: float = 2.0
    reference_price: float = 1_000_000.0
    high_floor: int = 6
    low_floor: int = 1
    price_per_sqm: float | None = None
    old_values: str = "own"
    max_payment: float | Literal["auto"] | None = None
    min_added_area: float | None = None
    min_floors_up: int | None = None
    currency: str = "ILS"
    binding_plan: str = "min_disproportionality"

    def __post_init__(self) -> None:
        for rule, choices in CHOICES.items():
            if getattr(self, rule) not in choices:
                message = _("Choose one of: %(choices)s.") % {"choices": ", ".join(choices)}
                raise RuleError(rule, message)
        self._require_number("bound", above=1)
        self._require_number("reference_price", above=0)
        self._require_number("price_per_sqm", above=0)
        self._require_number("min_added_area")
        if self.max_payment != "auto":
            self._require_number("max_payment")
            if self.max_payment is not None and self.max_payment < 0:
                raise RuleError("max_payment", _("A cap cannot be negative."))
        if self.low_floor >= self.high_floor:
            raise RuleError("low_floor", _("The low floor must be below the high floor."))
        self._require_currency()

    def _require_number(self, rule: str, above: float | None = None) -> None:
        value = getattr(self, rule)
        if value is None:
            return
        if not isinstance(value, int | float) or not math.isfinite(value):
            raise RuleError(rule, _("Enter a finite number."))
        if abs(value) > LARGEST_AMOUNT:
            raise RuleError(rule, _("This number is too large."))
        if above is not None and value <= above:
            raise RuleError(rule, _("Enter a number above %(least)s.") % {"least": above})

    def _require_currency(self) -> None:
        from babel.numbers import is_currency

        if not is_currency(self.currency):
            raise RuleError("currency", _("Enter a currency code, such as ILS, EUR or USD."))

    @property
    def decimals(self) -> int:
        """How many decimal places the currency's minor unit has."""
        from babel.numbers import get_currency_precision

        return get_currency_precision(self.currency)

    def to_json(self) -> dict[str, Any]:
        return asdict(self)

    @classmethod
    def from_json(cls, data: dict[str, Any]) -> "Rules":
        return cls(**data)
