"""Choosing a file, and settling how it is read."""

from typing import Any

from django import forms
from django.utils.translation import gettext_lazy as _

from projects.forms.fields import SPELLINGS
from projects.forms.reason import LONGEST_REASON
from projects.setup import characteristics
from projects.spreadsheets import Column
from projects.spreadsheets.options import EVERY_SHEET, ROW_CHOICES
from projects.spreadsheets.tables.fields import HAS
from projects.uploads.choices import remedy_key, with_remedy
from projects.uploads.preview import Preview

# When one of these changes, the columns are other columns.
LAYOUT = ("sheet", "header_row", "encoding", "separator")
MARKS = {
    "blanks": _("In the column “%(column)s”, an empty cell means"),
    "x_means": _("In the column “%(column)s”, an x means"),
}
LAST_HEADER_ROW = 10_000


class FileForm(forms.Form):
    file = forms.FileField(
        label=_("The file"),
        help_text=_("A spreadsheet (XLSX, XLS, ODS or CSV) of up to 20 MB."),
        widget=forms.FileInput(attrs={"accept": ".xlsx,.xlsm,.xls,.ods,.csv,.tsv,.txt,.md"}),
    )


def _way_out(label: Any, *choices: tuple[str, Any]) -> forms.ChoiceField:
    return forms.ChoiceField(
        label=label, choices=[("", _("Work it out")), *choices], required=False
    )


class PreviewForm(forms.Form):
    """One form holds the choices and the confirmation, so that no choice is quietly dropped."""

    fingerprint = forms.CharField(widget=forms.HiddenInput, required=False)
    remedy = forms.CharField(widget=forms.HiddenInput, required=False)
    reason = forms.CharField(
        label=_("Reason for this correction"),
        help_text=_("It is kept for good: leave personal details out of it."),
        max_length=LONGEST_REASON,
        widget=forms.Textarea(attrs={"rows": 2, "dir": "auto"}),
        required=False,
    )
    header_row = forms.IntegerField(
        label=_("The row with the headers"), min_value=1, max_value=LAST_HEADER_ROW, required=False
    )
    decimal = _way_out(_("Decimal mark"), (".", _("Point: 72.5")), (",", _("Comma: 72,5")))
    separator = _way_out(
        _("Separator (CSV)"), (",", _("Comma")), (";", _("Semicolon")), ("\t", _("Tab")), ("|", "|")
    )
    encoding = _way_out(
        _("Encoding (CSV)"),
        ("utf-8", "UTF-8"),
        ("utf-16", "UTF-16"),
        ("windows-1255", _("Hebrew (Windows-1255)")),
        ("windows-1252", _("Western (Windows-1252)")),
    )

    def __init__(self, data: Any = None, *, preview: Preview, reason: str = "") -> None:
        self.preview, reading, chosen = preview, preview.reading, preview.upload.choices
        initial = {**chosen, "fingerprint": preview.fingerprint, "reason": reason}
        super().__init__(data, initial=initial)
        self.fields[preview.option[0]] = forms.BooleanField(label=preview.option[1], required=False)
        if len(reading.sheets) > 1 or "sheet" in chosen:
            sheets = [(name, name) for name in reading.sheets]
            self.fields["sheet"] = _way_out(
                _("Sheet"), *sheets, (EVERY_SHEET, _("All, as one table"))
            )
        self.labels = self._labels()
        for column in reading.columns:
            self.fields[f"column_{column.index}"] = forms.ChoiceField(
                label=column.header,
                choices=[("", _("Ignore it")), *self.labels.items()],
                initial=column.field,
                required=False,
            )
        self._marks = {}
        for choice, keys in (
            ("blanks", reading.undecided_blanks),
            ("x_means", reading.undecided_x),
        ):
            settled = chosen.get(choice, {})
            for column in reading.columns:
                if column.field in keys or column.field in settled:
                    name = f"{choice}_{column.index}"
                    self._marks[name] = (choice, column.field)
                    self.fields[name] = forms.ChoiceField(
                        label=MARKS[choice] % {"column": column.header},
                        choices=[("no", _("No")), ("yes", _("Yes"))],
                        initial=SPELLINGS.get(settled.get(column.field)),
                        widget=forms.RadioSelect,
                        required=False,
                    )

    def _labels(self) -> dict[str, str]:
        """The reader knows a project's own characteristics only by their keys."""
        labels = dict(self.preview.reading.fields)
        for key, label in characteristics.labels(self.preview.project).items():
            if key in labels:
                labels[key] = label
            if HAS + key in labels:
                labels[HAS + key] = _("Has it now: %(label)s") % {"label": label}
        return labels

    def column_fields(self) -> list[tuple[Column, forms.BoundField]]:
        return [(each, self[f"column_{each.index}"]) for each in self.preview.reading.columns]

    def mark_fields(self) -> list[forms.BoundField]:
        """Those that are settled already. An open one is asked beside its problem."""
        return [self[name] for name in self._marks if self[name].initial]

    def option_field(self) -> forms.BoundField:
        return self[self.preview.option[0]]

    def choices(self) -> dict[str, Any]:
        """The upload's choices, as this form would have them."""
        data, before = self.cleaned_data, self.preview.upload.choices
        chosen: dict[str, Any] = {
            name: data.get(name) for name in (*LAYOUT, "decimal", self.preview.option[0])
        }
        chosen |= {name: before.get(name) for name in ROW_CHOICES}
        if all((chosen[name] or None) == before.get(name) for name in LAYOUT):
            chosen |= {name: dict(before.get(name, {})) for name in ("units", *MARKS)}
            chosen["mapping"] = before.get("mapping", {}) | {
                column.header: data[field.name]
                for column, field in self.column_fields()
                if field.name in self.data and data[field.name] != (column.field or "")
            }
            for name, (choice, key) in self._marks.items():
                if data[name]:
                    chosen[choice][key] = data[name] == "yes"
        chosen = {name: value for name, value in chosen.items() if value}
        findings = (*self.preview.problems, *self.preview.warnings) if data["remedy"] else ()
        offered = {remedy for finding in findings for remedy in finding.remedies}
        picked = next((each for each in offered if remedy_key(each) == data["remedy"]), None)
        return with_remedy(chosen, picked) if picked else chosen
