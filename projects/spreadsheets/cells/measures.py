"""Ids, areas, rooms, floors and percentages, each from one cell that is not empty."""

import re

from config.i18n.wording import gettext as _
from projects.spreadsheets import limits
from projects.spreadsheets.cells.numbers import parse_number
from projects.spreadsheets.cells.text import DASHES, simplify
from projects.spreadsheets.formats.grid import StoredNumber
from projects.spreadsheets.problems import bad_cell

_SQUARE_METRES = (
    r"""מ"?ר|מ'|מ²|מטר(?:ים)?(?: רבוע(?:ים)?| מרובע)?|m[²2]|m\^2|㎡|sq\.? ?m\.?|"""
    r"square met(?:re|er)s?"
)
SQUARE_FEET = re.compile(r"(?:\b|sq|[0-9])(?:ft|feet|foot|sf)(?![a-z])")
_ROOMS = (
    r"(?:דירת )?-?(?:חד['.]?|חדר(?:ים)?|ח'?|room(?:s|ed)?|rms?\.?|r)"
    r"(?: (?:apartment|flat|apt|garden(?: apartment)?|penthouse|duplex|גן|פנטהאוז|דופלקס))?"
)
_BEDROOMS = re.compile(r"[0-9][ -]?(?:br|bhk|bdr?m?s?|beds?|bedrooms?|חדרי שינה)\b")
_STUDIO = re.compile(r"(?:דירת )?(?:studio|סטודיו|חדר(?: אחד)?)(?: (?:apartment|flat|apt))?")
_COUNTS_IN_WORDS = (
    "one|אחד",
    "two|שני|שניים",
    "three|שלושה|שלוש",
    "four|ארבעה|ארבע",
    "five|חמישה|חמש",
    "six|שישה|שש",
)
_HALF_AFTER_ROOMS = re.compile(r"([0-9]*) ?חדר(?:ים)? וחצי")
_AND_A_HALF = re.compile(r"(?<=[0-9])(?: ?½| 1/2| וחצי| and a half)")
_ONE_ITEM_LIST = re.compile(r"""\[['"]?([^'"]*)['"]?\]""")
_PERCENT = r"%|percent|אחוז(?:ים)?"

_FLOOR_WORD = re.compile(
    r"(?:קומה|קומת|\b(?:floor|level|storey|fl)\b\.?|^(?:[fl]|ק' ?)(?=[0-9])|(?<=[0-9])f$)(?!-)"
)
_FLOOR = re.compile(r"(?P<floor>.+?)(?: ?(?P<of>/|מ?תוך|out of|of) ?(?P<floors>[0-9]+))?")
_FLOOR_NUMBER = re.compile(r"([+-]?)([0-9]{1,3})(?:[.,]0+|st|nd|rd|th)?(-?)")
_FLOORS_IN_WORDS = (
    "basement מרתף",
    "ground g gf קרקע ק",
    "first ראשונה א",
    "second שנייה שניה ב",
    "third שלישית ג",
    "fourth רביעית ד",
    "fifth חמישית ה",
    "sixth שישית ו",
    "seventh שביעית ז",
    "eighth שמינית ח",
    "ninth תשיעית ט",
    "tenth עשירית י",
)
_NAMED_FLOORS = {
    word: floor for floor, words in enumerate(_FLOORS_IN_WORDS, -1) for word in words.split()
}

_MONTH = (
    "jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec|"
    "january|february|march|april|june|july|august|sept|september|october|november|december|"
    "ינואר|פברואר|אפריל|יוני|יולי|אוגוסט|ספטמבר|אוקטובר|נובמבר|דצמבר|"
    "ינו|פבר|מרץ|אפר|מאי|יונ|יול|אוג|ספט|אוק|נוב|דצמ"
)
_DATE = re.compile(
    rf"(?:[0-9]{{1,2}}[-/ ]ב?(?:{_MONTH})['׳.]?(?:[-/ ](?:[0-9]{{2}}){{1,2}})?|"
    rf"(?:{_MONTH})['׳.]?[- ][0-9]{{1,2}}(?:,? 20[0-9]{{2}})?|"
    r"[0-3]?[0-9](?P<mark>[./])[0-3]?[0-9](?P=mark)(?:19|20)[0-9]{2}|"
    r"[0-3][0-9]-[01][0-9]-20[0-9]{2}|(?:19|20)[0-9]{2}[-/][01][0-9][-/][0-3][0-9])"
    r"(?:[ t][0-9]{1,2}:[0-9:]+z?(?: [ap]m)?)?"
)
_SCIENTIFIC = re.compile(r"[0-9](?:[.,][0-9]+)?e\+[0-9]+")
_DIGITS_KEPT = 15
# Taken for an owner, one of these would join strangers' apartments into one household.
_NO_ID = re.compile(
    r"NaN|nan|None|NULL|null|<NA>|[Nn]/[Aa]|#N/A|#[A-Z/0]+[!?]|\?+|TBD|[Uu]nknown|לא ידוע|אין|ללא|"
    r"""["״”〃]|''|[Dd]itto|כנ["״]ל"""
)
_DASHES = re.compile(f"[-{DASHES}]+")


