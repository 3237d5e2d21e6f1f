"""The directions that an apartment faces, from one cell that is not empty."""

import re
from collections.abc import Mapping

from config.i18n.wording import gettext as _
from projects import catalogue
from projects.spreadsheets.cells.text import fold, folded, simplify
from projects.spreadsheets.problems import bad_cell

_LETTERS = dict(zip("NSEW", catalogue.FACES, strict=True))
# A lone מ is left out, since both east and west begin with it.
_WORDS = {
    "N": r"north(?:ern)?|צפון|צפונ(?:ית|י|ה)|צפ|צ",
    "S": r"south(?:ern)?|דרום|דרומ(?:ית|י|ה)|דר|ד",
    "E": r"east(?:ern)?|מזרח(?:ית|י|ה)?|מז",
    "W": r"west(?:ern)?|מערב(?:ית|י|ה)?|מע",
}
_FILLERS = folded("and|facing|faces|ו|כיוון|כיוונים|פונה")
_EVERY = folded("all|all four|all directions|4 directions|כל הכיוונים|4 כיוונים|ארבעה כיוונים")
_NONE = folded("none|אין|ללא")


def parse_directions(text: str) -> dict[str, bool]:
    """Each `faces_` characteristic, from `S;W`, `south-west`, `SW` or `דרום מערב`."""
    if fold(text) in _EVERY | _NONE:
        return dict.fromkeys(catalogue.FACES, fold(text) in _EVERY)
    plain = re.sub("(north|south)(?=east|west)", r"\1 ", simplify(text))
    named = [_letters(word) for word in re.findall(r"[^\W_]+", plain) if word not in _FILLERS]
    if not named or not all(named):
        message = _("“%(value)s” is not a list of directions. Write them as in S;W.")
        raise bad_cell(message, text)
    return {key: letter in "".join(named) for letter, key in _LETTERS.items()}


def write_directions(recorded: Mapping[str, bool]) -> str:
    """The canonical cell, or an empty one unless all four directions are recorded."""
    if not recorded.keys() >= catalogue.FACES.keys():
        return ""
    return ";".join(letter for letter, key in _LETTERS.items() if recorded[key]) or "none"


def _letters(word: str) -> str:
    if re.fullmatch("[nsew]{1,2}|[nsew][ns][ew]|nsew|nesw", word):
        return word.upper()
    return next((k for k, words in _WORDS.items() if re.fullmatch(f"ו?ל?(?:{words})", word)), "")
