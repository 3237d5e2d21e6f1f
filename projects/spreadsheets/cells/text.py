"""Text as people type it, without what cannot be seen."""

import re
import unicodedata

_INVISIBLE = re.compile(
    "[\x00-\x08\x0e-\x1f\x7f-\x9f\xad\u061c\u200b\u200e\u200f\u202a-\u202e"
    "\u2060-\u2069\ud800-\udfff\ufeff\ufffe\uffff]"
)
_ODD_SPACE = re.compile(r"[^\S\n ]")
# Joiners shape letters inside Persian and Indic words, so they go only from the ends.
_ENDS = " \n\u200c\u200d"
DASHES = "−–—‐‑‒־－"
_PLAIN_PUNCTUATION = str.maketrans(
    dict.fromkeys("׳‘’`´′", "'")
    | dict.fromkeys("״“”„″", '"')
    | dict.fromkeys(DASHES, "-")
    | {"٫": ".", "٬": "'", "،": ",", "٪": "%", "％": "%", "，": ",", "．": "."}
    | dict.fromkeys("\ufe0e\ufe0f\u200c\u200d")
)
_DIGIT = re.compile(r"\d")
_LONGEST_QUOTE = 60


def clean(text: str) -> str:
    """The text trimmed, with plain spaces and without direction marks or control characters."""
    if text.isascii() and text.isprintable():
        return text.strip()
    visible = _INVISIBLE.sub("", text.replace("\r\n", "\n").replace("\r", "\n"))
    return unicodedata.normalize("NFC", _ODD_SPACE.sub(" ", visible)).strip(_ENDS)


def simplify(text: str) -> str:
    """The text in lower case, with single spaces and ASCII digits, quotes and dashes."""
    text = clean(text)
    if not text.isascii():
        text = _DIGIT.sub(lambda digit: str(int(digit[0])), text.translate(_PLAIN_PUNCTUATION))
    return " ".join(text.lower().replace("''", '"').split())


def fold(text: str) -> str:
    """Only the letters and digits, so that `Safe room`, `safe_room` and `safeRoom` are equal."""
    return "".join(filter(str.isalnum, unicodedata.normalize("NFKD", text).casefold()))


def folded(names: str) -> frozenset[str]:
    """The folded forms of names that are separated by `|`."""
    return frozenset(map(fold, names.split("|")))


def shorten(text: str) -> str:
    """A cell's text on one line, short enough to quote in a message."""
    line = " ".join(clean(text).split())
    return line if len(line) <= _LONGEST_QUOTE else line[: _LONGEST_QUOTE - 1] + "…"
