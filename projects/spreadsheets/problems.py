"""What is wrong with a file, and where."""

import re
import shlex
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from typing import Any

from config.i18n.listing import some_of
from config.i18n.wording import gettext as _
from projects.spreadsheets.cells.text import shorten

_ROWS_A_SHEET = 10_000_000
# A problem that comes this often is told once, with its rows.
_OFTEN = 4
_FLAGS = {"mapping": "map", "blanks": "blank", "units": "unit"}
_WORDS = {True: "yes", False: "no", ".": "point", ",": "comma"}


class SheetRow(int):
    """A row of one of several sheets. As a number it is unique, and sorts sheet by sheet."""

    sheet: str

    @classmethod
    def on(cls, sheet: str, place: int, row: int) -> "SheetRow":
        number = cls(place * _ROWS_A_SHEET + row)
        number.sheet = sheet
        return number

    def __str__(self) -> str:
        return f"{self % _ROWS_A_SHEET} ({shorten(self.sheet)})"


def place_of(row: int | None) -> dict[str, Any]:
    """The number that a spreadsheet shows and, if several sheets were read, the sheet."""
    if isinstance(row, SheetRow):
        return {"row": row % _ROWS_A_SHEET, "sheet": row.sheet}
    return {"row": row}


@dataclass(frozen=True)
class Remedy:
    """One way to settle a problem without editing the file. `choices` are the reader's options."""

    label: str
    choices: Mapping[str, Any] = field(hash=False)
    # The kind of file that its flags are for, where they would harm a run's other files.
    only_for: str = ""

    @property
    def flags(self) -> str:
        words = []
        for option, chosen in self.choices.items():
            flag = "--" + _FLAGS.get(option, option).replace("_", "-")
            if isinstance(chosen, Mapping):
                scope = self.only_for and f"{self.only_for}:"
                values = [f"{scope}{key}={_WORDS.get(v, v)}" for key, v in chosen.items()]
            elif option == "sheet":
                values = [f"{self.only_for}={chosen}" if self.only_for else chosen]
            else:
                values = [_WORDS.get(chosen, chosen)]
            words += [f"{flag}{'=' if v[0] == '-' else ' '}{shlex.quote(v)}" for v in values]
        return " ".join(words)

    def to_json(self) -> dict[str, Any]:
        return {"label": self.label, "choices": dict(self.choices), "flags": self.flags}


@dataclass(frozen=True)
class FileProblem:
    """`row` is the number that a spreadsheet shows; None stands for a whole column or file."""

    row: int | None
    column: str | None
    message: str
    file: str = field(default="", kw_only=True)
    remedies: tuple[Remedy, ...] = field(default=(), kw_only=True, compare=False)

    def __str__(self) -> str:
        place = [
            self.file,
            self.row and _("row %(row)s") % {"row": self.row},
            self.column and _("column “%(column)s”") % {"column": shorten(self.column)},
        ]
        where = ", ".join(part for part in place if part)
        return f"{where}: {self.message}" if where else self.message

    def to_json(self) -> dict[str, Any]:
        found = {**place_of(self.row), "column": self.column, "message": self.message}
        remedies = [remedy.to_json() for remedy in self.remedies]
        return found | {"remedies": remedies} if remedies else found


@dataclass(frozen=True)
class Finding:
    """A problem, and the further rows that have the same one."""

    first: FileProblem
    more_rows: tuple[int, ...] = ()

    @property
    def repeats(self) -> str:
        if not self.more_rows:
            return ""
        message = _("The same holds for these rows: %(rows)s.")
        return message % {"rows": listed(self.more_rows)}

    def __str__(self) -> str:
        remedies = [f"  {remedy.label}: {remedy.flags}" for remedy in self.first.remedies]
        return "\n".join([f"{self.first} {self.repeats}".rstrip(), *remedies])


def grouped(problems: Iterable[FileProblem]) -> list[Finding]:
    """Those that differ only in their row and their value are one finding, if they are many."""
    alike: dict[Any, list[FileProblem]] = {}
    keyed = []
    for problem in problems:
        pattern = re.sub(r"“[^”]*”|[0-9][0-9,.]*", "", problem.message)
        key = (problem.file, problem.column, pattern if problem.row else problem.message)
        alike.setdefault(key, []).append(problem)
        keyed.append((problem, alike[key]))
    findings = []
    for problem, group in keyed:
        rows = {each.row: None for each in group[1:]} if problem is group[0] else {}
        is_one = (len(group) >= _OFTEN or group[0].remedies) and group[0].row != group[-1].row
        if not is_one:
            findings.append(Finding(problem))
        elif problem is group[0]:
            findings.append(Finding(problem, tuple(row for row in rows if row)))
    return findings


class BadInput(ValueError):
    """Input that cannot be used, with every problem that was found in it."""

    def __init__(self, problems: Iterable[FileProblem]) -> None:
        self.problems = list(problems)
        super().__init__(self.problems)

    def __str__(self) -> str:
        return "\n".join(map(str, grouped(self.problems)))


def refusal(message: str, row: int | None = None) -> BadInput:
    """The error for a file that cannot be read any further."""
    return BadInput([FileProblem(row, None, message)])


def bad_cell(message: str, text: str, **details: object) -> ValueError:
    """The error for one cell, whose text the message quotes as `value`."""
    return ValueError(message % {"value": shorten(text), **details})


def listed(items: Iterable[object]) -> str:
    """The first few items, for a message."""
    return some_of([shorten(str(item)) for item in items])
