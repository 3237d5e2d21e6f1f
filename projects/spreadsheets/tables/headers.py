"""Which field or characteristic a header names."""

import re
from enum import IntEnum
from typing import NamedTuple

from projects import catalogue, graded
from projects.spreadsheets import limits
from projects.spreadsheets.cells.currencies import currencies_named
from projects.spreadsheets.cells.text import clean, fold, folded, simplify
from projects.spreadsheets.cells.units import units_in
from projects.spreadsheets.options import Options
from projects.spreadsheets.tables import vocabulary
from projects.spreadsheets.tables.fields import DETAILS, FIELDS, HAS, naming_field

_ANNEX = re.compile(
    r"parking|garage|storage|storeroom|balcon|terrace|garden|yard|roof|"
    r"חניי?ה|חניות|מחסן|מחסנים|מרפס|גינה|חצר|הצמד"
)
_SIZES = {"balcony": "balcony_area", "storage": "storage_area"}
# Units that leave the numbers' meaning alone. A header with any other ranks lower.
_UNIT = re.compile(r"(.+?) ?[(\[]([^()\[\]]*)[)\]]\W*|(.+)[ _,]([^ _]+)")
_HARMLESS = folded("%|percent|pct|אחוז|אחוזים|yes/no|y/n|כן/לא|optional|required|רשות|חובה")
_METRES = folded('m|m2|sqm|sq m|square metres|square meters|מ|מ"ר')
_HAS = re.compile(r"(?:has|have|is|with|האםיש|יש)(.+)")
_VALUE_COLUMN = re.compile(r"(new|old) ?: ?(.+)", re.IGNORECASE | re.DOTALL)


class Rank(IntEnum):
    """Of two columns for one field, the one with the lower rank is read."""

    MAPPED = 0
    CANONICAL = 1
    SYNONYM = 2
    LIKELY = 3
    FALLBACK = 4
    LAST = 5


class Match(NamedTuple):
    field: str
    rank: Rank


def header_key(header: str) -> str:
    """What two spellings of one header share."""
    if found := _VALUE_COLUMN.fullmatch(clean(header)):
        return f"{found[1].lower()}:{found[2]}"
    return fold(header) or clean(header)


def is_an_annex(header: str) -> bool:
    """Whether a header is about something that comes with an apartment, and not about itself."""
    return bool(_ANNEX.search(header.lower()))


def names_of(key: str, labels: tuple[str, ...] = ()) -> frozenset[str]:
    """Every folded name of a characteristic."""
    own = {fold(name) for name in (key, catalogue.BUILT_IN.get(key, key), *labels)}
    return (vocabulary.CHARACTERISTIC_NAMES.get(key, frozenset()) | own) - {""}


