"""A signed paper or a refusal, and the majority."""

from django import forms
from django.core.validators import MaxValueValidator
from django.utils import timezone
from django.utils.translation import gettext_lazy as _

from allocation.closing.signatures import PAPER_KINDS
from projects.forms.fields import NumberField


class SignatureForm(forms.Form):
    publication = forms.IntegerField(widget=forms.HiddenInput)
    kind = forms.ChoiceField(
        label=_("What the owner did"),
        choices=[(kind.value, kind.label) for kind in PAPER_KINDS],
        widget=forms.RadioSelect,
    )
    dated = forms.DateField(
        label=_("Date"),
        initial=timezone.localdate,
        widget=forms.DateInput(attrs={"type": "date"}, format="%Y-%m-%d"),
    )


class MajorityForm(forms.Form):
    majority = NumberField(
        label=_("The majority needed, in per cent of the old apartments"),
        help_text=_("Leave it empty for two thirds."),
        positive=True,
        required=False,
        validators=[MaxValueValidator(100)],
    )
