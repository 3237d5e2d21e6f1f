"""The forms of the staff's steps in a round."""

from typing import Any

from django import forms
from django.utils import timezone
from django.utils.translation import gettext_lazy as _

from allocation.rounds.counting import Replies
from allocation.rounds.limit_field import read_limit
from allocation.rounds.offer import LONGEST_LIST, Offer
from allocation.rounds.staff_entry import Entry
from config.i18n import figures
from projects.floor_plans.buildings import natural_order
from projects.forms.reason import LONGEST_REASON
from projects.refusal import Refusal

PLACES = [f"choice_{place}" for place in range(1, LONGEST_LIST + 1)]


def _reason_field(label: Any, help_text: Any, required: bool) -> forms.CharField:
    return forms.CharField(
        label=label,
        help_text=help_text,
        required=required,
        max_length=LONGEST_REASON,
        widget=forms.Textarea({"rows": 2, "dir": "auto"}),
    )


class DeadlineForm(forms.Form):
    closes_at = forms.DateTimeField(
        label=_("Deadline"),
        widget=forms.DateTimeInput({"type": "datetime-local"}, format="%Y-%m-%dT%H:%M"),
    )

    def __init__(self, *args: Any, is_extra: bool = False, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        zone = {"zone": timezone.get_current_timezone_name()}
        hint = _("The round closes by itself at this time (%(zone)s).")
        self.fields["closes_at"].help_text = hint % zone
        if is_extra:
            hint = _("This round was not announced. Give a reason; owners will see it.")
            self.fields["reason"] = _reason_field(_("Reason"), hint, required=True)


class PaperListForm(forms.Form):
    """For one old apartment. It starts from what this member of staff typed in, and no more."""

    pricing = forms.IntegerField(widget=forms.HiddenInput)

    def __init__(
        self, data: Any, offer: Offer, old: str, typed: Replies, has_own: bool, **options: Any
    ) -> None:
        super().__init__(data, **options)
        self.offer, self.old = offer, old
        keys = sorted((key for key in offer.priced if offer.may_take(old, key)), key=natural_order)
        earlier = (typed.lists[old].choices or []) if old in typed.lists else []
        for place, name in enumerate(PLACES):
            self.fields[name] = forms.ChoiceField(
                label=_("Choice %(place)s") % {"place": place + 1},
                choices=[("", "–"), *zip(keys, keys, strict=True)],
                initial=earlier[place] if place < len(earlier) else "",
                required=False,
            )
        stated = typed.limits.get(old)
        self.fields["limit"] = forms.CharField(
            label=_("The most that the owner could pay"),
            help_text=_("Leave it empty to keep the limit as it is."),
            initial="" if not stated or stated.limit is None else figures.number(stated.limit),
            required=False,
            max_length=40,
        )
        self.fields["no_limit"] = forms.BooleanField(
            label=_("No limit"), initial=bool(stated and stated.limit is None), required=False
        )
        if has_own:
            label = _("Replace what the owner saved through the link")
            self.fields["replace_own"] = forms.BooleanField(label=label, required=False)
            hint = _("It is needed only for replacing, and is kept for good.")
            self.fields["reason"] = _reason_field(_("Reason"), hint, required=False)

    def entry(self) -> Entry:
        data = self.cleaned_data
        if data["limit"] and data["no_limit"]:
            raise Refusal(_("Give an amount or tick “No limit”, but not both."))
        return Entry(
            apartment=self.old,
            choices=[data[name] for name in PLACES if data[name]],
            states_limit=bool(data["limit"] or data["no_limit"]),
            limit=read_limit(data["limit"], self.offer.rules) if data["limit"] else None,
        )
