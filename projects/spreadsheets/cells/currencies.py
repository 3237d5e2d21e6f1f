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
    "JPY": "yen|円",
    "CNY": "yuan|rmb|元",
    "INR": "₹|rs|rs.|rupee|rupees",
    "RUB": "₽|ruble|rubles|rouble|roubles|רובל",
    "UAH": "₴|hryvnia",
    "KRW": "₩|원",
    "TRY": "₺|tl|lira",
    "AED MAD": "dirham|dirhams|dhs|דירהם",
    "JOD KWD BHD IQD TND DZD RSD": "dinar|dinars|דינר",
    "SAR QAR OMR": "riyal|riyals|rial|rials",
    "TWD": "nt$|ntd",
    "BRL": "r$",
    "PLN": "zł",
    "SEK NOK DKK ISK": "kr|kr.",
    "CHF": "fr.|franc|francs|פרנק",
}
# Codes that are English words too, such as ALL and TOP, are left out.
_MORE_CODES = "AZN BDT BGN CZK EGP GEL HUF IDR KES KZT LKR MYR NGN PHP PKR THB UZS VND ZAR"
_STRONG = "ILS USD EUR GBP CHF CAD AUD NZD SGD AED SAR JOD KWD BHD PLN BRL SEK NOK DKK"
_CODES = {name: codes.split() for codes, names in _NAMES.items() for name in names.split("|")}
_CODES |= {code.lower(): [code] for codes in (*_NAMES, _MORE_CODES) for code in codes.split()}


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


def other_currency_named(header: str, own: str) -> str:
    """The sign, word or code by which a header names a currency that is not `own`, if it does."""
    plain = header.lower().replace("״", '"')
    for word in re.findall(r'[^\W\d_]+(?:"\w+|\$)?|[^\w\s]', plain):
        if names_another_currency(word, own):
            return word.upper()
    if (code := re.search(r"[(\[]([A-Z]{3})[)\]]", header)) and code[1] not in (own, "ALL", "TOP"):
        from babel.numbers import is_currency

        return code[1] if is_currency(code[1]) else ""
    return ""


def has_large_prices(currency: str) -> bool:
    """Whether a home may well cost hundreds of millions in it."""
    return currency not in _STRONG.split()
