"""The command-line options that set a project's rules."""

from argparse import ArgumentParser, ArgumentTypeError, Namespace
from collections.abc import Iterable
from typing import Any

from projects.rules import CHOICES, DEFINITIONS, RuleError, Rules, parse_steps


def _cap(text: str) -> float | str:
    if text.lower() == "auto":
        return "auto"
    try:
        return float(text)
    except ValueError:
        raise ArgumentTypeError(f"{text!r} is neither a number, such as 50000, nor auto") from None


def _steps(text: str) -> list[tuple[str, float]]:
    try:
        return list(parse_steps(text).items())
    except ValueError as error:
        raise ArgumentTypeError(f"{text!r}: {error}") from None


PARSING: dict[str, dict[str, Any]] = {
    "choice": {},
    "switch": {"action": "store_true", "default": None},
    "cap": {"type": _cap},
    "currency": {"type": str.upper},
    "steps": {"type": _steps, "action": "extend"},
    **{kind: {"type": int} for kind in ("count", "floors")},
    **{kind: {"type": float} for kind in ("number", "money", "area")},
}
OPTIONS: dict[str, dict[str, Any]] = {
    name: {"help": rule.flag_help, **PARSING[rule.kind]}
    | ({"metavar": rule.metavar} if rule.metavar else {})
    | ({"choices": CHOICES[name]} if name in CHOICES else {})
    for name, rule in DEFINITIONS.items()
    if rule.flag_help
}


def flag(rule: str) -> str:
    """Each use of --step sets one of the steps."""
    return "--step" if rule == "steps" else "--" + rule.replace("_", "-")


def add_rule_options(parser: ArgumentParser, rules: Iterable[str] = OPTIONS) -> None:
    """An option that is not given stays None, so that a command can tell which were."""
    group = parser.add_argument_group("rules")
    for rule in rules:
        default = DEFINITIONS[rule].default
        note = f" (default: {default})" if default else ""
        settings = OPTIONS[rule] | {"help": OPTIONS[rule]["help"] + note}
        group.add_argument(flag(rule), dest=rule, **settings)


def given_rules(options: Namespace) -> dict[str, Any]:
    given = {rule: value for rule in OPTIONS if (value := getattr(options, rule, None)) is not None}
    return given | ({"steps": dict(given["steps"])} if "steps" in given else {})


def read_rules(options: Namespace, **implied: Any) -> Rules:
    try:
        return Rules(**given_rules(options) | implied)
    except RuleError as error:
        raise ValueError(f"{flag(error.rule)}: {error.message}") from None
