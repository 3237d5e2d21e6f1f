"""The short texts and choices that go with a launch, a decision or an objection."""

from typing import Any

from django import forms
from django.utils import timezone
from django.utils.translation import gettext_lazy as _

from allocation.models import Run
from projects.models import Owner, Project
from projects.rules.sentences import PLAN_NAMES
from surveys.roster import surveyed_owners

LONGEST_TEXT = 5000


def _text(label: Any, **options: Any) -> forms.CharField:
    widget = forms.Textarea(attrs={"rows": 4, "dir": "auto"})
    return forms.CharField(label=label, max_length=LONGEST_TEXT, widget=widget, **options)


class LaunchForm(forms.Form):
    search = forms.BooleanField(
        label=_("Also search for less envy"),
        help_text=_("It adds a third plan, and may take a minute or more. You can cancel it."),
        required=False,
    )
    idempotency_key = forms.CharField(max_length=200, required=False, widget=forms.HiddenInput)


class SubmitForm(forms.Form):
    note = _text(_("A note for the admin (optional)"), required=False)


class ReturnForm(forms.Form):
    comment = _text(_("What the manager should change"))


class PublishForm(forms.Form):
    plan = forms.ChoiceField(label=_("The plan to publish"), widget=forms.RadioSelect)
    reason = _text(
        _("Reason, for the owners"),
        help_text=_("Needed if you depart from the announced rules or replace a published result."),
        required=False,
    )

    def __init__(self, data: Any = None, *, run: Run) -> None:
        announced = run.project.survey.rules.binding_plan
        super().__init__(data, initial={"plan": announced})
        plan: Any = self.fields["plan"]
        plan.choices = [
            (key, _("%(plan)s (as announced)") % {"plan": name} if key == announced else name)
            for key, name in PLAN_NAMES.items()
            if key in run.outcome.result["plans"]
        ]


class AcceptanceForm(forms.Form):
    publication = forms.IntegerField(widget=forms.HiddenInput)


class ObjectionForm(AcceptanceForm):
    text = _text(_("What do you object to, and why?"))


class PaperObjectionForm(forms.Form):
    owner = forms.ModelChoiceField(Owner.objects.none(), label=_("Owner"))
    received_on = forms.DateField(
        label=_("The day that the paper came"),
        widget=forms.DateInput({"type": "date"}, format="%Y-%m-%d"),
        initial=timezone.localdate,
    )
    text = _text(_("The owner's words"))

    def __init__(self, data: Any = None, *, project: Project) -> None:
        super().__init__(data)
        owner: Any = self.fields["owner"]
        owner.queryset = surveyed_owners(project)
        owner.label_from_instance = lambda each: " · ".join(filter(None, [each.key, each.name]))


class ReplyForm(forms.Form):
    text = _text(_("Your reply"))
