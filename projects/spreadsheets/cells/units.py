"""What a header, a title or a number format says about the unit of its numbers."""

import re
from typing import NamedTuple

from projects.spreadsheets.cells.currencies import currencies_named
from projects.spreadsheets.cells.text import simplify

THOUSAND, MILLION = 1_000, 1_000_000
SQUARE_FOOT = 0.09290304  # square metres


def _word(pattern: str) -> re.Pattern[str]:
    return re.compile(rf'(?<![^\W\d_])(?<!\w")(?:in |ב-?)?(?:{pattern})(?![^\W_]|"\w)')


_RATE = r"(?:\(?[0-9]{1,2}(?:\.[0-9])? ?%\)? ?)?"
_VAT = _word(
    r"(?:(?P<without>excl?(?:\.|uding|usive of)?|ex\.?|without|before|net of|plus|\+|"
    r"לא כולל|ללא|לפני|בתוספת)|incl?(?:\.|uding|usive of|udes)?|with|after|אחרי|לאחר|כולל)? ?"
    rf'{_RATE}(?:vat|v\.a\.t\.?|tax|מע"?מ) ?{_RATE}'
    r"(?:incl(?:\.|uded|usive)?|(?P<excluded>excl(?:\.|uded|usive)?))?"
)
_SCALES = {
    THOUSAND: _word(
        r"""thousands?(?: of)?|thous?\.?|ths|k|knis|kils|"""
        r"""(?<![0-9,.])(?:[x×*] ?)?(?:'?000'?s?|1,?000s?)|"""
        r"""אלפי|אלפים|אלף|אש"?ח|אלש"?ח|א'"""
    ),
    MILLION: _word(
        r"""millions?(?: of)?|mill?\.?|mln|mio\.?|mn|mm|m|mnis|mils|"""
        r"""מי?ליונ(?:ים|י)|מי?ליון|מיל'|מל?ש"?ח|מ'(?= ?(?:₪|ש"?ח))"""
    ),
}
_FEET = _word(
    r"sq\.? ?f(?:t|eet|oot)?\.?|square f(?:ee|oo)t|ft[²2]?|ft\^2|sft?|feet|רגל(?: רבוע| מרובע)?"
)
_METRES = _word(
    r"""sq\.? ?m(?:et(?:re|er)s?)?\.?|square met(?:re|er)s?|m[²2]|m\^2|㎡|מ"?ר|מ²|"""
    r"(?:(?<=per )|(?<=/))m|"
    r"מטר(?:ים)?(?: רבוע(?:ים)?| מרובע)?"
)
# Nothing converts these, so a column in one of them is never read unasked.
_OTHER_UNITS = _word(
    r"hundreds?|(?<!0)'?00s|lakhs?|lacs?|crores?|billions?|bn|מאות|עשרות אלפי|מיליארד(?:ים|י)?|"
    r"sq\.? ?y(?:ar)?ds?|square yards?|yd[²2]|pyeong|ping|tsubo|dunams?|דונם|acres?"
)
_TOKEN = re.compile(r'(?:\bin )?([^\W\d_]+(?:"\w+|\$|\.ח\.?)?|[^\w\s])')
_YEAR = re.compile(r"(?<![0-9])(?:[0-9]{1,2}[./]){0,2}20[0-9]{2}(?![0-9])")
# In a title, "Thousand Oaks" and "worth 250 million" say nothing of the cells.
_CURRENCY = r'(?:nis|ils|usd|eur|gbp|ש"?ח|[₪$€£])'
_WITHOUT_VAT = re.compile(r'(?:do(?:es)? not include|exclude|(?:אינם|לא) כוללים) (?:vat|מע"?מ)')
_PRICES = "(?:price list|prices|amounts|values|מחירון|מחירים|סכומים)"
_STATES_A_UNIT = re.compile(
    rf"""(?:\bin |\bב-?(?=אלפ|מי?ליונ|אש"|מל?ש"|דולר|יורו|אירו|רגל|[$€£])|\(|: ?)"""
    r"[^(),;:]{1,24}|"
    rf"""(?<![0-9] )(?<![0-9])(?:אלפי|מי?ליוני|thousands|millions|אש"ח)[^(),;:]{{0,12}}|"""
    rf"{_CURRENCY} ?(?:'?000s?|thousands|millions|[km]\b)|"
    rf"(?:areas|sizes)(?: are)? ?[-,]? ?(?:{_FEET.pattern})|"
    rf"{_PRICES}(?: are| is)? ?[-,]? ?{_CURRENCY}(?![^\W_]| ?[0-9])"
)
_TIMES_A_THOUSAND = re.compile(rf"(?:\bin |{_PRICES} [x×] ?|\bב-)1,?000s?(?= ?{_CURRENCY}| ?\)|$)")


