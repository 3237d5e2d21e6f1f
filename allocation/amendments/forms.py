"""Proposing an amendment in two steps, and deciding on it."""

from decimal import Decimal
from typing import Any

from django import forms
from django.utils.translation import gettext_lazy as _

from allocation.amendments.deals import Holdings
from allocation.amendments.terms import Kind
from config.i18n import figures
from projects.floor_plans.buildings import natural_order
from projects.forms.fields import AreaField, MoneyField, use_currency
from projects.forms.reason import LONGEST_REASON
from projects.models import Owner

KEPT_FOR_GOOD = _("Owners see it, and it is kept for good. Leave personal details out of it.")


def _long_text(label: Any, **options: Any) -> forms.CharField:
    widget = forms.Textarea(attrs={"rows": 2, "dir": "auto"})
    return forms.CharField(
        label=label, help_text=KEPT_FOR_GOOD, max_length=LONGEST_REASON, widget=widget, **options
    )


class TermsForm(forms.Form):
    """It keeps only the fields that its kind needs."""

    old = forms.ChoiceField(label=_("Whose deal changes"))
    other = forms.ChoiceField(label=_("Swaps with"))
    new = forms.ChoiceField(label=_("The spare apartment"))
    area = AreaField(
        label=_("The area as built, in m² (optional)"),
        help_text=_("If the apartment came out smaller, Fairflat suggests an amount from it."),
        positive=True,
        required=False,
    )

    def __init__(self, data: Any, *, kind: str, held: Holdings, owners: dict[str, Owner]) -> None:
        super().__init__(data)
        text = _("%(owner)s: old apartment %(old)s, new apartment %(new)s")
        deals = [
            (old, text % {"owner": owners[old], "old": old, "new": held.deals[old].new})
            for old in sorted(held.deals, key=natural_order)
            if held.deals[old].new
        ]
        text = _("%(id)s: %(area)s m², floor %(floor)s")
        spare = [
            (a.id, text % {"id": a.id, "area": figures.number(a.area), "floor": a.floor})
            for a in held.spare
        ]
        for name, choices in (("old", deals), ("other", deals), ("new", spare)):
            self.fields[name].choices = [("", "–"), *choices]  # type: ignore[attr-defined]
        for name, its_kind in (("other", "swap"), ("new", "move"), ("area", "compensation")):
            if kind != its_kind:
                del self.fields[name]


class AmountForm(forms.Form):
    payer = forms.ChoiceField(label=_("Who pays"), widget=forms.RadioSelect)
    amount = MoneyField(label=_("Amount"), help_text=_("It is 0 if nobody pays."))
    note = _long_text(_("A note for the owners (optional)"), required=False)

    def __init__(
        self, data: Any, *, kind: str, parties: list[str], suggested: Decimal | None, currency: str
    ) -> None:
        """`parties` are the first deal's owner and her counterpart."""
        initial: dict[str, Any] = {"payer": "owner" if (suggested or 0) < 0 else "counterpart"}
        if suggested is not None or kind != Kind.COMPENSATION:
            initial["amount"] = abs(float(suggested or 0))
        super().__init__(data, initial=initial)
        use_currency(self, currency)
        text, (owner, counterpart) = _("%(payer)s pays %(payee)s"), parties
        self.fields["payer"].choices = [  # type: ignore[attr-defined]
            ("owner", text % {"payer": owner, "payee": counterpart}),
            ("counterpart", text % {"payer": counterpart, "payee": owner}),
        ]
        if kind in (Kind.WITHDRAWAL, Kind.COMPENSATION):
            del self.fields["payer"]
            self.fields["amount"].label = _("What the developer pays the owner")
            self.fields["amount"].help_text = ""


def received(amount: float, payer: str) -> Decimal:
    """What the first deal's owner receives, by a valid `AmountForm`."""
    return Decimal(str(amount)) * (-1 if payer == "owner" else 1)


class DecisionForm(forms.Form):
    reason = _long_text(_("Reason"))
