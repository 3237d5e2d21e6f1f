"""The signs and words by which people name a currency."""

import re
import unicodedata

_DOLLARS = "USD CAD AUD NZD SGD HKD TWD MXN ARS CLP COP"
_NAMES = {
    "ILS": '₪|nis|ש"ח|שח|ש.ח.|ש.ח|שקל|שקלים|שקלים חדשים|shekel|shekels|شيكل',
    "EUR": "€|euro|euros|יורו|אירו",
    "GBP": '£|pound|pounds|ליש"ט',
    "USD": "us$",
    _DOLLARS: "$|dollar|dollars|דולר|דולרים",
    "JPY CNY": "¥|￥",
    "INR": "₹|rs|rs.",
    "RUB": "₽",
    "UAH": "₴",
    "KRW": "₩",
    "TRY": "₺",
    "BRL": "r$",
    "PLN": "zł",
    "SEK NOK DKK ISK": "kr|kr.",
    "CHF": "fr.",
}
_CODES = {name: codes.split() for codes, names in _NAMES.items() for name in names.split("|")}
_CODES |= {code.lower(): [code] for codes in _NAMES for code in codes.split()}


def currencies_named(word: str, own: str) -> list[str]:
    """The codes that a lower-case sign or word can stand for; none if it is no currency."""
    if word == own.lower():
        return [own]
    if word in _CODES:
        return _CODES[word]
    if len(word) == 1 and unicodedata.category(word) == "Sc":
        from babel.numbers import get_currency_symbol

        return [own] if get_currency_symbol(own, locale="en") == word else [word]
    return []


def names_another_currency(text: str, own: str) -> bool:
    """Whether a lower-case header, such as `price ($)`, names a currency that is not `own`."""
    words = re.findall(r'[^\W\d_]+(?:"\w+|\$)?|[^\w\s]', text)
    words += [word[1:] for word in words if word.startswith("ב")]
    return any(codes and own not in codes for codes in (currencies_named(w, own) for w in words))
