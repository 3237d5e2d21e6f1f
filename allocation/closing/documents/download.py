"""The lawyer's one download."""

import io
import zipfile
from collections.abc import Iterator
from dataclasses import replace

from django.utils import translation
from django.utils.translation import gettext as _

from allocation.closing.documents import pdf, sheets, tables
from allocation.closing.documents.closing_file import ClosingFile, read_closing_file
from config.i18n import dates
from projects.accounts.models import User
from projects.models import Project
from projects.spreadsheets import writing

# Typesetting holds a whole file in memory.
SHEETS_A_FILE, ROWS_A_FILE = 250, 2000


def closing_zip(project: Project, actor: User) -> bytes:
    """The tables are in the active language, and each owner's sheet in hers."""
    content = io.BytesIO()
    with zipfile.ZipFile(content, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, data in _files(read_closing_file(project, actor)):
            archive.writestr(name, data)
    return content.getvalue()


def _files(file: ClosingFile) -> Iterator[tuple[str, bytes]]:
    summary, fingerprints = tables.summary(file), tables.all_fingerprints(file)
    lists = [
        tables.final_table(file),
        tables.ledger(file),
        tables.acceptances(file),
        tables.objections(file),
        tables.amendments(file),
        tables.hand_overs(file),
    ]
    workbook = {each.title: (each.header, each.rows) for each in (summary, *lists, fingerprints)}
    yield "closing.xlsx", writing.to_xlsx(workbook, translation.get_language_bidi())
    yield from _numbered("closing", list(_table_pdfs(file, summary, lists, fingerprints)))
    yield from _numbered("sheets-to-sign", list(_sheet_pdfs(file)))
    yield "amendments.json", file.record


def _numbered(stem: str, contents: list[bytes]) -> Iterator[tuple[str, bytes]]:
    for number, content in enumerate(contents, 1):
        yield f"{stem}-{number:02}.pdf" if len(contents) > 1 else f"{stem}.pdf", content


def _sheet_pdfs(file: ClosingFile) -> Iterator[bytes]:
    for start in range(0, len(file.standings), SHEETS_A_FILE):
        rows = file.standings[start : start + SHEETS_A_FILE]
        yield pdf.to_pdf(file.project.name, [sheets.signature_sheet(file, row) for row in rows])


def _table_pdfs(
    file: ClosingFile, summary: pdf.Table, lists: list[pdf.Table], fingerprints: pdf.Table
) -> Iterator[bytes]:
    footer = " · ".join(map(pdf.isolated, (file.project.name, dates.day(file.log_entry.at))))
    front = [
        pdf.heading(_("Closing documents"), 1),
        pdf.facts(summary.rows, file.currency),
        pdf.paragraph(_("What changes hands is each deal's sum. The ledger shows how it arose.")),
        pdf.heading(fingerprints.title),
        pdf.facts(fingerprints.rows, file.currency),
        pdf.paragraph(sheets.what_the_proofs_cover()),
    ]
    for volume in _volumes(lists):
        blocks, none = [], pdf.paragraph(_("There are none."))
        for each in volume:
            blocks += [
                pdf.heading(each.title),
                pdf.table(each, file.currency) if each.rows else none,
            ]
        parts = [pdf.part(front, footer), pdf.part(blocks, footer, wide=True)]
        yield pdf.to_pdf(file.project.name, parts)


def _volumes(lists: list[pdf.Table]) -> list[list[pdf.Table]]:
    volumes: list[list[pdf.Table]] = [[]]
    for table in lists:
        for start in range(0, max(len(table.rows), 1), ROWS_A_FILE):
            piece = replace(table, rows=table.rows[start : start + ROWS_A_FILE])
            if sum(len(each.rows) for each in (*volumes[-1], piece)) > ROWS_A_FILE:
                volumes.append([])
            volumes[-1].append(piece)
    return volumes
