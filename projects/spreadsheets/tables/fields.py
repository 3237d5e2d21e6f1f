"""The fields of each kind of file, and how a cell of each is read."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any, Literal, NamedTuple

from config.i18n.wording import gettext as _
from config.i18n.wording import gettext_noop
from projects.spreadsheets.cells import contacts, measures, replies
from projects.spreadsheets.cells.numbers import parse_money, parse_number
from projects.spreadsheets.problems import bad_cell


class Notation(NamedTuple):
    """How a cell's numbers are written. Without a `decimal` mark, 1.234 is not read."""

    currency: str
    decimal: str | None = None


Parser = Callable[[str, Notation], Any]


@dataclass(frozen=True)
class Field:
    """`parse` is None for the fields that need more than their own cell."""

    label: str
    parse: Parser | None = None
    number: Literal["quantity", "money", None] = None
    required: bool = False


def _plain(parse: Callable[[str], Any]) -> Parser:
    return lambda text, notation: parse(text)


def _quantity(parse: Callable[[str, str | None], float], positive: bool = False) -> Parser:
    def parse_quantity(text: str, notation: Notation) -> float:
        value = parse(text, notation.decimal)
        if positive and value <= 0:
            raise bad_cell(_("“%(value)s” is not above zero."), text)
        return value

    return parse_quantity


def _money(if_negative: str | None) -> Parser:
    def parse_sum(text: str, notation: Notation) -> float:
        value = parse_money(text, notation.currency, notation.decimal)
        if if_negative and value < 0:
            raise bad_cell(_(if_negative), text)
        return value

    return parse_sum


def _not_negative(parse: Callable[[str, str | None], float]) -> Parser:
    def parse_size(text: str, notation: Notation) -> float:
        value = 0.0 if measures.says_none(text) else parse(text, notation.decimal)
        if value < 0:
            raise bad_cell(_("“%(value)s” is below zero."), text)
        return value

    return parse_size


_ID = _plain(measures.parse_id)
_PRICE = _money(gettext_noop("A price cannot be negative, but this one is “%(value)s”."))
_CAP = Field(
    gettext_noop("Payment cap"),
    _money(gettext_noop("A cap cannot be negative, but this one is “%(value)s”.")),
    "money",
)
OWN_LIMIT = Field(
    gettext_noop("Own limit"),
    _money(gettext_noop("A limit cannot be negative, but this one is “%(value)s”.")),
    "money",
)
_RESPONDENT = Field(gettext_noop("Owner"), _ID, required=True)
_APARTMENT = {
    "id": Field(gettext_noop("Apartment"), _ID, required=True),
    "area": Field(gettext_noop("Area"), _quantity(measures.parse_area, True), "quantity", True),
    "floor": Field(gettext_noop("Floor"), _plain(measures.parse_floor), required=True),
    "rooms": Field(gettext_noop("Rooms"), _quantity(measures.parse_rooms, True), "quantity", True),
    "price": Field(gettext_noop("Price"), _PRICE, "money"),
    "price_per_sqm": Field(gettext_noop("Price per square metre"), _PRICE, "money"),
}
CONTACT_FIELDS = {
    "name": Field(gettext_noop("Name"), _plain(measures.parse_text)),
    "email": Field(gettext_noop("E-mail address"), _plain(contacts.parse_emails)),
    "phone": Field(gettext_noop("Phone"), _plain(contacts.parse_phones)),
    "language": Field(gettext_noop("Language"), _plain(contacts.parse_language)),
}
FIELDS: dict[str, dict[str, Field]] = {
    "old": {
        **_APARTMENT,
        "owner": Field(gettext_noop("Owner"), _ID),
        **CONTACT_FIELDS,
        "appraised_value": Field(gettext_noop("Appraised value"), _PRICE, "money"),
        "max_payment": _CAP,
        "min_added_area": Field(
            gettext_noop("Promised added area"), _quantity(measures.parse_area), "quantity"
        ),
        "min_floors_up": Field(
            gettext_noop("Promised floors up"), _plain(measures.parse_floors_up)
        ),
        "requires": Field(gettext_noop("Required characteristics")),
        "pinned": Field(gettext_noop("Pinned new apartment"), _ID),
    },
    "new": {**_APARTMENT, "reserved": Field(gettext_noop("Reserved for the developer"))},
    "answers": {"owner": _RESPONDENT, "max_payment": OWN_LIMIT},
    "values": {"owner": _RESPONDENT, "max_payment": _CAP},
    "comparisons": {
        "owner": _RESPONDENT,
        "premium": Field(
            gettext_noop("Price gap"), _quantity(measures.parse_percent), "quantity", True
        ),
        "choice": Field(gettext_noop("Choice"), _plain(replies.parse_choice), required=True),
    },
    "shortlists": {
        "owner": _RESPONDENT,
        "old": Field(gettext_noop("Old apartment"), _ID),
        "choices": Field(gettext_noop("Shortlist"), required=True),
        "max_payment": OWN_LIMIT,
    },
}
# Columns that a file can do without, and that give way to any field or characteristic.
_BUILDING = {"building": Field(gettext_noop("Building"), _ID)}
_DIRECTIONS = {"directions": Field(gettext_noop("Directions"))}
DETAILS: dict[str, dict[str, Field]] = {
    "old": {**_BUILDING, **_DIRECTIONS},
    "new": {
        **_BUILDING,
        "type": Field(gettext_noop("Type"), _ID),
        **_DIRECTIONS,
        "status": Field(gettext_noop("Sales status")),
    },
    "answers": _BUILDING,
}
APARTMENT_FIELDS = frozenset({*FIELDS["old"], *FIELDS["new"]})
THETA = Field("", _quantity(measures.parse_percent), "quantity")
VALUE = Field("", _money(None), "money", required=True)
DIFFERENCE = Field("", _quantity(parse_number), "quantity")
HAS = "has_"
_SIZE = Field("", _not_negative(measures.parse_areas), "quantity")
_SPACES = Field("", _not_negative(measures.parse_spaces), "quantity")


def quantity_field(column: str) -> Field:
    """How a numeric column that graded characteristics can ask about is read."""
    if column == "parking_spaces":
        return _SPACES
    return _SIZE if column.endswith("_area") else DIFFERENCE


def naming_field(kind: str) -> str:
    """The field that tells one row from another."""
    return "id" if kind in ("old", "new") else "owner"
