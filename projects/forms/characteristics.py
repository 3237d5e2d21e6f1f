"""Picking characteristics, and wording a project's own."""

import re
from typing import Any

from django import forms
from django.conf import settings
from django.utils.translation import gettext as _

from projects import catalogue
from projects.forms.fields import TextField
from projects.forms.reason import ReasonForm
from projects.models import Characteristic, Project
from projects.rules import Rules
from projects.setup.characteristics import Texts
from projects.setup.differences import pickable

LONGEST_KEY = LONGEST_LABEL = 60
LONGEST_QUESTION = 400
PARTS = ("label", "question")


class PickForm(forms.Form):
    keys = forms.MultipleChoiceField(
        choices=[(key, key) for key in catalogue.BUILT_IN], required=False
    )

    def __init__(self, *args: Any, rules: Rules | None = None, **options: Any) -> None:
        super().__init__(*args, **options)
        if rules:
            choices = [(key, key) for key in pickable(rules)]
            self.fields["keys"] = forms.MultipleChoiceField(choices=choices, required=False)


class OwnCharacteristicForm(ReasonForm):
    """Has the fields `label_<language>` and `question_<language>` for each of the site's."""

    def __init__(
        self, data: Any = None, *, project: Project, characteristic: Characteristic | None = None
    ) -> None:
        super().__init__(data, project=project)
        texts = characteristic.texts if characteristic else {}
        self.languages = sorted(settings.LANGUAGES, key=lambda pair: pair[0] != project.language)
        for code, _name in self.languages:
            self.fields[f"label_{code}"] = TextField(
                label=_("Name"),
                help_text=_("For example: Sea view."),
                max_length=LONGEST_LABEL,
                initial=texts.get(code, {}).get("label"),
                required=False,
            )
            self.fields[f"question_{code}"] = TextField(
                label=_("The question"),
                help_text=_(
                    "The owner first pictures an apartment without it. Describe the change, for "
                    "example: “Now give it a view of the sea from the living room.” The survey "
                    "then asks what it would be worth."
                ),
                max_length=LONGEST_QUESTION,
                initial=texts.get(code, {}).get("question"),
                widget=forms.Textarea(attrs={"rows": 3, "dir": "auto"}),
                required=False,
            )
        if characteristic is None:
            self.fields["key"] = TextField(
                label=_("Column name in spreadsheets"),
                help_text=_("Leave it empty to use the name."),
                max_length=LONGEST_KEY,
                required=False,
            )

    def by_language(self) -> list[tuple[str, list[forms.BoundField]]]:
        return [(name, [self[f"{p}_{code}"] for p in PARTS]) for code, name in self.languages]

    def texts(self) -> Texts:
        written = {
            code: {part: self.cleaned_data.get(f"{part}_{code}", "") for part in PARTS}
            for code, _name in self.languages
        }
        return {code: wording for code, wording in written.items() if any(wording.values())}

    def clean(self) -> None:
        names = [wording["label"] for wording in self.texts().values() if wording["label"]]
        if self.errors:
            return
        if not names:
            self.add_error(f"label_{self.languages[0][0]}", _("Give it a name."))
        elif "key" in self.fields:
            words = re.findall(r"[^\W_]+", (self.cleaned_data["key"] or names[0]).lower())
            self.cleaned_data["key"] = "_".join(words)[:LONGEST_KEY]
            if not words:
                self.add_error("key", _("A column name needs letters or digits."))
