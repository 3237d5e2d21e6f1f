"""New apartments that a price list marks as sold or otherwise taken, which no owner may get."""

import re
from typing import Any

from config.i18n.wording import gettext as _
from projects.spreadsheets.cells.text import fold, folded, shorten, simplify
from projects.spreadsheets.problems import FileProblem, Remedy, listed
from projects.spreadsheets.result import Column
from projects.spreadsheets.tables import vocabulary
from projects.spreadsheets.tables.column_reader import ColumnReader
from projects.spreadsheets.tables.headers import Headers, header_key, is_an_annex

Row = dict[str, Any]

_SOLD = (
    r"sold|under (?:contract|offer)|not (?:for sale|available)|unavailable|נמכר(?:ה|ו)?|מכור(?:ה)?"
)
_SOLD += r"|לא (?:למכירה|לשיווק|זמינה|זמין|פנויה|פנוי)"
_IS_SOLD = re.compile(
    rf"(?<![^\W_])(?<!not )(?<!לא )(?<!טרם )(?<!yet )(?<!be )(?:{_SOLD})(?![^\W_])"
    r"(?! (?:with|separately|עם|בנפרד))"
)
# In a column of remarks. "שמור" alone is also how listings say "well kept".
_IS_KEPT_BACK = re.compile(
    r"(?:reserved|on hold|developer(?:'s)?|(?:שמורה? ל|דירת )?יזם|משוריי?נת)(?: for.*| ?[-:(].*)?|"
    r"(?:שמורה|משוריי?נת) (?:ל(?!הפליא)|עבור ).+"
)
_IS_PENDING = re.compile(
    r"negotiat|option|pending|offer|deposit|contract|sale agreed|"
    r'מו"מ|משא ומתן|אופציה|הרשמה|בתהליך|חוזה'
)
_BUYER_HEADERS = folded("buyer|purchaser|sold to|buyer name|רוכש|קונה|שם הרוכש|שם הקונה")
_IS_TAKEN = re.compile(
    r"(?:reserved|taken|booked|on hold|held|blocked|signed|contracted|withdrawn|cancell?ed|"
    r"(?:contract signed|sale agreed|in contract|בחוזה|חוזה חתום)|"
    r"developer(?:'s)?|שמור(?:ה)?|משוריי?נת|משוריי?ן|תפוס(?:ה)?|נתפסה|חתומה|נחתם|בוטל(?:ה)?|"
    r"מבוטלת|(?:דירת |ל)?יזם)(?![^\W_])"
)
_IS_FOR_OWNERS = re.compile(r"\b(?:owners?|residents?)\b|בעלים|דיירים|תמורה")
_AVAILABLE = folded(
    "-|available|free|vacant|open|for sale|unsold|not sold|active|in stock|"
    "פנוי|פנויה|זמין|זמינה|למכירה|לשיווק|בשיווק|במלאי|לא נמכר|לא נמכרה"
)
_OWNERS = folded(
    "owner|owners|for owners|residents|בעלים|לבעלים|דיירים|לדיירים|תמורה|דירת תמורה|דירת בעלים"
)
_MARKETED = folded("for sale|sale|market|open market|שיווק|לשיווק|בשיווק|מכירה|למכירה|שוק חופשי")
_NAMES_SALES = re.compile(r"sale|market|מכירה|שיווק")
_NO = folded("no|n|false|0|לא")
_YES = folded("yes|y|true|1|x|v|כן")


def add_status(rows: list[Row], reader: ColumnReader, headers: Headers) -> None:
    reading = reader.reading
    taken: set[int] = set()
    for column in reading.columns:
        if column.field == "status" and "status" not in headers.characteristics:
            taken |= _by_status(column, reader, header_key(column.header) in headers.mapping)
        elif column.field in ("price", "price_per_sqm"):
            sold = {line.number for line in reader.rows if _is_taken(line.cell(column.index), "")}
            reading.problems = [
                p for p in reading.problems if p.row not in sold or p.column != column.header
            ]
            taken |= sold
        elif column.field == "id":
            taken |= {
                line.number for line in reader.rows if _says_sold(simplify(line.cell(column.index)))
            }
        elif not column.field and header_key(column.header) not in headers.mapping:
            _ask_about_remarks(column, reader, rows)
    if taken - {row["row"] for row in rows if row.get("reserved")}:
        for row in rows:
            row["reserved"] = row["row"] in taken or row.get("reserved", False)
        ids = sorted(str(row["id"]) for row in rows if row["row"] in taken)
        message = _("These apartments are marked as sold or taken, so no owner gets them: %(ids)s.")
        reading.warnings.append(FileProblem(None, None, message % {"ids": listed(ids)}))


