"""Choosing a project's rules."""

from dataclasses import replace
from typing import Any

from django import forms
from django.utils.translation import gettext_lazy as _

from projects.first_format import FIRST_FIELDS
from projects.forms.fields import use_currency
from projects.forms.rule_fields import rule_fields
from projects.rules import DEFINITIONS, TERMS_OF_ANSWERS, RuleError, Rules

# A program that posts the form may know only the rules of the first release.
LATER_RULES = [name for name in DEFINITIONS if name not in FIRST_FIELDS["Rules"].split()]
ADVANCED = (
    (_("What counts as fair"), ("binding_plan", "old_values", "share", "price_list", "rounds")),
    (_("Cap on payments"), ("cap", "max_payment")),
    (
        _("The questions"),
        ("currency", "reference_price", "either_or_questions", "steps", "high_floor", "low_floor"),
    ),
    (_("How answers are read"), ("model", "endowment", "premiums", "spread", "bound")),
)
FOLDED_RULES = tuple(name for _heading, names in ADVANCED for name in names)
_RuleFields: Any = type("RuleFields", (forms.Form,), rule_fields(optional=LATER_RULES))


class RulesForm(_RuleFields):
    """Starts from `rules`. A field that the caller removes keeps its value from them."""

    template_name = "projects/forms/rules.html"

    def __init__(
        self, data: Any = None, *, rules: Rules, folded: bool = False, **options: Any
    ) -> None:
        initial = rules.values()
        if rules.max_payment in (None, "auto"):
            initial.update(cap=rules.max_payment or "none", max_payment=None)
        else:
            initial.update(cap="fixed")
        super().__init__(data, initial=initial, **options)
        self._rules, self._folded = rules, folded
        use_currency(self, rules.currency)

    def without_terms_of_answers(self) -> "RulesForm":
        """For a project whose survey has opened."""
        for term in TERMS_OF_ANSWERS:
            del self.fields[term]
        return self

    def clean(self) -> None:
        cap, amount = self.cleaned_data.get("cap"), self.cleaned_data.get("max_payment")
        if cap == "fixed" and amount is None and "max_payment" not in self.errors:
            self.add_error("max_payment", _("Enter the cap, or choose another kind."))
        elif cap in ("auto", "none") and amount not in (None, self.initial["max_payment"]):
            self.add_error("max_payment", _("Choose “A fixed cap” above, or empty this field."))
        if not self.errors:
            try:
                self.to_rules()
            except RuleError as error:
                self.add_error(error.rule if error.rule in self.fields else None, error.message)

    def to_rules(self) -> Rules:
        chosen = {
            name: value
            for name, value in self.cleaned_data.items()
            if name not in LATER_RULES or (name in self.data and _is_a_value(name, value))
        }
        cap = chosen.pop("cap", "fixed")
        if cap != "fixed":
            chosen["max_payment"] = "auto" if cap == "auto" else None
        return replace(self._rules, **chosen)

    @property
    def method_needs_a_look(self) -> bool:
        return not self._folded or any(rule in self.errors for rule in FOLDED_RULES)

    @property
    def advanced_groups(self) -> list[tuple[Any, list[forms.BoundField]]]:
        return [
            (heading, [self[name] for name in names if name in self.fields])
            for heading, names in ADVANCED
        ]


def _is_a_value(name: str, cleaned: Any) -> bool:
    """An empty field turns off a rule that can be off, and leaves any other as it was."""
    return cleaned not in (None, "") or DEFINITIONS[name].default is None
