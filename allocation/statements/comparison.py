"""Her old apartment beside her new one, with what she gains and what she loses."""

from dataclasses import dataclass

from django.utils.translation import gettext as _

from config.i18n import figures
from projects import catalogue, graded
from projects.inputs import ApartmentInput
from projects.rules import Rules

CHANGES = ("gain", "loss", "")
UNWANTED = ("road_facing",)
# Whether these are a gain is a matter of taste.
NEUTRAL = tuple(catalogue.FACES)


@dataclass(frozen=True)
class Feature:
    label: str
    old: str
    new: str
    change: str  # one of CHANGES


def compare(
    old: ApartmentInput, new: ApartmentInput, rules: Rules, labels: dict[str, str]
) -> list[Feature]:
    """`labels` names the characteristics that were asked about. What both lack is left out."""
    features = []
    for column in ("area", "rooms", "floor", *new.quantities):
        before, after = graded.quantity(old, column), graded.quantity(new, column)
        if before or after or column == "floor":
            label = quantity_label(column, labels)
            features.append(Feature(label, _number(before), _number(after), _change(before, after)))
    for key, label in labels.items():
        had, has = old.has(key, rules), new.has(key, rules)
        if key not in catalogue.DERIVED and (had or has):
            change = _change(has, had) if key in UNWANTED else _change(had, has)
            features.append(
                Feature(label, _said(had), _said(has), "" if key in NEUTRAL else change)
            )
    return features


def described(unit: ApartmentInput, key: str, rules: Rules, labels: dict[str, str]) -> str:
    """A characteristic as this apartment has it: “Floor: 7”, or “Balcony: No”."""
    column = graded.column_of(key)
    if column is None or key in unit.characteristics:
        label, value = labels[key], _said(unit.has(key, rules))
    else:
        label, value = quantity_label(column, labels), _number(graded.quantity(unit, column))
    return f"{label}: {value}"


def quantity_label(column: str, labels: dict[str, str]) -> str:
    built_in = {"area": _("Area (m²)"), "rooms": _("Rooms"), "floor": _("Floor")}
    if column in catalogue.QUANTITIES:
        return catalogue.quantity_label(column)
    return built_in.get(column) or labels.get(graded.PREFIX + column, column)


def _change(before: float | None, after: float | None) -> str:
    if before is None or after is None or before == after:
        return ""
    return "gain" if after > before else "loss"


def _number(value: float | None) -> str:
    return "–" if value is None else figures.number(value)


def _said(has: bool | None) -> str:
    return "–" if has is None else _("Yes") if has else _("No")
