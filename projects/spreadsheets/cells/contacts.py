"""E-mail addresses, phone numbers and languages, each from one cell that is not empty."""

import re

from config.i18n.wording import gettext as _
from projects.spreadsheets.cells.measures import as_shown, parse_text
from projects.spreadsheets.cells.text import fold, folded, simplify
from projects.spreadsheets.problems import bad_cell

_ADDRESS = re.compile(r"""[^\s@<>(),;:"\\\[\]]+@(?:[^\W_][\w-]*\.)+[^\W\d_][\w-]+""")
_NAMED_ADDRESS = re.compile(r"[^<>@]*<([^<>]*)>")
_PHONE = re.compile(r"\+?[0-9 ().-]+")
_PHONE_DIGITS = range(7, 16)
_LONGEST_CELL = 2_000
_LANGUAGES = {
    "en": folded("en|eng|en-gb|en-us|english|אנגלית"),
    "he": folded("he|heb|iw|he-il|hebrew|עברית"),
    "ar": folded("ar|ara|ar-il|arabic|ערבית|العربية|عربي|عربية"),
    "ru": folded("ru|rus|ru-ru|russian|רוסית|русский|рус"),
}


def parse_emails(text: str) -> list[str]:
    addresses = []
    for part in _parts(text, r"[;,\n]"):
        named = _NAMED_ADDRESS.fullmatch(part)
        for address in (named[1] if named else part).removeprefix("mailto:").split():
            if not _ADDRESS.fullmatch(address) or ".." in address:
                raise bad_cell(_("“%(value)s” is not an e-mail address."), part)
            addresses.append(address)
    return list(dict.fromkeys(addresses))


def parse_phones(text: str) -> list[str]:
    """The numbers as they were typed: leading zeros and dashes stay."""
    phones = [simplify(part) for part in _parts(as_shown(text), r"[;,/\n]")]
    for phone in phones:
        if not _PHONE.fullmatch(phone) or sum(map(str.isdigit, phone)) not in _PHONE_DIGITS:
            raise bad_cell(_("“%(value)s” is not a phone number."), phone)
    return list(dict.fromkeys(phones))


def parse_language(text: str) -> str:
    for code, names in _LANGUAGES.items():
        if fold(text) in names:
            return code
    message = _("“%(value)s” is not one of the site's languages. Write en, he, ar or ru.")
    raise bad_cell(message, text)


def _parts(text: str, separators: str) -> list[str]:
    parts = [text] if len(text) > _LONGEST_CELL else re.split(separators, text)
    return [parse_text(part.strip()) for part in parts if part.strip()]
