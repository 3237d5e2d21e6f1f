"""Fields that read what is typed just as a spreadsheet's cell would be read."""

from collections.abc import Callable
from decimal import Decimal
from typing import Any

from babel.numbers import is_currency
from django import forms
from django.core.exceptions import ValidationError
from django.utils.translation import gettext_lazy as _

from projects.rules import Rules
from projects.spreadsheets import limits
from projects.spreadsheets.cells import contacts, measures
from projects.spreadsheets.cells.numbers import has_three_decimals, parse_amount, parse_number
from projects.spreadsheets.cells.text import clean

MOST_FLOORS = 999
LONGEST_PHONE = 40
SPELLINGS: dict[bool | None, str] = {True: "yes", False: "no"}


def _parsed(parse: Callable[..., Any], *arguments: Any) -> Any:
    try:
        return parse(*arguments)
    except ValueError as error:
        raise ValidationError(str(error), code="invalid") from error


class TextField(forms.CharField):
    """One line, without direction marks or control characters."""

    widget = forms.TextInput(attrs={"dir": "auto"})

    def to_python(self, value: Any) -> str:
        return clean(super().to_python(value) or "").replace("\n", " ")


class IdField(TextField):
    def __init__(self, **options: Any) -> None:
        super().__init__(max_length=limits.LONGEST_ID, **options)


class EmailField(forms.EmailField):
    def __init__(self, **options: Any) -> None:
        super().__init__(label=_("E-mail"), max_length=limits.LONGEST_TEXT, **options)

    def to_python(self, value: Any) -> str:
        return clean(super().to_python(value) or "")


class PhoneField(TextField):
    def __init__(self, **options: Any) -> None:
        super().__init__(
            label=_("Phone"), max_length=LONGEST_PHONE, widget=forms.TelInput, **options
        )

    def to_python(self, value: Any) -> str:
        phones = _parsed(contacts.parse_phones, super().to_python(value))
        if len(phones) > 1:
            raise ValidationError(_("Enter one number. Add a contact for each of the others."))
        return phones[0] if phones else ""


class CurrencyField(forms.CharField):
    def __init__(self, **options: Any) -> None:
        super().__init__(
            label=_("Currency"),
            help_text=_("A code such as ILS, EUR or USD. Amounts are never converted."),
            **options,
        )

    def clean(self, value: Any) -> str:
        code = super().clean(value).upper()
        if not is_currency(code):
            raise ValidationError(_("Enter a currency code, such as ILS, EUR or USD."))
        return code


class FloorsField(forms.IntegerField):
    def __init__(self, **options: Any) -> None:
        super().__init__(min_value=-MOST_FLOORS, max_value=MOST_FLOORS, **options)


class NumberField(forms.Field):
    widget = forms.TextInput(attrs={"dir": "ltr"})

    def __init__(self, *, positive: bool = False, **options: Any) -> None:
        super().__init__(**options)
        self.positive = positive

    def parse(self, text: str) -> float:
        return parse_number(text)

    def to_python(self, value: Any) -> float | None:
        text = clean(str(self.prepare_value(value))) if value is not None else ""
        if not text:
            return None
        number = _parsed(self.parse, text)
        if self.positive and number <= 0:
            raise ValidationError(_("Enter a number above zero."), code="min_value")
        return number

    def prepare_value(self, value: Any) -> Any:
        if isinstance(value, bool) or not isinstance(value, int | float):
            return value
        text = self.spell(Decimal(str(value))).removesuffix(".0")
        # A fourth decimal keeps 1.234 from being taken for thousands.
        return text + "0" if len(text.partition(".")[2]) == 3 else text

    def spell(self, number: Decimal) -> str:
        return f"{number:f}"


class AreaField(NumberField):
    def parse(self, text: str) -> float:
        return measures.parse_area(text, None)


class MoneyField(NumberField):
    """Never negative. The form tells it the currency, through `use_currency`."""

    currency = Rules.currency

    def parse(self, text: str) -> float:
        amount = parse_amount(text, self.currency)
        if amount < 0:
            raise ValueError(_("This amount cannot be negative."))
        return amount

    def spell(self, number: Decimal) -> str:
        return f"{number:f}" if has_three_decimals(self.currency) else f"{number:,f}"


def use_currency(form: forms.BaseForm, currency: str) -> None:
    for field in form.fields.values():
        if isinstance(field, MoneyField):
            field.currency = currency
