"""Headings, paragraphs and tables as a PDF. Typst shapes the text and sets its direction."""

import json
import re
import subprocess
import sys
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from datetime import date
from decimal import Decimal
from pathlib import Path
from typing import Any

from django.utils import translation

from config.i18n import dates, figures

Block = dict[str, Any]
TYPESETTER = Path(__file__).with_name("typeset.py")
# A column's share of the page follows its longest text, within these bounds in characters.
NARROWEST, WIDEST = 9, 34
_CONTROLS = re.compile("[\x00-\x09\x0b-\x1f\ud800-\udfff]")


@dataclass(frozen=True)
class Table:
    """Its cells are plain values, for a workbook as well. A `Decimal` is an amount of money."""

    title: str
    header: Sequence[str]
    rows: Sequence[Sequence[Any]]


def isolated(value: object) -> str:
    """So that an id or a name keeps its own direction inside text of the other."""
    return f"\u2068{_CONTROLS.sub('', str(value))}\u2069"


def heading(text: str, level: int = 2) -> Block:
    return {"kind": "heading", "level": level, "text": text}


def paragraph(text: str) -> Block:
    return {"kind": "paragraph", "text": text}


def facts(rows: Iterable[Sequence[Any]], currency: str) -> Block:
    shown = [(name, _cell(value, currency)) for name, value in rows if value not in (None, "")]
    return {"kind": "facts", "rows": shown}


def signature_line(labels: Sequence[str]) -> Block:
    return {"kind": "signature", "labels": labels}


def table(content: Table, currency: str) -> Block:
    rows = [[_cell(value, currency) for value in row] for row in content.rows]
    columns = range(len(content.header))
    longest = [
        max(*(len(word) + 2 for word in content.header[i].split()), *(len(r[i]) for r in rows), 0)
        for i in columns
    ]
    return {
        "kind": "table",
        "header": content.header,
        "rows": rows,
        "widths": [min(max(length, NARROWEST), WIDEST) for length in longest],
        "amounts": [any(isinstance(row[i], Decimal) for row in content.rows) for i in columns],
    }


def part(blocks: Sequence[Block], footer: str, *, wide: bool = False) -> Block:
    """It starts on a new page, in the active language. A wide one continues the part before it."""
    language, rtl = str(translation.get_language())[:2], translation.get_language_bidi()
    return {"language": language, "rtl": rtl, "wide": wide, "footer": footer, "blocks": blocks}


def to_pdf(title: str, parts: Sequence[Block]) -> bytes:
    document = json.dumps({"title": title, "parts": parts}).encode()
    command = [sys.executable, "-P", str(TYPESETTER)]
    return subprocess.run(command, input=document, stdout=subprocess.PIPE, check=True).stdout


def _cell(value: Any, currency: str) -> str:
    if value in (None, ""):
        return ""
    if isinstance(value, Decimal):
        return isolated(figures.money(value, currency, exact=True))
    if isinstance(value, date):
        return isolated(dates.day(value))
    if isinstance(value, int | float):
        return f"\u2066{figures.number(value)}\u2069"
    return isolated(value)
