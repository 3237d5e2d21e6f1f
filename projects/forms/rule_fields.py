"""A form field for each rule, made from its definition."""

from collections.abc import Collection, Sequence
from functools import partial
from typing import Any

from django import forms
from django.utils.html import format_html
from django.utils.translation import gettext, gettext_lazy

from projects.forms.fields import AreaField, CurrencyField, FloorsField, MoneyField, NumberField
from projects.rules import DEFINITIONS, parse_steps
from projects.rules.definition import Choice


class StepsField(forms.Field):
    def prepare_value(self, value: Any) -> Any:
        if isinstance(value, dict):
            return ", ".join(f"{column}={step:.15g}" for column, step in value.items())
        return value

    def to_python(self, value: Any) -> dict[str, float]:
        try:
            return value if isinstance(value, dict) else parse_steps(value or "")
        except ValueError as error:
            raise forms.ValidationError(str(error)) from None


class SwitchField(forms.BooleanField):
    """Two buttons, since a box that is not ticked would look like a field that was not sent."""

    widget = forms.RadioSelect(choices=[(False, gettext_lazy("No")), (True, gettext_lazy("Yes"))])


FIELDS: dict[str, type[forms.Field]] = {
    "switch": SwitchField,
    "number": NumberField,
    "count": forms.IntegerField,
    "money": MoneyField,
    "area": AreaField,
    "floors": FloorsField,
    "steps": StepsField,
}


def rule_fields(optional: Collection[str]) -> dict[str, forms.Field]:
    made: dict[str, forms.Field] = {}
    for name, rule in DEFINITIONS.items():
        options: dict[str, Any] = {
            "label": gettext_lazy(rule.label),
            "help_text": gettext_lazy(rule.help) if rule.help else "",
            "required": rule.default is not None and name not in optional,
        }
        if rule.kind == "cap":
            made["cap"] = radios(rule.choices, **options | {"required": True})
            made[name] = MoneyField(label=gettext_lazy("The fixed cap"), required=False)
        elif rule.kind == "choice":
            made[name] = radios(rule.choices, **options)
        elif rule.kind == "currency":
            made[name] = CurrencyField()
        else:
            made[name] = FIELDS[rule.kind](**options)
    return made


def radios(choices: Sequence[Choice], **options: Any) -> forms.ChoiceField:
    explained = partial(_explained, choices)
    return forms.ChoiceField(choices=explained, widget=forms.RadioSelect, **options)


def _explained(choices: Sequence[Choice]) -> list[tuple[str, str]]:
    layout = '<span><strong>{}</strong><br><span class="hint">{}</span></span>'
    return [
        (choice.key, format_html(layout, gettext(choice.name), gettext(choice.explanation)))
        for choice in choices
    ]
