"""The small forms of the staff's steps."""

from typing import Any

from django import forms
from django.utils import timezone
from django.utils.translation import gettext_lazy as _


class ClosingDateForm(forms.Form):
    closes_at = forms.DateTimeField(
        label=_("Closing date"),
        required=False,
        widget=forms.DateTimeInput({"type": "datetime-local"}, format="%Y-%m-%dT%H:%M"),
    )

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self.fields["closes_at"].help_text = _(
            "The survey closes by itself at this time (%(zone)s). Leave it empty to close it "
            "yourself."
        ) % {"zone": timezone.get_current_timezone_name()}


class MailCodesForm(forms.Form):
    by_mail = forms.BooleanField(
        label=_("Also send the code by e-mail"),
        help_text=_("Managers can change addresses, so check that each is really the owner's."),
        required=False,
    )
