"""What reading a file gives."""

from dataclasses import dataclass, field, replace
from typing import Any

from projects.spreadsheets.problems import FileProblem, place_of
from projects.spreadsheets.tables.fields import naming_field


@dataclass(frozen=True)
class Column:
    """`header` is unique in its file. `field` is None for a column that was not read."""

    header: str
    field: str | None
    samples: tuple[str, ...]
    index: int
    # What an unread column probably is.
    suggestion: str | None = None


@dataclass
class Reading:
    """A file's rows, and all that is wrong with them. A cell that cannot be read is None."""

    kind: str
    filename: str
    rows: list[dict[str, Any]] = field(default_factory=list)
    problems: list[FileProblem] = field(default_factory=list)
    warnings: list[FileProblem] = field(default_factory=list)
    columns: list[Column] = field(default_factory=list)
    sheets: list[str] = field(default_factory=list)
    sheet: str | None = None
    # All that were read as one table. `sheet` is the first of them.
    sheets_read: list[str] = field(default_factory=list)
    # The keys of the characteristics that have a column.
    characteristics: list[str] = field(default_factory=list)
    # The numeric columns that the rows have under `quantities`.
    quantities: list[str] = field(default_factory=list)
    # The keys for which `blanks`, or `x_means`, would settle problems.
    undecided_blanks: list[str] = field(default_factory=list)
    undecided_x: list[str] = field(default_factory=list)
    # The fields that she has said are to be read as they are written.
    settled_units: list[str] = field(default_factory=list)
    # The field that each finding about an absent column is about.
    missing: dict[FileProblem, str] = field(default_factory=dict)
    # What a column can be mapped to, each with its label.
    fields: dict[str, str] = field(default_factory=dict)

    def header(self, name: str) -> str | None:
        """The header of the column that was read as this field."""
        return next((column.header for column in self.columns if column.field == name), None)

    def reassign(self, column: Column, name: str | None) -> Column:
        """Read a column as another field, or as none, once its cells have shown what it is."""
        changed = replace(column, field=name)
        self.columns = [changed if each.index == column.index else each for each in self.columns]
        return changed

    def row_numbers(self) -> dict[str, int]:
        """Each id's row; in answers and values, each owner's."""
        naming = naming_field(self.kind)
        return {row[naming]: row["row"] for row in self.rows if row.get(naming) is not None}

    def to_json(self) -> dict[str, Any]:
        return {
            "rows": [row | place_of(row["row"]) for row in self.rows],
            "problems": [problem.to_json() for problem in self.problems],
            "warnings": [warning.to_json() for warning in self.warnings],
            "columns": [
                {"header": c.header, "field": c.field}
                | ({"suggestion": c.suggestion} if c.suggestion else {})
                for c in self.columns
            ],
            "sheets": self.sheets,
            "sheet": self.sheet,
        }
