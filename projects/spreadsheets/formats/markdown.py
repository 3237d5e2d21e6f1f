"""Markdown tables, as chats and wikis write them."""

import re
from collections.abc import Iterator

from projects.spreadsheets.cells.text import clean
from projects.spreadsheets.formats.grid import Line, struck_through

_RULE = re.compile(r"\|?(?: *+:?-++:? *+\|)++(?: *+:?-++:? *+)?")
_BAR = re.compile(r"(?<!\\)\|")
_EMPHASIS = re.compile(r"(\*\*|__|~~|\*|`)(.+)\1", re.DOTALL)
_LINK = re.compile(r"\[([^\]]*+)\]\([^)]*+\)")
_LINES_JUDGED = 100


def is_markdown(text: str) -> bool:
    return any(_RULE.fullmatch(line.strip()) for line in text.split("\n", _LINES_JUDGED)[:-1])


def markdown_lines(text: str) -> Iterator[Line]:
    for number, line in enumerate(map(str.strip, text.split("\n")), start=1):
        if line and not _RULE.fullmatch(line) and not line.startswith(("```", "~~~")):
            cells = [_cell(part) for part in _BAR.split(line.removeprefix("|").removesuffix("|"))]
            if any(cells):
                yield Line(number, cells)


def _cell(part: str) -> str:
    text = clean(re.sub(r"\\([|_*])", r"\1", part).replace("<br>", "\n"))
    if link := _LINK.fullmatch(text):
        return link[1]
    if found := _EMPHASIS.fullmatch(text):
        return struck_through(found[2]) if found[1] == "~~" else found[2]
    return text