def _by_status(column: Column, reader: ColumnReader, is_mapped: bool) -> set[int]:
    verdicts = {
        line.number: _is_taken(line.cell(column.index), column.header) for line in reader.rows
    }
    marketed = _marketed({line.cell(column.index) for line in reader.rows})
    verdicts |= {line.number: None for line in reader.rows if line.cell(column.index) in marketed}
    # A status may as well be "renovated" or "planned", so one known word must show what it is.
    cells = {line.cell(column.index): verdicts[line.number] for line in reader.rows}
    is_about_sales = _NAMES_SALES.search(column.header.lower()) or any(
        _IS_PENDING.search(simplify(cell))
        or (cell and says is not None and not _is_well_kept(cell, column))
        for cell, says in cells.items()
    )
    if not is_mapped and (not is_about_sales or set(verdicts.values()) == {False}):
        reader.reading.reassign(column, None)
        return set()
    chosen = reader.options.other_status
    message = _("It is not clear whether an owner can get an apartment that is “%(value)s”.")
    remedies = (
        Remedy(_("Owners can get these"), {"other_status": "available"}),
        Remedy(_("No owner gets these"), {"other_status": "taken"}),
    )
    for line in reader.rows:
        if verdicts[line.number] is None and not chosen:
            text = message % {"value": shorten(line.cell(column.index))}
            problem = FileProblem(line.number, column.header, text, remedies=remedies)
            reader.reading.problems.append(problem)
    return {row for row, says in verdicts.items() if says or (says is None and chosen == "taken")}


def _is_taken(cell: str, header: str) -> bool | None:
    """None if the cell does not say. Under "Sold" or "Available", it may be a yes or a no."""
    name, is_ticked = fold(header), fold(cell) in _YES or cell in ("✓", "✔")
    if name in vocabulary.SOLD_NAMES and (is_ticked or fold(cell) in _NO):
        return is_ticked
    if name in vocabulary.AVAILABLE_NAMES and (is_ticked or fold(cell) in _NO or not cell):
        return not is_ticked if cell else None
    if cell.isdigit():
        return None
    plain = simplify(cell)
    if fold(cell) in _AVAILABLE:
        return False
    if _says_sold(plain):
        return True
    if _IS_FOR_OWNERS.search(plain):
        return False
    return bool(_IS_TAKEN.match(plain) and not is_an_annex(plain)) or None


def _marketed(cells: set[str]) -> set[str]:
    """Where some apartments are marked "Owners", those "For sale" may be the developer's."""
    if _OWNERS.isdisjoint(map(fold, cells)):
        return set()
    return {cell for cell in cells if fold(cell) in _MARKETED}


def _is_well_kept(cell: str, column: Column) -> bool:
    return column.header == "מצב" and cell in ("שמור", "שמורה")


def _says_sold(plain: str) -> bool:
    """A remark such as "parking sold" is not about the apartment."""
    found = _IS_SOLD.search(plain)
    return bool(found and not is_an_annex(plain[: found.start()]))


def _is_kept_back(plain: str) -> bool:
    is_about_others = is_an_annex(plain) or _IS_FOR_OWNERS.search(plain)
    return bool(_IS_KEPT_BACK.fullmatch(plain) and not is_about_others)


def _ask_about_remarks(column: Column, reader: ColumnReader, rows: list[Row]) -> None:
    """A column of notes that says "Sold", or one that names buyers, may mean it."""
    if is_an_annex(column.header):
        return
    names_buyers = fold(column.header) in _BUYER_HEADERS
    cells = {line.cell(column.index) for line in reader.rows}
    sold = {
        cell
        for cell in cells
        if any(map(str.isalpha, cell))
        if names_buyers
        or _says_sold(plain := simplify(cell))
        or (len(cells) > 1 and _is_kept_back(plain))
    }
    marketed = _marketed(cells)
    sold |= marketed
    others = "taken" if names_buyers or marketed else "available"
    remedies = (
        Remedy(
            _("No owner gets these"), {"mapping": {column.header: "status"}, "other_status": others}
        ),
        Remedy(_("Ignore the column"), {"mapping": {column.header: ""}}, "new"),
    )
    message = _("This cell says “%(value)s”, but its column is not read, so an owner could get it.")
    for line, row in zip(reader.rows, rows, strict=True):
        if line.cell(column.index) in sold and not row.get("reserved"):
            text = message % {"value": shorten(line.cell(column.index))}
            problem = FileProblem(line.number, column.header, text, remedies=remedies)
            reader.reading.problems.append(problem)
