"""An owner, a contact, and the next owner of an apartment."""

from typing import Any

from django import forms
from django.conf import settings
from django.utils.translation import gettext_lazy as _

from projects.forms.fields import EmailField, IdField, PhoneField, TextField
from projects.forms.reason import ReasonForm
from projects.spreadsheets.limits import LONGEST_TEXT


def _name() -> TextField:
    return TextField(label=_("Name"), max_length=LONGEST_TEXT, required=False)


class OwnerForm(forms.Form):
    name = _name()
    language = forms.ChoiceField(
        label=_("Language"),
        choices=lambda: [("", _("The project's language")), *settings.LANGUAGES],
        required=False,
    )


class ContactForm(forms.Form):
    name = _name()
    email = EmailField(required=False)
    phone = PhoneField(required=False)


class HandOverForm(ReasonForm):
    owner = IdField(
        label=_("The next owner's id"),
        help_text=_("Make up a new id, or give that of an owner who is already in the project."),
    )
    name = _name()
    email = EmailField(required=False)
    phone = PhoneField(required=False)

    def __init__(self, data: Any = None, **options: Any) -> None:
        super().__init__(data, **options)
        if self.project.published_at:
            self.fields["reason"].label = _("Reason")
            self.fields["reason"].help_text = _(
                "Such as a sale or an inheritance. It is kept for good, so leave personal "
                "details out of it."
            )
