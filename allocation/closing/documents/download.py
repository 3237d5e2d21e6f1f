"""The lawyer's one download."""

import io
import zipfile
from collections.abc import Iterator

from django.utils import translation
from django.utils.translation import gettext as _

from allocation.closing.documents import pdf, sheets, tables
from allocation.closing.documents.closing_file import ClosingFile, read_closing_file
from config.i18n import dates
from projects.accounts.models import User
from projects.models import Project
from projects.spreadsheets import writing

# Typesetting holds a whole file in memory, and an office printer takes a ream at most.
SHEETS_A_FILE = 250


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
    yield "closing.pdf", _tables_pdf(file, summary, lists, fingerprints)
    batches = range(0, len(file.standings), SHEETS_A_FILE)
    for number, start in enumerate(batches, 1):
        rows = file.standings[start : start + SHEETS_A_FILE]
        name = f"sheets-to-sign-{number:02}.pdf" if len(batches) > 1 else "sheets-to-sign.pdf"
        yield name, pdf.to_pdf(file.project.name, [sheets.signature_sheet(file, r) for r in rows])
    yield "amendments.json", file.record


def _tables_pdf(
    file: ClosingFile, summary: pdf.Table, lists: list[pdf.Table], fingerprints: pdf.Table
) -> bytes:
    footer = " · ".join(map(pdf.isolated, (file.project.name, dates.day(file.log_entry.at))))
    front = [
        pdf.heading(_("Closing documents"), 1),
        pdf.facts(summary.rows, file.currency),
        pdf.paragraph(_("What changes hands is each deal's sum. The ledger shows how it arose.")),
        pdf.heading(fingerprints.title),
        pdf.facts(fingerprints.rows, file.currency),
        pdf.paragraph(sheets.what_the_proofs_cover()),
    ]
    blocks = []
    for each in lists:
        none = pdf.paragraph(_("There are none."))
        blocks += [pdf.heading(each.title), pdf.table(each, file.currency) if each.rows else none]
    parts = [pdf.part(front, footer), pdf.part(blocks, footer, wide=True)]
    return pdf.to_pdf(file.project.name, parts)
