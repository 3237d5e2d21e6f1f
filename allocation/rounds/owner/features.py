"""Apartments in words: what a card says of one, and the rows that compare several."""

from collections.abc import Sequence
from typing import NamedTuple

from django.utils.translation import gettext as _

from config.i18n import figures
from config.templatetags.figures import ABSENT
from projects import catalogue
from projects.graded import PREFIX, TWINS
from projects.models import Apartment, Project


class Cell(NamedTuple):
    text: str
    change: str = ""  # from her old apartment


def direction_names() -> dict[str, str]:
    return {
        "faces_north": _("North"),
        "faces_east": _("East"),
        "faces_south": _("South"),
        "faces_west": _("West"),
    }


def directions(apartment: Apartment) -> str:
    names = direction_names().items()
    return ", ".join(name for key, name in names if apartment.characteristics.get(key))


class Features:
    def __init__(self, project: Project) -> None:
        self._labels = {each.key: each.label for each in project.characteristics.all()}

    def tags(self, apartment: Apartment) -> list[str]:
        """Whatever its rooms, area, floor and directions do not say."""
        amounts = [
            _quantity(column, figures.number(amount))
            for column, amount in sorted(apartment.quantities.items())
            if amount
        ]
        said = {
            twin
            for column, amount in apartment.quantities.items()
            for twin in TWINS.get(PREFIX + column, ())
            if amount
        }
        keys = [key for key in self._keys([apartment]) if key not in said]
        has = [self._label(key) for key in keys if apartment.characteristics[key]]
        return [*amounts, *has]

    def rows(self, old: Apartment, new: Sequence[Apartment]) -> list[tuple[str, list[Cell]]]:
        """Her old apartment is the first cell of each row."""
        both = [old, *new]
        rows = [
            (_("Rooms"), _amounts([each.rooms for each in both])),
            (_("Area (m²)"), _amounts([each.area for each in both])),
            (_("Floor"), _amounts([each.floor for each in both])),
        ]
        if any(map(directions, both)):
            rows.append((_("Direction"), [Cell(directions(each) or ABSENT) for each in both]))
        for column in sorted({column for each in both for column in each.quantities}):
            amounts = _amounts([each.quantities.get(column) for each in both])
            rows.append((catalogue.quantity_label(column), amounts))
        words = {True: _("Yes"), False: _("No"), None: ABSENT}
        for key in self._keys(both):
            has = [each.characteristics.get(key) for each in both]
            if any(has):
                rows.append((self._label(key), [Cell(words[each]) for each in has]))
        return rows

    def _keys(self, apartments: Sequence[Apartment]) -> list[str]:
        recorded = {key for apartment in apartments for key in apartment.characteristics}
        return sorted(recorded.difference(catalogue.FACES, catalogue.DERIVED))

    def _label(self, key: str) -> str:
        return self._labels.get(key) or catalogue.label(key)


def _quantity(column: str, amount: str) -> str:
    texts = {
        "balcony_area": _("Balcony %(amount)s m²"),
        "storage_area": _("Storage room %(amount)s m²"),
    }
    if column in texts:
        return texts[column] % {"amount": amount}
    return f"{catalogue.quantity_label(column)}: {amount}"


def _amounts(amounts: Sequence[float | None]) -> list[Cell]:
    before = amounts[0]
    return [
        Cell(ABSENT)
        if amount is None
        else Cell(
            figures.number(amount),
            "" if before in (None, amount) else figures.number(amount - (before or 0), signed=True),
        )
        for amount in amounts
    ]