class Units(NamedTuple):
    """`rest` is the text without its units, and with `sqm` in place of any unit of area."""

    rest: str = ""
    scale: int = 1
    area: str = ""  # "sqm" or "sqft"
    currencies: tuple[str, ...] = ()  # the codes that its last sign or word can stand for
    currency_word: str = ""
    vat: str = ""  # "with" or "without"

    def in_words(self) -> str:
        scale = {THOUSAND: "thousands", MILLION: "millions"}.get(self.scale, "")
        return " ".join(filter(None, (scale, self.currency_word, self.area)))

    def is_foreign(self, currency: str) -> bool:
        return bool(self.currencies) and currency not in self.currencies


def units_in(text: str, currency: str) -> Units:
    rest = simplify(re.sub("(?<=[a-z])(?=[A-Z])", " ", text)).replace("_", " ")
    vat, area, scale = "", "", 1
    if found := _VAT.search(rest):
        vat = "without" if found["without"] or found["excluded"] else "with"
        rest = _VAT.sub(" ", rest)
    for name, pattern in (("sqm", _METRES), ("sqft", _FEET)):
        rest, count = pattern.subn(" sqm ", rest)
        area = name if count else area
    for size, pattern in _SCALES.items():
        rest, count = pattern.subn(" ", rest)
        scale = size if count and scale == 1 else scale
    named: list[tuple[tuple[str, ...], str]] = []

    def drop_currency(token: re.Match[str]) -> str:
        for word in (token[1], token[1].removeprefix("ב")):
            if codes := currencies_named(word, currency):
                named.append((tuple(codes), word))
                return " "
        return token[0]

    rest = _TOKEN.sub(drop_currency, _YEAR.sub(" ", rest))
    rest = " ".join(re.sub(r"(?<!\w)(?:ב|in)(?=\W*$)", " ", rest).split())
    codes, word = next((each for each in named if currency not in each[0]), (*named, ((), ""))[0])
    return Units(rest, scale, area, codes, word.upper() if word.isascii() else word, vat)


def other_unit_named(header: str) -> str:
    found = _OTHER_UNITS.search(simplify(header).replace("_", " "))
    return found[0] if found else ""


def says_without_vat(sentence: str) -> bool:
    plain = simplify(sentence)
    excludes = any(found["without"] or found["excluded"] for found in _VAT.finditer(plain))
    return excludes or bool(_WITHOUT_VAT.search(plain))


def units_stated(sentence: str, currency: str) -> Units:
    """The units that a title or a note gives for the table, as in "Prices in thousands"."""
    # Any other figure in a phrase shows that it is about something else.
    plain = _YEAR.sub(";", _VAT.sub(";", simplify(sentence)))
    parts = (_TIMES_A_THOUSAND.sub(" in thousands ", part.strip()) for part in plain.split(";"))
    phrases = [found[0] for part in parts for found in _STATES_A_UNIT.finditer(part)]
    phrases = [each for each in phrases if not re.search("[1-9]", each.replace("2", "", 1))]
    # A lone letter is a scale only beside a currency: "(K)" may be a block's name.
    phrases = [p for p in phrases if re.search(_CURRENCY, p) or not re.search(r"\b[km]\b|א'", p)]
    return units_in(" ; ".join(phrases), currency)._replace(rest="")
