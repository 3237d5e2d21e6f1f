"""The rules in sentences that an owner can follow."""

from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from projects.rules import DEFINITIONS, Rules

PLAN_NAMES = {
    choice.key: gettext_lazy(choice.name) for choice in DEFINITIONS["binding_plan"].choices
}
# What matters most to an owner. Any other rule that she is told follows these.
TOLD_FIRST = (
    *("binding_plan", "rounds", "max_payment", "default_limit", "min_added_area", "min_floors_up"),
    *("old_values", "share", "model", "prices", "either_or_questions", "spread", "bound"),
)


def describe_rules(rules: Rules) -> list[str]:
    """Nothing here tells of the new apartments."""
    names = dict.fromkeys([*TOLD_FIRST, *DEFINITIONS])
    return [_with_exceptions(rules, name) for name in names if DEFINITIONS[name].is_told(rules)]


def differences(announced: Rules, other: Rules) -> list[str]:
    """One text for each rule in which `other` departs from what was announced."""
    return [
        _("%(used)s (Announced: %(announced)s)")
        % {"used": _sentence(other, name), "announced": _sentence(announced, name)}
        for name in DEFINITIONS
        if getattr(announced, name) != getattr(other, name)
    ]


def _with_exceptions(rules: Rules, name: str) -> str:
    sentence = _sentence(rules, name)
    if DEFINITIONS[name].has_exceptions:
        return " ".join([sentence, _("An owner may have agreed otherwise.")])
    return sentence


def _sentence(rules: Rules, name: str) -> str:
    return DEFINITIONS[name].describe(getattr(rules, name), rules)
