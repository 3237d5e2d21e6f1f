"""The most that an owner could pay, for each of her old apartments."""

from collections.abc import Iterator, Mapping
from typing import Any, NamedTuple

from django import forms
from django.utils.translation import gettext as _

from config.i18n import figures
from projects.refusal import Refusal
from projects.rules import LARGEST_AMOUNT, Rules
from projects.spreadsheets.cells.numbers import parse_amount
from surveys.answers.answering import Limit
from surveys.models import StatedLimit

Kind = StatedLimit.Kind


class LimitRow(NamedTuple):
    apartment: str
    kind: forms.BoundField
    amount: forms.BoundField


class LimitForm(forms.Form):
    """Has `kind_<id>` and `amount_<id>` for each old apartment. Once valid it has `limits`."""

    def __init__(
        self, data: Any, apartments: list[str], saved: Mapping[str, Limit], rules: Rules
    ) -> None:
        super().__init__(data, auto_id=False)
        self.apartments, self.saved, self.rules = apartments, saved, rules
        self.limits: dict[str, Limit] = {}
        for key in apartments:
            self.fields[f"kind_{key}"] = forms.ChoiceField(choices=Kind.choices, required=False)
            self.fields[f"amount_{key}"] = forms.CharField(max_length=60, required=False)
            if limit := saved.get(key):
                self.initial[f"kind_{key}"] = limit.kind
                if limit.amount is not None:
                    self.initial[f"amount_{key}"] = figures.number(limit.amount, rules.decimals)

    def rows(self) -> Iterator[LimitRow]:
        return (LimitRow(k, self[f"kind_{k}"], self[f"amount_{k}"]) for k in self.apartments)

    def clean(self) -> None:
        for key in self.apartments:
            if f"kind_{key}" in self.errors or f"amount_{key}" in self.errors:
                continue
            kind, typed = (self.cleaned_data[f"{part}_{key}"] for part in ("kind", "amount"))
            if not (kind or typed):
                self.add_error(f"kind_{key}", _("Choose one of these."))
                continue
            try:
                self.limits[key] = self._limit(key, kind or Kind.AMOUNT, typed)
            except Refusal as refusal:
                self.add_error(f"amount_{key}", str(refusal))

    def _limit(self, key: str, kind: str, typed: str) -> Limit:
        if kind == Kind.AMOUNT:
            return Limit(str(kind), read_limit(typed, self.rules))
        if typed and typed != self.initial.get(f"amount_{key}"):
            raise Refusal(_("You typed an amount too. Choose “Up to an amount”, or clear it."))
        return Limit(kind)


def read_limit(typed: str, rules: Rules) -> float:
    try:
        amount = parse_amount(typed, rules.currency)
    except ValueError as error:
        raise Refusal(str(error)) from error
    if amount < 0:
        raise Refusal(_("A limit cannot be below zero. Type 0 if you cannot pay anything."))
    if amount > LARGEST_AMOUNT:
        raise Refusal(_("This number is too large."))
    return round(amount, rules.decimals) + 0.0
