"""The rules under which a project's plans are computed. This folder defines each of them once."""

import math
from collections.abc import Mapping
from copy import copy
from dataclasses import dataclass, field, fields
from typing import Any, Literal

from config.i18n.wording import gettext as _
from projects.first_format import extensions, written
from projects.rules import plans, protections, questions, valuation
from projects.rules.definition import Rule

# Owners answer in these terms, so neither a correction nor a what-if run can have others.
TERMS_OF_ANSWERS = ("currency", "reference_price", "steps")

# Past this, a float no longer holds a sum of thousands of amounts to the minor unit.
LARGEST_AMOUNT = 1e12


class RuleError(ValueError):
    """A rule with a value that it cannot take."""

    def __init__(self, rule: str, message: str) -> None:
        super().__init__(f"{rule}: {message}")
        self.rule = rule
        self.message = message


def defined_by(rule: Rule) -> Any:
    return field(default=rule.default, metadata={"rule": rule})


@dataclass(frozen=True)
class Rules:
    """Every setting that changes a plan. An apartment's own cap or promise overrides these."""

    model: str = defined_by(valuation.MODEL)
    endowment: str = defined_by(valuation.ENDOWMENT)
    premiums: str = defined_by(valuation.PREMIUMS)
    bound: float = defined_by(valuation.BOUND)
    reference_price: float = defined_by(questions.REFERENCE_PRICE)
    high_floor: int = defined_by(questions.HIGH_FLOOR)
    low_floor: int = defined_by(questions.LOW_FLOOR)
    price_per_sqm: float | None = defined_by(valuation.PRICE_PER_SQM)
    old_values: str = defined_by(plans.OLD_VALUES)
    max_payment: float | Literal["auto"] | None = defined_by(protections.MAX_PAYMENT)
    min_added_area: float | None = defined_by(protections.MIN_ADDED_AREA)
    min_floors_up: int | None = defined_by(protections.MIN_FLOORS_UP)
    currency: str = defined_by(questions.CURRENCY)
    binding_plan: str = defined_by(plans.BINDING_PLAN)
    prices: str = defined_by(valuation.PRICES)
    spread: float | None = defined_by(valuation.SPREAD)
    share: str = defined_by(plans.SHARE)
    steps: dict[str, float] = field(
        default_factory=dict, hash=False, metadata={"rule": questions.STEPS}
    )
    either_or_questions: int = defined_by(questions.EITHER_OR_QUESTIONS)
    default_limit: float | None = defined_by(protections.DEFAULT_LIMIT)
    price_list: bool = defined_by(plans.PRICE_LIST)
    rounds: int = defined_by(plans.ROUNDS)

    def __post_init__(self) -> None:
        for name, rule in DEFINITIONS.items():
            _check(name, rule, getattr(self, name))
        if self.low_floor >= self.high_floor:
            raise RuleError("low_floor", _("The low floor must be below the high floor."))
        self._check_combinations()

    def _check_combinations(self) -> None:
        if self.old_values == "own" and self.has_price_list:
            raise RuleError("old_values", _("A price list needs median or appraised old values."))
        if self.old_values == "own" and self.share == "by_value":
            raise RuleError("old_values", _("Shares by value need median or appraised old values."))
        if self.model == "additive" and (self.either_or_questions or self.rounds):
            raise RuleError("model", _("Fixed sums allow no either-or questions and no rounds."))
        if self.rounds and not self.has_price_list:
            raise RuleError("rounds", _("Rounds of shortlists need a price list."))

    @property
    def has_price_list(self) -> bool:
        return self.price_list or self.binding_plan == "price_list"

    @property
    def is_extended(self) -> bool:
        """Whether it uses anything that the first format has no place for."""
        return self.has_price_list or bool(extensions(self))

    @property
    def decimals(self) -> int:
        """How many decimal places the currency's minor unit has."""
        from babel.numbers import get_currency_precision

        return get_currency_precision(self.currency)

    def values(self) -> dict[str, Any]:
        """Every rule by name. `to_json` leaves out the later ones that are not in use."""
        return {name: copy(getattr(self, name)) for name in DEFINITIONS}

    def to_json(self) -> dict[str, Any]:
        return written(self)

    @classmethod
    def from_json(cls, data: dict[str, Any]) -> "Rules":
        return cls(**data)


DEFINITIONS: dict[str, Rule] = {each.name: each.metadata["rule"] for each in fields(Rules)}
CHOICES: dict[str, tuple[str, ...]] = {
    name: tuple(choice.key for choice in rule.choices)
    for name, rule in DEFINITIONS.items()
    if rule.kind == "choice"
}


def _check(name: str, rule: Rule, value: Any) -> None:
    match rule.kind:
        case "choice" if value not in CHOICES[name]:
            choices = ", ".join(CHOICES[name])
            raise RuleError(name, _("Choose one of: %(choices)s.") % {"choices": choices})
        case "currency" if not _is_currency(value):
            raise RuleError(name, _("Enter a currency code, such as ILS, EUR or USD."))
        case "cap" if value not in (None, "auto"):
            _check_number(name, rule, value)
            if value < 0:
                raise RuleError(name, _("A cap cannot be negative."))
        case "count" if not isinstance(value, int):
            raise RuleError(name, _("Enter a whole number."))
        case "number" | "count" | "money" | "area" if value is not None:
            _check_number(name, rule, value)
        case "steps":
            _check_steps(name, rule, value)


def _is_currency(code: str) -> bool:
    from babel.numbers import is_currency  # Slow to load, and reading a file needs no rules.

    return is_currency(code)


def _check_number(name: str, rule: Rule, value: Any) -> None:
    if not (isinstance(value, int) or (isinstance(value, float) and math.isfinite(value))):
        raise RuleError(name, _("Enter a finite number."))
    if abs(value) > LARGEST_AMOUNT:
        raise RuleError(name, _("This number is too large."))
    if rule.above is not None and value <= rule.above:
        raise RuleError(name, _("Enter a number above %(least)s.") % {"least": rule.above})
    if rule.least is not None and value < rule.least:
        raise RuleError(name, _("Enter %(least)s or more.") % {"least": rule.least})
    if rule.most is not None and value > rule.most:
        raise RuleError(name, _("Enter %(most)s or less.") % {"most": rule.most})


def _check_steps(name: str, rule: Rule, steps: Any) -> None:
    if not isinstance(steps, Mapping):
        raise RuleError(name, _("Give each step as a column and a number, such as floor=5."))
    for column, step in steps.items():
        _check_number(name, rule, step)
        if step <= 0:
            message = _("The step of %(column)s must be above zero.") % {"column": column}
            raise RuleError(name, message)


def parse_steps(text: str) -> dict[str, float]:
    """From `floor=5, area=20`. Raises ValueError."""
    pairs = [part.partition("=") for part in text.split(",") if part.strip()]
    try:
        steps = {column.strip(): float(step) for column, _sign, step in pairs}
    except ValueError:
        steps = {"": 0}
    if "" in steps:
        raise ValueError(_("Give each step as a column and a number, such as floor=5."))
    return steps
