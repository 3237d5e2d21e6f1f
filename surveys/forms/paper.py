"""A paper form, as staff type it in."""

from collections.abc import Iterator, Mapping
from typing import Any

from django import forms
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from config.i18n import figures
from projects.inputs import OwnerAnswers
from projects.models import Owner
from projects.refusal import Refusal
from surveys.forms.answer import HAS_CHOICES, HAS_NAMES, HAS_VALUES
from surveys.models import Answer
from surveys.questionnaire.typed_prices import USUAL_THETA, price_of, read_price, theta_of

THE_SAME = "="


class PaperForm(forms.Form):
    """For each question `price_<key>` and `has_<key>`. Once valid it has `answers`."""

    unusual = forms.BooleanField(
        label=gettext_lazy("I have checked the unusual prices with the owner"), required=False
    )
    replace_own = forms.BooleanField(
        label=gettext_lazy("Replace the answers that the owner gave through the link"),
        required=False,
    )
    reason = forms.CharField(
        label=gettext_lazy("Reason"),
        help_text=gettext_lazy("It goes in the log. Leave out answers and contact details."),
        max_length=1000,
        required=False,
    )

    def __init__(self, data: Any, owner: Owner, earlier: Mapping[str, Answer]) -> None:
        super().__init__(data)
        self.rules = owner.project.rules
        self.answers = OwnerAnswers(owner=owner.key)
        self.has_unusual = False
        self.labels = {each.key: each.label for each in owner.project.characteristics.all()}
        for key, label in self.labels.items():
            self.fields[f"price_{key}"] = forms.CharField(
                label=label,
                max_length=60,
                required=False,
                widget=forms.TextInput({"dir": "ltr", "autocomplete": "off"}),
            )
            self.fields[f"has_{key}"] = forms.ChoiceField(
                choices=[("", "–"), *HAS_CHOICES],
                required=False,
                widget=forms.Select({"aria-label": _("Has it now: %(label)s") % {"label": label}}),
            )
        for key, answer in earlier.items():
            self.initial[f"has_{key}"] = HAS_NAMES[answer.has]
            if answer.theta is not None:
                price = price_of(answer.theta, self.rules)
                self.initial[f"price_{key}"] = figures.number(price, self.rules.decimals)

    def rows(self) -> Iterator[tuple[forms.BoundField, forms.BoundField]]:
        return ((self[f"price_{key}"], self[f"has_{key}"]) for key in self.labels)

    def clean(self) -> None:
        for key in self.labels:
            if (has := HAS_VALUES.get(self.cleaned_data.get(f"has_{key}", ""))) is not None:
                self.answers.has[key] = has
            if typed := self.cleaned_data.get(f"price_{key}"):
                try:
                    self.answers.theta[key] = self._theta(typed)
                except Refusal as refusal:
                    self.add_error(f"price_{key}", str(refusal))
        if not (self.errors or self.answers.theta or self.answers.has):
            raise forms.ValidationError(_("There are no answers to enter."))

    def _theta(self, typed: str) -> float:
        if typed == THE_SAME:
            return 0.0
        theta = theta_of(read_price(typed, self.rules), self.rules)
        if theta < -100:
            raise Refusal(_("A whole price cannot be negative."))
        if abs(theta) > USUAL_THETA:
            self.has_unusual = True
            if not self.cleaned_data.get("unusual"):
                raise Refusal(
                    _("This is %(percent)s. Is it the whole price, and not just the difference?")
                    % {"percent": f"\u2066{figures.percent(theta, signed=True)}\u2069"}
                )
        return theta
