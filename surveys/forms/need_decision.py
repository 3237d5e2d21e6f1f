"""Staff's decision on a need."""

from collections.abc import Mapping
from typing import Any, cast

from django import forms
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from projects.forms.fields import TextField
from surveys.answers.needs import LONGEST_NOTE
from surveys.models import Need


class DecisionForm(forms.Form):
    """What staff make of a need. `promise` is requires:<key>, pinned, met or declined."""

    promise = forms.ChoiceField(label=gettext_lazy("Decision"), widget=forms.RadioSelect)
    apartment = forms.ChoiceField(label=gettext_lazy("For the old apartment"), required=False)
    pinned = TextField(
        label=gettext_lazy("The new apartment's id, if you promise one"),
        max_length=100,
        required=False,
    )
    reply = TextField(
        label=gettext_lazy("A word to the owner"),
        help_text=gettext_lazy(
            "Needed if you decline. Say nothing of the new apartments while they are sealed."
        ),
        max_length=LONGEST_NOTE,
        required=False,
    )

    def __init__(self, data: Any, need: Need, promisable: Mapping[str, str]) -> None:
        super().__init__(data)
        required = [
            (f"requires:{key}", _("Promise an apartment with this: %(label)s") % {"label": label})
            for key, label in promisable.items()
        ]
        cast(forms.ChoiceField, self.fields["promise"]).choices = [
            *required,
            ("pinned", _("Promise one particular new apartment")),
            ("met", _("Confirm it: every new apartment meets this need")),
            ("declined", _("Decline it")),
        ]
        hers = [(each.key, each.key) for each in need.owner.apartments.all()]
        cast(forms.ChoiceField, self.fields["apartment"]).choices = hers
        if len(hers) == 1:
            del self.fields["apartment"]

    def clean(self) -> None:
        promise, pinned = self.cleaned_data.get("promise"), self.cleaned_data.get("pinned")
        if promise and (promise == "pinned") != bool(pinned):
            self.add_error("pinned", _("Give an id if, and only if, you promise one apartment."))
