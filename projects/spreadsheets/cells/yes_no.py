"""Columns that say whether an apartment has something."""

import re
from collections.abc import Collection
from enum import Enum, auto

from config.i18n.wording import gettext as _
from projects.spreadsheets.cells.text import fold, simplify
from projects.spreadsheets.problems import bad_cell


class Mark(Enum):
    """What a cell says by itself. The rest of its column settles a blank or an `x`."""

    YES = auto()
    NO = auto()
    TICK = auto()
    X = auto()
    BLANK = auto()
    UNSURE = auto()


_SPELLINGS = {
    Mark.YES: "yes|y|true|t|כן|כ|יש|קיים|קיימת|אמת|نعم|да|oui|ja|sí|si|wahr|vrai|verdadero",
    Mark.NO: "no|n|false|f|לא|ל|אין|ללא|בלי|לא קיים|לא קיימת|שקר|لا|нет|non|nein|falsch|faux|"
    "falso|✗|✘|❌|✕|✖|☐",
    Mark.TICK: "✓|✔|☑|✅|√|v|+|וי",
    Mark.X: "x|×|☒",
    Mark.BLANK: "|-|--",
    Mark.UNSURE: "?|not sure|unsure|unknown|don't know|לא בטוח|לא בטוחה|לא יודע|לא יודעת|לא ידוע",
}
_MARKS = {word: mark for mark, words in _SPELLINGS.items() for word in words.split("|")}
_PHRASE = re.compile(
    r"(?:(?P<no>אין|ללא|בלי|לא|no|not|without) |(?:יש|עם|כולל|has|with) )?(?P<thing>.+)"
)
_QUANTITY = re.compile(r"(?P<number>[0-9]{1,3}(?:[.,][0-9]{1,2})?)(?![0-9.,]) ?(?P<thing>.*)")
# A count or a size of these means yes. Elsewhere a 2 might as well be a code for no.
_COUNTED = frozenset({"parking", "balcony", "storage", "garden", "elevator"})
_UNITS = frozenset({"", "מר", "m2", "sqm", "spaces", "places", "מקומות"})


def parse_mark(text: str, key: str, names: Collection[str]) -> Mark:
    """`names` are the characteristic's folded names, for cells such as `no lift`."""
    plain = simplify(text)
    if (mark := _MARKS.get(plain) or _MARKS.get(plain.rstrip(".!") or plain)) is not None:
        return mark
    if found := _QUANTITY.fullmatch(plain):
        number, thing = float(found["number"].replace(",", ".")), found["thing"]
        if not thing and number in (0, 1):
            return Mark.YES if number else Mark.NO
        known = not thing or (fold(thing) and (fold(thing) in _UNITS or fold(thing) in names))
        if key in _COUNTED and known and not 0 < number < 1:
            return Mark.YES if number else Mark.NO
    if (found := _PHRASE.fullmatch(plain)) and "?" not in plain and fold(found["thing"]) in names:
        return Mark.NO if found["no"] else Mark.YES
    raise neither_yes_nor_no(text)


def neither_yes_nor_no(text: str) -> ValueError:
    return bad_cell(_("“%(value)s” is neither yes nor no."), text)


def x_is_a_tick(marks: Collection[Mark | None]) -> bool:
    """An `x` is a tick, but beside other ticks, or alone against yeses, it may be a cross."""
    says_no_otherwise = Mark.NO in marks or Mark.BLANK in marks
    return Mark.TICK not in marks and (says_no_otherwise or Mark.YES not in marks)
