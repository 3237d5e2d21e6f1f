"""What the name of a sheet, or a heading between rows, says about the rows under it."""

import re

from projects.spreadsheets import limits
from projects.spreadsheets.cells.text import clean

_KINDS = {
    "old": r"\b(?:old|existing|current|before)\b|ישנ|ישן|קיימ|קיים",
    "new": r"\b(?:new|planned|after)\b|חדש|תמורה",
    "answers": r"\b(?:answers|responses|survey)\b|תשובות|סקר",
    "values": r"\bvalues\b|ערכים",
    "comparisons": r"\bcomparisons\b|השוואות",
    "shortlists": r"\bshortlists?\b|העדפ",
}
_ASIDE = re.compile(
    r"\b(?:draft|copy|backup|archive|summary|totals?|example|template|instructions|notes)\b|"
    r"טיוטה|עותק|גיבוי|ארכיון|סיכום|דוגמה|הוראות|הערות"
)
_BUILDING = "building|bldg|tower|block|entrance|wing|בניי?ן|מבנה|מגדל|כניסה|אגף"
_NUMBERED = re.compile(
    rf"(?:{_BUILDING})[ .:_#-]*(?:no\.? |מס['׳.]? |מספר )?([a-zא-ת]?[0-9]{{0,3}}[a-zא-ת]?)['׳]?:?",
    re.IGNORECASE,
)
_NAMED = re.compile(rf"(?<![^\W_])ה?(?:{_BUILDING})(?![^\W_])", re.IGNORECASE)
_VERSION = re.compile(
    r"\([0-9]+\)|20[0-9]{2}|\bv[0-9]|\b(?:final|updated|rev|sold)\b|מעודכן|סופי", re.I
)
_FLOOR = re.compile(r"(?:(?:floor|level|קומה|קומת) [^ ]{1,8}|[^ ]{1,8} floor):?", re.IGNORECASE)
_MOST_WORDS = 4


def sheet_kinds(title: str) -> list[str]:
    """The kinds of file that a sheet's name speaks of."""
    words = title.lower().replace("_", " ")
    return [kind for kind, pattern in _KINDS.items() if re.search(pattern, words)]


def is_a_side_sheet(title: str) -> bool:
    return bool(_ASIDE.search(title.lower().replace("_", " ")))


def building_named(text: str, bare: bool = False) -> str:
    """`A` for "Building A", and all of "Garden building". `bare` lets a letter stand alone."""
    text = clean(text).lstrip("# ")
    if (found := _NUMBERED.fullmatch(text)) and found[1]:
        return found[1]
    if bare and len(letter := text.rstrip("'׳")) == 1 and letter.isalpha():
        return letter
    is_short = len(text.split()) <= _MOST_WORDS and len(text) < limits.LONGEST_ID // 2
    return (
        text.rstrip(":") if is_short and _NAMED.search(text) and not _VERSION.search(text) else ""
    )


def names_a_floor(text: str) -> bool:
    return bool(_FLOOR.fullmatch(text))
