"""An owner's limit, her choice between two apartments and her shortlist, each from one cell."""

import re
from collections import Counter

from config.i18n.wording import gettext as _
from projects.spreadsheets.cells.measures import parse_id
from projects.spreadsheets.cells.text import fold, folded
from projects.spreadsheets.problems import bad_cell

NO_LIMIT = "none"
LONGEST_SHORTLIST = 5

_NO_LIMIT = folded("none|no limit|unlimited|no cap|ללא הגבלה|בלי הגבלה|אין הגבלה|ללא תקרה|אין תקרה")
_CHOICES = {
    "first": folded("first|the first|1st|1|a|ראשונה|הראשונה|א"),
    "second": folded("second|the second|2nd|2|b|שנייה|השנייה|שניה|השניה|ב"),
    "same": folded("same|no preference|equal|either|indifferent|אין העדפה|לא משנה|אותו דבר"),
}


def lifts_the_limit(text: str) -> bool:
    return fold(text) in _NO_LIMIT


def parse_choice(text: str) -> str:
    for choice, words in _CHOICES.items():
        if fold(text) in words and not text.startswith("-"):
            return choice
    raise bad_cell(_("“%(value)s” is not a choice. Write first, second or same."), text)


def parse_shortlist(text: str) -> list[str]:
    """Ids, best first. Commas separate them only in a cell that has no semicolon."""
    parts = re.split("[;\n]" if ";" in text else "[,\n]", text)
    ids = [parse_id(part.strip()) for part in parts if part.strip()]
    for apartment, times in Counter(ids).items():
        if times > 1:
            raise bad_cell(_("Apartment “%(value)s” is in the list more than once."), apartment)
    if len(ids) > LONGEST_SHORTLIST:
        message = _("“%(value)s” lists more than %(limit)s apartments.")
        raise bad_cell(message, text, limit=LONGEST_SHORTLIST)
    return ids
