"""A paper form, as staff type it in."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from typing import Any

from django import forms
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from config.i18n import figures
from projects.inputs import Comparison, OwnerAnswers
from projects.models import Owner
from projects.refusal import Refusal
from surveys.answers.replies import asks_limit
from surveys.forms.answer import HAS_CHOICES, HAS_NAMES, HAS_VALUES
from surveys.forms.limit import read_limit
from surveys.models import Answer, Reply
from surveys.questionnaire.pairs import paper_pairs, questions_of
from surveys.questionnaire.typed_differences import TINY_THETA, difference_of, read_amount
from surveys.questionnaire.typed_prices import USUAL_THETA, read_price, theta_of

THE_SAME = "="


class PaperForm(forms.Form):
    """Once valid it has `answers`.

    Each question has `amount_<key>` and `has_<key>`, each either-or question `choice_<number>`, and
    each old apartment `limit_<id>` and `no_limit_<id>`. Release 1.0.0 posts `price_<key>`.
    """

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
        project = owner.project
        self.rules, self.questions = project.rules, questions_of(project)
        self.answers = OwnerAnswers(owner=owner.key)
        self.has_unusual = False
        self.labels = {key: question.label for key, question in self.questions.items()}
        self.pairs = paper_pairs(project, self.questions)
        self.apartments = (
            [each.key for each in owner.apartments.all()] if asks_limit(project) else []
        )
        for key, label in self.labels.items():
            self.fields[self._typed_in(key)] = _amount_field(label)
            self.fields[f"has_{key}"] = forms.ChoiceField(
                choices=[("", "–"), *HAS_CHOICES],
                required=False,
                widget=forms.Select({"aria-label": _("Has it now: %(label)s") % {"label": label}}),
            )
        for number in range(1, len(self.pairs) + 1):
            self.fields[f"choice_{number}"] = forms.ChoiceField(
                label=_("Choice %(number)s") % {"number": number},
                choices=[("", "–"), *Reply.Choice.choices],
                required=False,
            )
        for key in self.apartments:
            label = _("Limit for apartment %(apartment)s") % {"apartment": key}
            self.fields[f"limit_{key}"] = _amount_field(label)
            self.fields[f"no_limit_{key}"] = forms.BooleanField(label=_("No limit"), required=False)
        for key, answer in earlier.items():
            self.initial[f"has_{key}"] = HAS_NAMES[answer.has]
            if answer.theta is not None:
                self.initial[f"amount_{key}"] = self._as_typed(answer.theta)

    def start_from(self, replies: Sequence[Comparison], limits: Mapping[str, float | None]) -> None:
        """Show the choices and limits that the same person typed in before."""
        left = list(replies)
        for number, pair in enumerate(self.pairs, 1):
            if left and pair.replied(left[0].choice) == left[0]:
                self.initial[f"choice_{number}"] = left.pop(0).choice
        for key, limit in limits.items():
            self.initial[f"no_limit_{key}"] = limit is None
            if limit is not None:
                self.initial[f"limit_{key}"] = figures.number(limit, self.rules.decimals)

    def rows(self) -> Iterator[tuple[forms.BoundField, forms.BoundField | None]]:
        for key, question in self.questions.items():
            yield self[self._typed_in(key)], self[f"has_{key}"] if question.at_present else None

    def choices(self) -> list[forms.BoundField]:
        return [self[f"choice_{number}"] for number in range(1, len(self.pairs) + 1)]

    def limits(self) -> list[tuple[forms.BoundField, forms.BoundField]]:
        return [(self[f"limit_{key}"], self[f"no_limit_{key}"]) for key in self.apartments]

    def clean(self) -> None:
        for key in self.labels:
            if (has := HAS_VALUES.get(self.cleaned_data.get(f"has_{key}", ""))) is not None:
                self.answers.has[key] = has
            if typed := self.cleaned_data.get(name := self._typed_in(key)):
                try:
                    self.answers.theta[key] = self._theta(typed, name.startswith("price_"))
                except Refusal as refusal:
                    self.add_error(name, str(refusal))
        for key in self.apartments:
            try:
                self.answers.limits.update(self._limit(key))
            except Refusal as refusal:
                self.add_error(f"limit_{key}", str(refusal))
        chosen = zip(
            self.pairs, (self.cleaned_data.get(f.name) for f in self.choices()), strict=True
        )
        replies = tuple(pair.replied(choice) for pair, choice in chosen if choice)
        self.answers = replace(self.answers, comparisons=replies)
        if not self.errors and self.answers == OwnerAnswers(owner=self.answers.owner):
            raise forms.ValidationError(_("There are no answers to enter."))

    def _typed_in(self, key: str) -> str:
        return f"price_{key}" if f"price_{key}" in self.data else f"amount_{key}"

    def _as_typed(self, theta: float) -> str:
        # A difference of half the price or more would be read back as a whole price.
        amount = difference_of(theta + (100 if theta >= 50 else 0), self.rules)
        return figures.number(amount, self.rules.decimals)

    def _limit(self, key: str) -> dict[str, float | None]:
        typed, is_lifted = (self.cleaned_data.get(f"{n}_{key}") for n in ("limit", "no_limit"))
        if typed and is_lifted:
            raise Refusal(_("Give an amount or tick “No limit”, but not both."))
        return {key: read_limit(typed, self.rules)} if typed else {key: None} if is_lifted else {}

    def _theta(self, typed: str, is_price: bool) -> float:
        if typed == THE_SAME:
            return 0.0
        amount = (read_price if is_price else read_amount)(typed, self.rules)
        if is_price or amount >= self.rules.reference_price / 2:
            theta, is_tiny = theta_of(amount, self.rules), False
        else:
            theta = 100 * amount / self.rules.reference_price
            is_tiny = 0 < abs(theta) < TINY_THETA
        if theta < -100:
            raise Refusal(_("A whole price cannot be negative."))
        if abs(theta) > USUAL_THETA or is_tiny:
            self.has_unusual = True
            if not self.cleaned_data.get("unusual"):
                if is_price:
                    text = _(
                        "This is %(percent)s. Is it the whole price, and not just the difference?"
                    )
                else:
                    text = _("This is %(percent)s of the price. Is that what the owner meant?")
                percent = figures.percent(theta, 3 if is_tiny else 1, signed=True)
                raise Refusal(text % {"percent": f"\u2066{percent}\u2069"})
        return theta


def _amount_field(label: str) -> forms.CharField:
    widget = forms.TextInput({"dir": "ltr", "autocomplete": "off"})
    return forms.CharField(label=label, max_length=60, required=False, widget=widget)
