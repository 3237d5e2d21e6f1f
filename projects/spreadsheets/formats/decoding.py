"""From a text file's bytes to its characters."""

import codecs
import re

from config.i18n.wording import gettext as _
from projects.spreadsheets.problems import BadInput, refusal

# UTF-32 comes first, as its little-endian mark begins with UTF-16's.
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
    (codecs.BOM_UTF8, "utf-8-sig"),
)
_SAMPLE = 200_000
_WORD = re.compile(r"""(?:[^\W\d_²³½]|[\u05b0-\u05c7])+(?:["'׳״.](?![A-Za-z]))?""")
# Five letters have a final form, which ends a word unless it is an abbreviation.
_HEBREW_WORD = re.compile(
    r"""(?:[אבגדהוזחטיכלמנסעפצקרשת][\u05b0-\u05c7]*)+(?:[ךםןףץ]\W*|["'׳״.]|(?<![כמנצ]))"""
)
_WESTERN_WORD = re.compile("(?=.*[a-zA-Z])[A-Za-zÀ-ÿœšŒŠ]+\\W?")
_UTF8_LETTERS = re.compile(rb"(?:\xd7[\x90-\xaa]){2}|[A-Za-z]\xc3[\x9f-\xbf]")
_RUN_OF_SIGNS = re.compile(rb"[\x80-\x9f\xa1-\xfc]{3}")
_NEARLY_ALL = 0.9


def decode(content: bytes, encoding: str | None, currency: str) -> str:
    """The text, by the file's byte-order mark, else by `encoding`, else by how it looks."""
    marked = next((name for mark, name in _MARKS if content.startswith(mark)), None)
    encoding = marked or encoding or _unmarked_utf16(content)
    try:
        text = content.decode(encoding or "utf-8")
    except LookupError:
        message = _("“%(encoding)s” is not the name of a text encoding.")
        raise refusal(message % {"encoding": encoding}) from None
    except UnicodeError as error:
        if encoding or _UTF8_LETTERS.search(content):
            raise _damaged(content, encoding or "utf-8", error) from None
        text = _from_code_page(content, currency)
    text = text.rstrip("\x00\x1a").lstrip("\ufeff")
    if "\x00" in text:
        message = _("The file holds bytes that are not text. Save the table as CSV or XLSX.")
        raise refusal(message, text.count("\n", 0, text.index("\x00")) + 1)
    return text


def _unmarked_utf16(content: bytes) -> str | None:
    """In UTF-16, each digit and separator has a zero byte, always on the same side."""
    even, odd = content[0:2000:2].count(0), content[1:2000:2].count(0)
    if max(even, odd) * 10 < len(content[:2000]) or min(even, odd) * 10 >= max(even, odd):
        return None
    return "utf-16-be" if even > odd else "utf-16-le"


def _damaged(content: bytes, encoding: str, error: UnicodeError) -> BadInput:
    message = _("Part of the file is not valid %(encoding)s text. Save it again as CSV UTF-8.")
    row = content.count(b"\n", 0, getattr(error, "start", 0)) + 1
    return refusal(message % {"encoding": encoding.removesuffix("-sig").upper()}, row)


def _from_code_page(content: bytes, currency: str) -> str:
    """Windows-1255 if that gives Hebrew words, 1252 if that gives Western ones.

    General detectors need more prose than a table of numbers has, and guess when they lack it.
    """
    hebrew, western = (content.decode(page, "replace") for page in ("cp1255", "cp1252"))
    if "\x00" in western:
        return western
    if "\ufffd" not in western and _mostly(_WESTERN_WORD, _foreign_words(western)):
        return western
    if "\ufffd" not in hebrew:
        words = _foreign_words(hebrew)
        if _mostly(_HEBREW_WORD, words):
            return hebrew
        # Signs and lone letters, as in apartment 12א, read as well in either code page.
        only_signs = not words and not _RUN_OF_SIGNS.search(content)
        if only_signs and (currency == "ILS" or not _foreign_words(western)):
            return hebrew
    raise refusal(
        _(
            "The file's text encoding cannot be told. Save it as CSV UTF-8 or as XLSX, "
            "or name its encoding."
        )
    )


def _foreign_words(text: str) -> list[str]:
    words = _WORD.findall(text[:_SAMPLE])
    return [word for word in words if sum(map(str.isalpha, word)) > 1 and not word.isascii()]


def _mostly(pattern: re.Pattern[str], words: list[str]) -> bool:
    fitting = sum(1 for word in words if pattern.fullmatch(word))
    return bool(words) and fitting >= _NEARLY_ALL * len(words)
