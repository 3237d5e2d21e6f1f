"""Stating needs, for an owner or from her paper form."""

from collections.abc import Iterable
from typing import Any

from django import forms

from surveys.answers.needs import LONGEST_NOTE
from surveys.models import Need

TICKED = [(kind.value, kind.label) for kind in Need.Kind if kind != Need.Kind.OTHER]


class NeedsForm(forms.Form):
    """Once valid it has `notes`: each kind of need that she has, with her words for it."""

    needs = forms.MultipleChoiceField(choices=TICKED, required=False)
    other_need = forms.CharField(max_length=LONGEST_NOTE, required=False)

    def __init__(self, data: Any, stated: Iterable[Need] = ()) -> None:
        stated = list(stated)
        waiting = {need.kind: need.note for need in stated if need.status == Need.Status.WAITING}
        decided = {need.kind for need in stated} - waiting.keys()
        super().__init__(data, initial={"needs": list(waiting), "other_need": waiting.get("other")})
        self.open_kinds = [(kind, label) for kind, label in TICKED if kind not in decided]

    @property
    def notes(self) -> dict[str, str]:
        notes = dict.fromkeys(self.cleaned_data["needs"], "")
        if other := self.cleaned_data["other_need"]:
            notes[Need.Kind.OTHER.value] = other
        return notes
