"""A file of answers that were gathered elsewhere. Its preview never shows a stored answer."""

from dataclasses import replace

from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from config.i18n.listing import some_of
from projects.accounts.models import User
from projects.spreadsheets import FileProblem, Reading, owner_answers, unknown_owners
from projects.uploads.preview import Change, Preview
from surveys.answers.staff_entry import (
    LARGEST_THETA,
    answered_themselves,
    enter_answers,
    staff_entered,
)
from surveys.models import Answer
from surveys.roster import surveyed_owners


class AnswerPreview(Preview):
    option = ("replace_own", gettext_lazy("Replace the answers that these owners gave themselves"))

    def _read(self) -> Reading:
        return self._read_as()

    def _examine(self) -> None:
        reading, rows = self.reading, self.reading.row_numbers()
        owners = set(surveyed_owners(self.project).values_list("key", flat=True))
        self.problems += self._located(unknown_owners(rows, owners, rows) + self._too_large())
        if self.project.is_draft:
            self.problems.append(
                FileProblem(None, None, _("Open the survey before entering answers."))
            )
        if self.problems:
            return
        themselves, by_staff = map(set, self._other_state())
        for row in reading.rows:
            owner = row["owner"]
            if not (row["theta"] or row["has"]):
                text = _("%(owner)s has no answers here, so the row is left out.")
                self.warnings.append(FileProblem(row["row"], None, text % {"owner": owner}))
                continue
            if owner in themselves:
                self.disputed.append(owner)
            if owner not in themselves or self.option_chosen:
                replaces = owner in themselves or owner in by_staff
                self.changes.append(Change(owner, "change" if replaces else "add"))
        self.changes.sort(key=lambda change: change.action == "add")
        self.needs_reason = bool(self.changes) and (
            self.project.has_closed or (self.option_chosen and bool(self.disputed))
        )
        self._warn_of_unanswered()

    def _too_large(self) -> list[FileProblem]:
        return [
            FileProblem(row["row"], key, _("This number is too large."))
            for row in self.reading.rows
            for key, theta in row["theta"].items()
            if theta is not None and abs(theta) > LARGEST_THETA
        ]

    def _warn_of_unanswered(self) -> None:
        asked = self.project.characteristics.exclude(key__in=self.reading.characteristics)
        if labels := [characteristic.label for characteristic in asked]:
            text = _(
                "The file has no column for: %(labels)s. A row is an owner's whole response, so "
                "these count as not answered, even where they were answered before."
            )
            self.warnings.append(FileProblem(None, None, text % {"labels": some_of(labels)}))

    def _other_state(self) -> list[list[str]]:
        """The file's owners who have answered themselves, and those for whom staff have."""
        in_file = self.reading.row_numbers().keys()
        return [
            sorted(in_file & set(who(self.project))) for who in (answered_themselves, staff_entered)
        ]

    def _save(self, actor: User, reason: str) -> None:
        entered = {change.id for change in self.changes}
        rows = [row for row in self.reading.rows if row["owner"] in entered]
        enter_answers(
            self.project,
            actor,
            owner_answers(replace(self.reading, rows=rows)),
            source=Answer.Source.FILE,
            reason=reason,
            replace_own=self.option_chosen,
        )
