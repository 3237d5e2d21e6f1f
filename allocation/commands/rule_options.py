"""The command-line options that set a project's rules."""

from argparse import ArgumentParser, ArgumentTypeError, Namespace
from collections.abc import Iterable
from typing import Any

from projects.rules import CHOICES, RuleError, Rules


def _cap(text: str) -> float | str:
    if text.lower() == "auto":
        return "auto"
    try:
        return float(text)
    except ValueError:
        raise ArgumentTypeError(f"{text!r} is neither a number, such as 50000, nor auto") from None


OPTIONS: dict[str, dict[str, Any]] = {
    "model": {"help": "whether characteristics multiply the base price or add to it"},
    "endowment": {"help": "how answers are adjusted for what an owner already has"},
    "premiums": {"help": "estimate endowment premiums from these answers, or take the paper's"},
    "bound": {
        "type": float,
        "metavar": "W",
        "help": "an owner's answers move a base price by at most this factor",
    },
    "reference_price": {
        "type": float,
        "metavar": "R",
        "help": "the price of the apartment in the survey's questions",
    },
    "high_floor": {"type": int, "metavar": "N", "help": "the lowest floor that counts as high"},
    "low_floor": {"type": int, "metavar": "N", "help": "the highest floor that counts as low"},
    "price_per_sqm": {"type": float, "metavar": "X", "help": "for apartments without a price"},
    "old_values": {"help": "each owner's own values of the old apartments, or agreed ones"},
    "max_payment": {
        "type": _cap,
        "metavar": "X|auto",
        "help": "the most that is paid for one old apartment; auto is the smallest cap at which "
        "the plan is proportional",
    },
    "min_added_area": {"type": float, "metavar": "X", "help": "promise X more square metres"},
    "min_floors_up": {"type": int, "metavar": "N", "help": "promise a floor at least N higher"},
    "currency": {"type": str.upper, "metavar": "CODE", "help": "sets the minor unit"},
}


def flag(rule: str) -> str:
    return "--" + rule.replace("_", "-")


def add_rule_options(parser: ArgumentParser, rules: Iterable[str] = OPTIONS) -> None:
    """An option that is not given stays None, so that a command can tell which were."""
    group = parser.add_argument_group("rules")
    for rule in rules:
        default = getattr(Rules, rule)
        note = "" if default is None else f" (default: {default})"
        settings = OPTIONS[rule] | {"help": OPTIONS[rule]["help"] + note}
        group.add_argument(flag(rule), choices=CHOICES.get(rule), **settings)


def given_rules(options: Namespace) -> dict[str, Any]:
    return {rule: value for rule in OPTIONS if (value := getattr(options, rule, None)) is not None}


def read_rules(options: Namespace) -> Rules:
    try:
        return Rules(**given_rules(options))
    except RuleError as error:
        raise ValueError(f"{flag(error.rule)}: {error.message}") from None
