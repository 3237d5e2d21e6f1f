"""Choosing a project's rules."""

from dataclasses import replace
from typing import Any

from django import forms
from django.utils.translation import gettext_lazy as _

from projects.forms import rule_choices
from projects.forms.fields import (
    AreaField,
    CurrencyField,
    FloorsField,
    MoneyField,
    NumberField,
    use_currency,
)
from projects.rules import TERMS_OF_ANSWERS, RuleError, Rules


def _radios(label: Any, choices: Any, help_text: Any = "") -> forms.ChoiceField:
    return forms.ChoiceField(
        label=label, choices=choices, help_text=help_text, widget=forms.RadioSelect
    )


class RulesForm(forms.Form):
    """Starts from `rules`. A field that the caller removes keeps its value from them."""

    template_name = "projects/forms/rules.html"

    cap = _radios(
        _("The most that an owner pays"),
        rule_choices.caps,
        _("An apartment's own cap, set on its page, takes the place of this one."),
    )
    max_payment = MoneyField(label=_("The fixed cap"), required=False)
    min_added_area = AreaField(
        label=_("Added area, at least (m²)"),
        help_text=_("Leave it empty to promise nothing. With 0, nobody gets a smaller apartment."),
        required=False,
    )
    min_floors_up = FloorsField(
        label=_("Floors up, at least"),
        help_text=_("Leave it empty to promise nothing. With 0, nobody moves down."),
        required=False,
    )
    binding_plan = _radios(
        _("The plan that decides"),
        rule_choices.plans,
        _("Every run shows the plans side by side. Owners are told in advance which one binds."),
    )
    old_values = _radios(_("The value of the old apartments"), rule_choices.old_values)
    currency = CurrencyField()
    reference_price = MoneyField(
        label=_("Price of the apartment in the questions"),
        help_text=_("Owners say what this apartment would be worth with a balcony, and so on."),
    )
    price_per_sqm = MoneyField(
        label=_("Price per m²"),
        help_text=_("Used only for apartments that have no price of their own."),
        required=False,
    )
    high_floor = FloorsField(label=_("A high floor is this one or above"))
    low_floor = FloorsField(label=_("A low floor is this one or below"))
    model = _radios(_("How answers become values"), rule_choices.models)
    bound = NumberField(
        label=_("Limit on extreme answers"),
        help_text=_(
            "With 2, an owner's percentages together can at most double or halve a price. Answers "
            "that go further are all scaled down alike."
        ),
    )
    endowment = _radios(
        _("Adjustment for what owners already have"),
        rule_choices.endowments,
        _(
            "People may value what they own more highly (the endowment effect). The study behind "
            "Fairflat found no firm evidence of it, so the default changes little."
        ),
    )
    premiums = _radios(_("The size of that adjustment"), rule_choices.premiums)

    def __init__(self, data: Any = None, *, rules: Rules, **options: Any) -> None:
        initial = rules.to_json()
        if rules.max_payment in (None, "auto"):
            initial.update(cap=rules.max_payment or "none", max_payment=None)
        else:
            initial.update(cap="fixed")
        super().__init__(data, initial=initial, **options)
        self._rules = rules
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
        chosen = dict(self.cleaned_data)
        cap = chosen.pop("cap", "fixed")
        if cap != "fixed":
            chosen["max_payment"] = "auto" if cap == "auto" else None
        return replace(self._rules, **chosen)

    @property
    def method_needs_a_look(self) -> bool:
        """The folded part of the form opens when it holds an error or an unusual choice."""
        usual = Rules()
        return any(
            rule in self.errors or self.initial[rule] != getattr(usual, rule)
            for rule in ("model", "bound", "endowment", "premiums")
        )