class Headers:
    """The headers that one kind of file can have, under the given options."""

    def __init__(self, kind: str, options: Options) -> None:
        self.kind = kind
        self.currency = options.currency
        self.open_ended = options.characteristics is None
        chosen = options.characteristics
        if chosen is None:
            chosen = dict.fromkeys(catalogue.LABELS, ())
        apartments = kind in ("old", "new")
        if apartments and options.details:
            chosen = {**dict.fromkeys(catalogue.FACES, ()), **chosen}
        if kind in ("values", "shortlists"):
            chosen = {}
        self.characteristics = {key: names_of(key, tuple(labels)) for key, labels in chosen.items()}
        # The numeric columns that graded characteristics ask about, and all that can be read.
        asked = {column for key in chosen if (column := graded.column_of(key))}
        self.asked_columns = asked - FIELDS[kind].keys() if apartments else set()
        own = sorted(self.asked_columns.union(options.quantities) - FIELDS[kind].keys())
        self.quantities = list(dict.fromkeys([*catalogue.QUANTITIES, *own])) if apartments else []
        self.details = [*DETAILS.get(kind, ()), *self.quantities]
        self._details = {
            name: Match(key, rank)
            for names_by_key, rank in (
                (vocabulary.FALLBACK_NAMES, Rank.FALLBACK),
                (vocabulary.DETAIL_NAMES, Rank.SYNONYM),
                ({key: {fold(key)} for key in self.details}, Rank.CANONICAL),
            )
            for key in self.details
            for name in names_by_key.get(key, ())
        }
        self.mapping = {header_key(h): field for h, field in (options.mapping or {}).items()}
        naming = naming_field(kind)
        # Later entries win, so a project's own `size` is not taken for the area.
        groups = [
            *((name, vocabulary.LAST_NAMES.get(name, ()), Rank.LAST) for name in FIELDS[kind]),
            *((name, vocabulary.LIKELY_NAMES.get(name, ()), Rank.LIKELY) for name in FIELDS[kind]),
            (naming, vocabulary.FALLBACK_NAMES[naming], Rank.FALLBACK),
            *((name, vocabulary.FIELD_NAMES[name], Rank.SYNONYM) for name in FIELDS[kind]),
            *((key, names, Rank.SYNONYM) for key, names in self.characteristics.items()),
            *(
                (key, {*map(fold, chosen[key])} - {""}, Rank.CANONICAL)
                for key in self.characteristics
            ),
            *((key, {fold(key)}, Rank.CANONICAL) for key in self.characteristics),
            *((name, {fold(name)}, Rank.CANONICAL) for name in FIELDS[kind]),
        ]
        self._known = {name: Match(key, rank) for key, names, rank in groups for name in names}
        self._matched: dict[str, Match | None] = {}

    def match(self, header: str) -> Match | None:
        if header not in self._matched:
            self._matched[header] = self._match(header)
        return self._matched[header]

    def _match(self, header: str) -> Match | None:
        target = self.mapping.get(header_key(header)) if self.mapping else None
        if target is None:
            return self.recognise(header)
        # One mapping serves all of a run's files, and answers go by owner.
        if target == "id" and naming_field(self.kind) == "owner":
            return Match("owner", Rank.SYNONYM)
        if target in self.details and target not in self.characteristics:
            return Match(target, Rank.MAPPED)
        found = self.recognise(target)
        return Match(found.field if found and found.rank < Rank.FALLBACK else target, Rank.MAPPED)

    def recognise(self, header: str) -> Match | None:
        if not header or len(header) > limits.LONGEST_TEXT:
            return None
        if self.kind == "values" and _VALUE_COLUMN.fullmatch(header):
            return Match(header_key(header), Rank.CANONICAL)
        if found := self._named(fold(header)):
            return found
        if parts := _UNIT.fullmatch(simplify(header)):
            found = self._named(fold(parts[1] or parts[3]))
            if found and self._is_unit_of(found.field, (parts[2] or parts[4] or "").strip()):
                return found
        return self._with_units(header)

    def known_names(self) -> dict[str, str]:
        """What each folded header would be read as."""
        return {name: found.field for name, found in (self._details | self._known).items()}

    def _with_units(self, header: str) -> Match | None:
        """A known name beside units that suit it, as in `Price (thousands, incl. VAT)`."""
        units = units_in(header, self.currency)
        is_money = units.scale > 1 or bool(units.currencies or units.vat)
        for rest in (units.rest, units.rest.replace("sqm", " ")):
            if not (found := self._named(fold(rest))):
                continue
            field = FIELDS[self.kind].get(found.field)
            if field and field.number == "money":
                if units.area and found.field == "price":
                    found = Match("price_per_sqm", found.rank)
                suits = not units.area or found.field == "price_per_sqm"
            else:
                if units.area and (quantity := _SIZES.get(found.field)) in self.details:
                    found = Match(quantity or "", found.rank)
                suits = found.field.endswith("area") and not is_money
            if suits:
                is_doubtful = units.vat == "without" or units.is_foreign(self.currency)
                return Match(
                    found.field, Rank.LAST if is_doubtful else max(found.rank, Rank.LIKELY)
                )
        return None

    def detail(self, header: str) -> Match | None:
        """What a column is if another has a better claim: "Parking spaces" beside "Parking"."""
        return self._details.get(fold(header))

    def characteristic(self, name: str) -> str:
        """The key of a characteristic that a cell names; if it is unknown, the name itself."""
        found = self._known.get(fold(name))
        if found and found.field in self.characteristics:
            return found.field
        return next((key for key in catalogue.LABELS if fold(name) in names_of(key)), name)

    def _named(self, name: str) -> Match | None:
        if name in self._known:
            return self._known[name]
        if name in self._details:
            return self._details[name]
        stem = _HAS.fullmatch(name)
        found = self._known.get(stem[1]) if stem else None
        if found is None or found.field not in (*self.characteristics, "reserved"):
            return None
        if self.kind == "answers":
            return Match(HAS + found.field, found.rank)
        return Match(found.field, Rank.SYNONYM)

    def _is_unit_of(self, name: str, unit: str) -> bool:
        field = FIELDS[self.kind].get(name)
        units = (unit, unit.removeprefix("ב").removeprefix("in ").lstrip("-"))
        if field and field.number == "money":
            return any(self.currency in currencies_named(word, self.currency) for word in units)
        if name in ("area", "min_added_area"):
            return any(fold(word) in _METRES for word in units)
        return any(word == "%" or fold(word) in _HARMLESS - {""} for word in units)