def became_a_date(text: str) -> ValueError:
    message = _(
        "The cell holds a date or time, “%(value)s”. Spreadsheets turn entries such as 3/7 "
        "into dates: format the column as text, and type the value again."
    )
    return bad_cell(message, text)


def is_a_dash(text: str) -> bool:
    """Word processors lengthen the dash that people type for "nothing here"."""
    return bool(_DASHES.fullmatch(text))


def parse_text(text: str) -> str:
    if len(text) > limits.LONGEST_TEXT:
        raise _too_long(text, limits.LONGEST_TEXT)
    if "\ufffd" in text:
        message = _("Some letters of “%(value)s” were lost when the file was saved.")
        raise bad_cell(message, text)
    return text.replace("\n", " ")


def parse_id(text: str) -> str:
    """An id as the sheet shows it, unless a spreadsheet has visibly mangled it."""
    shown = as_shown(text)
    if len(shown) > limits.LONGEST_ID:
        raise _too_long(text, limits.LONGEST_ID)
    if _DATE.fullmatch(shown.lower()):
        raise became_a_date(text)
    if _NO_ID.fullmatch(shown):
        raise bad_cell(_("“%(value)s” stands for a missing value, and is not an id."), text)
    return parse_text(shown)


def as_shown(text: str) -> str:
    """Digits that are a name, not a quantity, with their leading zeros."""
    if isinstance(text, StoredNumber):
        if text.shown and sum(map(str.isdigit, text)) <= _DIGITS_KEPT:
            return text.shown
    elif not _SCIENTIFIC.fullmatch(text.lower()):
        return text
    message = _(
        "A spreadsheet has turned this into the number “%(value)s”. Format the column as "
        "text, and type it again."
    )
    raise bad_cell(message, text)


def parse_area(text: str, decimal: str | None) -> float:
    if SQUARE_FEET.search(text.lower()):
        raise bad_cell(_("“%(value)s” is in square feet. Give square metres."), text)
    return parse_number(text, decimal, _SQUARE_METRES)


def parse_areas(text: str, decimal: str | None) -> float:
    """An area, or the sum of several, as two balconies are written: 12+6.5."""
    parts = text.split("+") if re.search(r"[0-9] ?\+ ?[0-9]", text) else [text]
    return round(sum(parse_area(part, decimal) for part in parts), 9)


def parse_spaces(text: str, decimal: str | None) -> float:
    return parse_number(text, decimal, r"(?:parking )?(?:spaces?|spots?)|חניות|חניי?ה|מקומות")


def says_none(text: str) -> bool:
    return is_a_dash(text) or simplify(text) in ("no", "none", "אין", "ללא", "לא")


def parse_rooms(text: str, decimal: str | None) -> float:
    """A studio, which listings also write as 0, is one room."""
    plain = typed = simplify(text)
    if found := _ONE_ITEM_LIST.fullmatch(plain):
        plain = found[1]
    if _STUDIO.fullmatch(plain):
        return 1.0
    if _BEDROOMS.search(plain):
        message = _("“%(value)s” counts bedrooms. Give the number of rooms, with the living room.")
        raise bad_cell(message, text)
    if not plain[:1].isdigit():
        for count, words in enumerate(_COUNTS_IN_WORDS, 1):
            plain = re.sub(rf"\b(?:{words})\b", str(count), plain)
    if found := _HALF_AFTER_ROOMS.fullmatch(plain):
        plain = f"{found[1] or 1}.5"
    plain = _AND_A_HALF.sub(".5", plain)
    return parse_number(text if plain == typed else plain, decimal, _ROOMS) or 1.0


def parse_percent(text: str, decimal: str | None) -> float:
    return parse_number(text, decimal, _PERCENT)


def parse_floors_up(text: str) -> int:
    floors = parse_number(text, None, r"floors?|קומה|קומות")
    if not floors.is_integer():
        raise bad_cell(_("“%(value)s” is not a whole number."), text)
    return int(floors)


def parse_floor(text: str) -> int:
    """The floor in `3`, `3rd`, `3/7`, `3 of 7` or `ground floor`, in English or Hebrew."""
    plain = simplify(parse_text(text))
    if _DATE.fullmatch(plain) or plain.count("/") == 2:
        raise became_a_date(text)
    found = _FLOOR.fullmatch(" ".join(_FLOOR_WORD.sub(" ", plain).split()))
    floor = _floor_named(found["floor"]) if found else None
    if not found or floor is None:
        message = _("“%(value)s” is not a floor. Write a whole number, with 0 for the ground.")
        raise bad_cell(message, text)
    # Right-to-left typing can swap the two sides of a slash.
    if found["of"] == "/" and floor > int(found["floors"]):
        message = _("“%(value)s” is above the building's top floor. Write just the floor.")
        raise bad_cell(message, text)
    return floor


def _floor_named(name: str) -> int | None:
    if found := _FLOOR_NUMBER.fullmatch(name):
        return -int(found[2]) if "-" in (found[1], found[3]) else int(found[2])
    return _NAMED_FLOORS.get(name.rstrip("'"))


def _too_long(text: str, limit: int) -> ValueError:
    return bad_cell(_("“%(value)s” is longer than %(limit)s characters."), text, limit=limit)
