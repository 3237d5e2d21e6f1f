"""Numbers and money in the form of the active language."""

from collections.abc import Callable
from decimal import Decimal
from functools import cache, lru_cache, wraps
from typing import Any, ParamSpec, TypeVar

from babel import Locale, numbers

from config.i18n.wording import active_language

Number = float | Decimal | str
Arguments = ParamSpec("Arguments")
Text = TypeVar("Text", bound=str)


def remembered(write: Callable[Arguments, Text]) -> Callable[Arguments, Text]:
    """Babel is slow, and pages show the same figures again and again."""

    @lru_cache(maxsize=2**14, typed=True)
    def written(language: str, *arguments: Any, **options: Any) -> Text:
        return write(*arguments, **options)

    @wraps(write)
    def in_active_language(*arguments: Arguments.args, **options: Arguments.kwargs) -> Text:
        return written(active_language(), *arguments, **options)  # type: ignore[arg-type]

    return in_active_language


def active_locale() -> Locale:
    return _locale(active_language())


@cache
def _locale(code: str) -> Locale:
    return Locale.parse("en-GB" if code == "en" else code, sep="-")


def _rounded(value: Number, places: int) -> Decimal:
    """Adding zero turns a rounded -0 into 0."""
    return round(Decimal(str(value)), places) + 0


def _plus(value: Decimal, signed: bool) -> str:
    return "+" if signed and value > 0 else ""


def _local_minus(text: str) -> str:
    """Hebrew's minus sign brings a mark that keeps it left of the digits. Babel leaves it out."""
    return text.replace("-", numbers.get_minus_sign_symbol(active_locale()))


@remembered
def money(value: Number, currency: str, *, exact: bool = False) -> str:
    """Whole currency units, or to the minor unit where someone is to pay it."""
    locale = active_locale()
    if exact:
        amount = _rounded(value, numbers.get_currency_precision(currency))
        return _local_minus(numbers.format_currency(amount, currency, locale=locale))
    pattern = locale.currency_formats["standard"].pattern.replace(".00", "")
    text = numbers.format_currency(
        _rounded(value, 0), currency, pattern, locale=locale, currency_digits=False
    )
    return _local_minus(text)


def short_money(value: Number, currency: str) -> str:
    """For a chart's axis: ₪1.5M."""
    return numbers.format_compact_currency(
        Decimal(str(value)), currency, locale=active_locale(), fraction_digits=2
    )


@remembered
def number(value: Number, places: int = 2, *, signed: bool = False) -> str:
    """With at most `places` decimals."""
    amount = _rounded(value, places)
    text = numbers.format_decimal(amount, locale=active_locale(), decimal_quantization=False)
    return _plus(amount, signed) + text


@remembered
def percent(points: Number, places: int = 1, *, signed: bool = False) -> str:
    """From percentage points: 5 gives 5%."""
    amount = _rounded(points, places)
    text = numbers.format_percent(amount / 100, locale=active_locale(), decimal_quantization=False)
    return _plus(amount, signed) + text
