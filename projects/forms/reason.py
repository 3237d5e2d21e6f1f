"""The reason that a correction needs."""

from typing import Any

from django import forms
from django.utils.translation import gettext_lazy as _

from projects.models import Project

LONGEST_REASON = 1000


class ReasonForm(forms.Form):
    """Asks for a reason, after any other fields, once the project's survey has opened."""

    def __init__(self, data: Any = None, *, project: Project, **options: Any) -> None:
        super().__init__(data, **options)
        self.project = project
        if not project.is_draft:
            self.fields["reason"] = forms.CharField(
                label=_("Reason for this correction"),
                help_text=_(
                    "The survey has opened, so this is a correction. Earlier runs become stale, "
                    "and the reason is kept for good: leave personal details out of it."
                ),
                max_length=LONGEST_REASON,
                widget=forms.Textarea(attrs={"rows": 2, "dir": "auto"}),
            )
