"""Whether the old and the new apartments are in the same units, by their price a square metre."""

from collections.abc import Iterable, Mapping
from statistics import median
from typing import Any, NamedTuple

from config.i18n.wording import gettext as _
from projects.spreadsheets.cells.units import THOUSAND
from projects.spreadsheets.problems import FileProblem, Remedy

# A new building may be twice as dear as the one it replaces. A dollar is over three shekels.
_SUSPICIOUS = 3
_IMPOSSIBLE = 50
# A square metre has nearly eleven square feet.
_FEET_APART = 6


class Level(NamedTuple):
    kind: str
    field: str
    per_sqm: float
    area: float


def levels(kind: str, apartments: Iterable[Mapping[str, Any]]) -> list[Level]:
    """The median of each column of prices. Apartments are a reading's rows, or units' fields."""
    rows = [row for row in apartments if row.get("area")]
    found = []
    for name in ("price", "price_per_sqm", "appraised_value"):
        rates = [
            r[name] / (1 if name == "price_per_sqm" else r["area"]) for r in rows if r.get(name)
        ]
        if rates:
            found.append(Level(kind, name, median(rates), median(row["area"] for row in rows)))
    return found


def compare_levels(
    own: list[Level], other: list[Level], settled: Iterable[str] = ()
) -> tuple[list[FileProblem], list[FileProblem]]:
    """Problems and warnings about `own`. A column that is `settled` is known to be right."""
    problems, warnings = [], []
    for level in own if other else ():
        ratio = other[0].per_sqm / level.per_sqm
        apart, in_feet = max(ratio, 1 / ratio), level.area / other[0].area > _FEET_APART
        if apart < _SUSPICIOUS or {level.field, "area" if in_feet else ""}.intersection(settled):
            continue
        message = _(
            "A square metre comes to %(own)s here, but to %(other)s among the other apartments. "
            "One of the two may be in thousands, in square feet or in another currency."
        )
        text = message % {"own": _figure(level.per_sqm), "other": _figure(other[0].per_sqm)}
        units = [(_("Read the amounts as they are written"), level.field, "ones")]
        if in_feet:
            units.insert(0, (_("The areas are in square feet"), "area", "sqft"))
        elif ratio >= _IMPOSSIBLE * THOUSAND:
            units.insert(0, (_("The amounts are in millions"), level.field, "millions"))
        elif ratio >= _IMPOSSIBLE:
            units.insert(0, (_("The amounts are in thousands"), level.field, "thousands"))
        remedies = tuple(
            Remedy(label, {"units": {key: unit}}, level.kind) for label, key, unit in units
        )
        if apart >= _IMPOSSIBLE or in_feet:
            problems.append(FileProblem(None, level.field, text, remedies=remedies))
        else:
            warnings.append(FileProblem(None, level.field, text))
    return problems, warnings


def _figure(value: float) -> str:
    return f"{value:,.0f}" if value >= 100 else f"{value:.3g}"
