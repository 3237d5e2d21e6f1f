"""What a staged file would do to its project, and doing it once that is confirmed."""

import hashlib
import json
from abc import ABC, abstractmethod
from collections.abc import Iterable
from dataclasses import dataclass
from typing import Any, Literal, NamedTuple

from django.db import transaction
from django.utils.translation import gettext as _

from projects.accounts.models import User
from projects.models import Contact, Project, Upload
from projects.refusal import Refusal
from projects.spreadsheets import FileProblem, Reading, read_table
from projects.spreadsheets.conversion import in_file
from projects.spreadsheets.options import ROW_CHOICES
from projects.uploads.choices import lasting
from projects.uploads.staging import discard_upload

# The upload's choices that are the reader's options. Each kind of preview has others of its own.
READING_CHOICES = (
    "mapping",
    "blanks",
    "x_means",
    "sheet",
    "header_row",
    "encoding",
    "separator",
    "decimal",
    "units",
    *ROW_CHOICES,
)


class AlreadyUsed(Refusal):
    """The file was confirmed or discarded by an earlier request, such as a first click."""


class Difference(NamedTuple):
    field: str
    before: Any
    after: Any


@dataclass(frozen=True)
class Change:
    """What happens to one apartment, or to one owner's answers."""

    id: str
    action: Literal["add", "change", "remove"]
    differences: tuple[Difference, ...] = ()


class Preview(ABC):
    """Made without changing anything. `changes` is worked out only for a file that reads well."""

    # The choice, and its label, that a subclass offers about the rows in `disputed`.
    option: tuple[str, Any]

    def __init__(self, project: Project, upload: Upload) -> None:
        self.project, self.upload = project, upload
        self.problems: list[FileProblem] = []
        self.warnings: list[FileProblem] = []
        self.changes: list[Change] = []
        self.disputed: list[str] = []
        self.unchanged = 0
        self.needs_reason = False
        self.option_chosen = bool(upload.choices.get(self.option[0]))
        stored = self._digest()
        self.reading = self._read()
        # It differs as soon as the project or the choices do.
        self.fingerprint = _hashed([stored, self._other_state()])
        self._examine()
        self.problems.sort(key=lambda problem: problem.row or 0)
        self.warnings.sort(key=lambda warning: warning.row or 0)

    def confirm(self, actor: User, fingerprint: str, *, reason: str = "") -> None:
        """Save everything or nothing, once, and only what the preview with `fingerprint` showed."""
        with transaction.atomic():
            self.project.lock()
            if not discard_upload(self.upload):
                raise AlreadyUsed(_("This file has already been saved or discarded."))
            if (
                not fingerprint
                == self.fingerprint
                == _hashed([self._digest(), self._other_state()])
            ):
                raise Refusal(
                    _(
                        "Nothing was saved, because the project has changed since the preview. "
                        "Check the preview as it now stands, and confirm again."
                    )
                )
            if self.problems:
                raise Refusal(_("Nothing was saved, because the file has problems."))
            if self.changes:
                self._save(actor, reason)
            self.project.reading_choices[self.upload.kind] = lasting(self.upload.choices)
            self.project.save(update_fields=["reading_choices"])

    @property
    def is_read_as_before(self) -> bool:
        """Whether its choices are just those that the last file of its kind left."""
        choices = self.upload.choices
        return bool(choices) and choices == self.project.reading_choices.get(self.upload.kind)

    @abstractmethod
    def _read(self) -> Reading: ...

    @abstractmethod
    def _examine(self) -> None:
        """Compare the reading with the project, and fill in the preview."""

    @abstractmethod
    def _save(self, actor: User, reason: str) -> None: ...

    def _other_state(self) -> Any:
        """Whatever else the changes depend on, as it is now."""
        return None

    def _read_as(self, known: Iterable[str] = (), **options: Any) -> Reading:
        """Read with the project's characteristics, and with those `known` beside them."""
        names: dict[str, list[str]] = {key: [] for key in known}
        for each in self.project.characteristics.all():
            names[each.key] = [t["label"] for t in each.texts.values() if t.get("label")]
        choices = self.upload.choices
        reading = read_table(
            bytes(self.upload.content),
            self.upload.filename,
            self.upload.kind,
            currency=self.project.rules.currency,
            characteristics=names,
            **{name: choices[name] for name in READING_CHOICES if choices.get(name)},
            **options,
        )
        self.problems, self.warnings = list(reading.problems), list(reading.warnings)
        return reading

    def _located(self, problems: list[FileProblem]) -> list[FileProblem]:
        return in_file(self.reading, problems)

    def _digest(self) -> str:
        project = self.project
        tables = (
            project.characteristics.all(),
            project.old_apartments.all(),
            project.new_apartments.all(),
            project.owners.all(),
            Contact.objects.filter(owner__project=project),
        )
        stored = [list(table.order_by("pk").values_list()) for table in tables]
        standing = [project.status, project.revision, project.announced_rules]
        return _hashed([str(self.upload.pk), self.upload.choices, standing, stored])


def _hashed(values: Any) -> str:
    return hashlib.sha256(json.dumps(values, sort_keys=True).encode()).hexdigest()
