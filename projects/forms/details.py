"""A project's name, language and managers."""

from django import forms
from django.conf import settings
from django.utils.translation import gettext_lazy as _

from projects.forms.fields import CurrencyField, TextField
from projects.forms.rule_fields import radios
from projects.rules import Rules
from projects.rules.valuation import PRICES
from projects.rules.ways import WAYS


class NameForm(forms.Form):
    name = TextField(
        label=_("Name"), help_text=_("Owners see it. The address usually serves."), max_length=200
    )


class DetailsForm(NameForm):
    language = forms.ChoiceField(
        label=_("Owners' language"),
        help_text=_("For their survey and messages. A single owner can have another."),
        choices=lambda: settings.LANGUAGES,
    )
    help_contact = TextField(
        label=_("Whom owners can ask for help"),
        help_text=_("A name and a phone number, shown on the owners' pages."),
        max_length=200,
        required=False,
    )


class WayForm(forms.Form):
    way = radios(WAYS, label=_("How to run the project"), required=False)


class NewProjectForm(WayForm, DetailsForm):
    field_order = ["name", "way", "prices"]
    prices = radios(PRICES.choices[::-1], label=_(PRICES.label), required=False)
    currency = CurrencyField(initial=Rules.currency)


class MemberForm(forms.Form):
    email = forms.EmailField(
        label=_("Add a manager by e-mail address"),
        help_text=_("They need an account, which an admin creates."),
    )
