"""Numbers and tables as plain text."""

import unicodedata
from collections.abc import Sequence
from decimal import Decimal


def printable(text: str) -> str:
    """Control characters spelt out, so that a cell of a file cannot drive the terminal."""
    return "".join(
        repr(letter)[1:-1] if unicodedata.category(letter) == "Cc" else letter for letter in text
    )


def money(value: float | str, decimals: int) -> str:
    return f"{Decimal(value):z,.{decimals}f}"


def table(rows: Sequence[Sequence[str]], text_columns: int = 1) -> str:
    """The first row is the heading. Columns after the first `text_columns` are set right."""
    cells = [[printable(cell) for cell in row] for row in rows]
    widths = [max(map(len, column)) for column in zip(*cells, strict=True)]
    cells.insert(1, ["-" * width for width in widths])
    return "\n".join(
        "  ".join(
            cell.ljust(width) if column < text_columns else cell.rjust(width)
            for column, (cell, width) in enumerate(zip(row, widths, strict=True))
        ).rstrip()
        for row in cells
    )
