"""Small files for the reader's tests."""

import argparse
import io
import shlex
import zipfile

from openpyxl import Workbook

from projects.spreadsheets import add_reading_options, read_table, reading_options

HEADER = ["id", "area", "floor", "rooms", "price"]
PLAIN = {"id": "1", "area": "70", "floor": "2", "rooms": "3", "price": "2000000"}


def read(content, kind="old", **options):
    content = content.encode() if isinstance(content, str) else content
    return read_table(content, "table", kind, **options)


def read_column(name, cells, kind="old", **options):
    """Sound apartments, but for one column that has these cells."""
    rows = [{**PLAIN, "id": str(number), name: cell} for number, cell in enumerate(cells, 1)]
    lines = ["\t".join(rows[0]), *("\t".join(row.values()) for row in rows)]
    return read("\n".join(lines), kind, **options)


def column(reading, name):
    return [row[name] if name in row else row["characteristics"][name] for row in reading.rows]


def places(problems):
    return [(problem.row, problem.column) for problem in problems]


def workbook(rows, title="Sheet"):
    book = Workbook()
    book.active.title = title
    for row in rows:
        book.active.append(row)
    return book


def add_sheet(book, title, rows):
    sheet = book.create_sheet(title)
    for row in rows:
        sheet.append(row)
    return sheet


def saved(book):
    content = io.BytesIO()
    book.save(content)
    return content.getvalue()


def rewritten(content, old, new):
    """The workbook with a piece of its XML replaced, as another program would have written it."""
    result = io.BytesIO()
    with zipfile.ZipFile(io.BytesIO(content)) as source, zipfile.ZipFile(result, "w") as target:
        parts = {name: source.read(name) for name in source.namelist()}
        assert any(old in part for part in parts.values())
        for name, part in parts.items():
            target.writestr(name, part.replace(old, new))
    return result.getvalue()


def pasted(finding, which=0):
    """The reader's options that a remedy's flags give, once they are pasted into a command."""
    parser = argparse.ArgumentParser()
    add_reading_options(parser)
    options = reading_options(parser.parse_args(shlex.split(finding.remedies[which].flags)))
    if "sheet" in options:
        (options["sheet"],) = options["sheet"].values()
    return options


def messages(findings):
    return " ".join(finding.message for finding in findings)
