"""Reading the lawyer's download in tests."""

import io
import zipfile

from openpyxl import load_workbook
from pypdf import PdfReader


class Download:
    def __init__(self, content):
        with zipfile.ZipFile(io.BytesIO(content)) as archive:
            self.files = {name: archive.read(name) for name in archive.namelist()}
        self.book = load_workbook(io.BytesIO(self.files["closing.xlsx"]))

    def rows(self, sheet):
        return list(self.book[sheet].values)[1:]

    def pages(self, name):
        pages = PdfReader(io.BytesIO(self.files[name])).pages
        return [" ".join(page.extract_text().split()) for page in pages]

    def all_text(self):
        cells = [str(cell) for sheet in self.book for row in sheet.values for cell in row]
        pages = [page for name in self.files if name.endswith(".pdf") for page in self.pages(name)]
        return " ".join([*cells, *pages, self.files["amendments.json"].decode()])
