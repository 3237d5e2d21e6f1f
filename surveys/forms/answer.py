"""One question's form."""

from collections.abc import Callable
from typing import Any

from django import forms
from django.utils.translation import gettext_lazy as _

from config.i18n import figures
from projects.refusal import Refusal
from projects.rules import Rules
from surveys.questionnaire.sittings import Given
from surveys.questionnaire.typed_differences import difference_of, read_difference
from surveys.questionnaire.typed_prices import LARGEST_TYPED_THETA, Doubt, read_answer

DIRECTIONS = [
    ("more", _("More")),
    ("same", _("The same")),
    ("less", _("Less")),
    ("unknown", _("I don't know")),
]
HAS_CHOICES = [("yes", _("Yes")), ("no", _("No")), ("unsure", _("Not sure"))]
HAS_VALUES = {"yes": True, "no": False, "unsure": None}
HAS_NAMES = {value: name for name, value in HAS_VALUES.items()}


class AnswerForm(forms.Form):
    """Once valid it has `given`, unless there is a `doubt` to settle first."""

    direction = forms.ChoiceField(choices=DIRECTIONS, required=False)
    amount = forms.CharField(max_length=60, required=False)
    # The whole price, as the pages of release 1.0.0 post it.
    price = forms.CharField(max_length=60, required=False)
    has = forms.ChoiceField(
        choices=HAS_CHOICES,
        error_messages={"required": _("Choose “Yes”, “No” or “Not sure”.")},
    )
    # Her reply to a doubt, in percent.
    meant = forms.FloatField(min_value=-100, max_value=LARGEST_TYPED_THETA, required=False)

    def __init__(
        self, data: Any, rules: Rules, find_saved: Callable[[], Given | None], asks_has: bool = True
    ) -> None:
        """Her saved answer is looked up only when needed, and an ordinary save does not."""
        saved = find_saved() if data is None else None
        super().__init__(data, initial=_as_typed(saved, rules) if saved else {})
        self.rules, self.find_saved = rules, find_saved
        self.typed_in = "price" if "price" in self.data and "amount" not in self.data else "amount"
        if not asks_has:
            del self.fields["has"]
        self.doubt: Doubt | None = None
        self.theta: float | None = None

    def clean(self) -> None:
        if self.errors.keys() - {"has"}:
            return
        direction, typed = self.cleaned_data["direction"], self.cleaned_data[self.typed_in]
        if "meant" in self.data:
            self.theta = self.cleaned_data["meant"]
        elif not direction and not typed:
            self.add_error("direction", _("Choose one of these four."))
        else:
            try:
                self.theta = self._read(direction, typed)
            except Doubt as doubt:
                self.doubt = doubt
            except Refusal as refusal:
                self.add_error(self.typed_in, str(refusal))

    def _read(self, direction: str, typed: str) -> float | None:
        read = read_answer if self.typed_in == "price" else read_difference
        try:
            return read(direction, typed, self.rules, None)
        except Doubt:
            saved = self.find_saved()
            return read(direction, typed, self.rules, saved.theta if saved else None)

    @property
    def given(self) -> Given:
        return Given(self.theta, HAS_VALUES[self.cleaned_data.get("has", "unsure")])

    @property
    def typed(self) -> forms.BoundField:
        return self[self.typed_in]


def _as_typed(saved: Given, rules: Rules) -> dict[str, str]:
    typed = {"has": HAS_NAMES[saved.has]}
    if not saved.theta:
        return typed | {"direction": "unknown" if saved.theta is None else "same"}
    size = figures.number(abs(difference_of(saved.theta, rules)), rules.decimals)
    return typed | {"direction": "more" if saved.theta > 0 else "less", "amount": size}
