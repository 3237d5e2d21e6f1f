"""The organiser, and the terms of payments and objections."""

from typing import Any

from django import forms
from django.core.exceptions import ValidationError
from django.utils.translation import gettext_lazy as _

from projects.forms.fields import LONGEST_PHONE, TextField
from projects.models import Project
from projects.setup.terms import ORGANISER_FIELDS, TERM_FIELDS, stated_terms

USUAL_OBJECTION_DAYS = 21
FEWEST_PHONE_DIGITS = 4  # as in *2700


class TermsForm(forms.Form):
    """A field that a request leaves out keeps its value. A project with a way needs them all."""

    organiser = TextField(
        label=_("Organiser"),
        help_text=_("A company or committee that owners know."),
        max_length=200,
        required=False,
    )
    address = TextField(label=_("The building's address"), max_length=200, required=False)
    phone = TextField(
        label=_("Phone for owners"), max_length=LONGEST_PHONE, widget=forms.TelInput, required=False
    )
    payment_to = TextField(
        label=_("Payments go to"),
        help_text=_("Who collects them and pays them out, such as a lawyer's trust account."),
        max_length=200,
        required=False,
    )
    payment_due = TextField(
        label=_("Payments are due"),
        help_text=_("A date or an event, such as “on delivery of the keys”."),
        max_length=200,
        required=False,
    )
    payment_method = TextField(
        label=_("How to pay"),
        help_text=_("Such as “by bank transfer”."),
        max_length=300,
        required=False,
    )
    objection_days = forms.IntegerField(
        label=_("Days for objections"),
        help_text=_("Counted from the day that the result is published."),
        min_value=1,
        max_value=365,
        required=False,
    )

    def __init__(self, data: Any = None, *, project: Project, with_terms: bool = True) -> None:
        initial = stated_terms(project)
        if project.is_draft:
            initial["objection_days"] = project.objection_days or USUAL_OBJECTION_DAYS
        super().__init__(data, initial=initial)
        for name in list(self.fields):
            if (self.is_bound and name not in data) or (name in TERM_FIELDS and not with_terms):
                del self.fields[name]
            else:
                self.fields[name].required = bool(project.way)

    def clean_phone(self) -> str:
        phone = self.cleaned_data["phone"]
        if phone and sum(map(str.isdecimal, phone)) < FEWEST_PHONE_DIGITS:
            raise ValidationError(_("Enter a phone number, such as 03-555 0100."))
        return phone

    def organiser_fields(self) -> list[forms.BoundField]:
        return [field for field in self if field.name in ORGANISER_FIELDS]

    def term_fields(self) -> list[forms.BoundField]:
        return [field for field in self if field.name in TERM_FIELDS]
