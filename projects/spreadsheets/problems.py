"""What is wrong with a file, and where."""

from collections.abc import Iterable
from dataclasses import dataclass, field
from typing import Any

from config.i18n.listing import some_of
from config.i18n.wording import gettext as _
from projects.spreadsheets.cells.text import shorten


@dataclass(frozen=True)
class FileProblem:
    """`row` is the number that a spreadsheet shows; None stands for a whole column or file."""

    row: int | None
    column: str | None
    message: str
    file: str = field(default="", kw_only=True)

    def __str__(self) -> str:
        place = [
            self.file,
            self.row and _("row %(row)s") % {"row": self.row},
            self.column and _("column “%(column)s”") % {"column": shorten(self.column)},
        ]
        where = ", ".join(part for part in place if part)
        return f"{where}: {self.message}" if where else self.message

    def to_json(self) -> dict[str, Any]:
        return {"row": self.row, "column": self.column, "message": self.message}


class BadInput(ValueError):
    """Input that cannot be used, with every problem that was found in it."""

    def __init__(self, problems: Iterable[FileProblem]) -> None:
        self.problems = list(problems)
        super().__init__(self.problems)

    def __str__(self) -> str:
        return "\n".join(map(str, self.problems))


def refusal(message: str, row: int | None = None) -> BadInput:
    """The error for a file that cannot be read any further."""
    return BadInput([FileProblem(row, None, message)])


def bad_cell(message: str, text: str, **details: object) -> ValueError:
    """The error for one cell, whose text the message quotes as `value`."""
    return ValueError(message % {"value": shorten(text), **details})


def listed(items: Iterable[object]) -> str:
    """The first few items, for a message."""
    return some_of([shorten(str(item)) for item in items])
