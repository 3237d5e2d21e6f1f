"""What must hold between the files, or between one file and what a project has stored.

`rows` gives each id's row, as `Reading.row_numbers` does. Stored apartments have none, so
every message also names its apartment.
"""

from collections import defaultdict
from collections.abc import Collection, Iterable, Mapping, Sequence
from types import MappingProxyType

from config.i18n.wording import gettext as _
from projects import catalogue
from projects.inputs import ApartmentInput, NewApartmentInput, OldApartmentInput
from projects.rules import LARGEST_AMOUNT, Rules
from projects.spreadsheets.problems import FileProblem, listed

Rows = Mapping[str, int]
_NO_ROWS: Rows = MappingProxyType({})


def unknown_owners(
    answering: Iterable[str], owners: Collection[str], rows: Rows = _NO_ROWS
) -> list[FileProblem]:
    known = set(owners)
    message = _("“%(owner)s” is not the owner of any old apartment.")
    return [
        FileProblem(rows.get(owner), "owner", message % {"owner": owner})
        for owner in answering
        if owner not in known
    ]


def bad_pins(
    old: Iterable[OldApartmentInput], new: Iterable[NewApartmentInput], rows: Rows = _NO_ROWS
) -> list[FileProblem]:
    """Pins to an unknown or a reserved apartment, and several pins to one."""
    reserved = {unit.id: unit.reserved for unit in new}
    pins = defaultdict(list)
    for unit in old:
        if unit.pinned is not None:
            pins[unit.pinned].append(unit.id)
    problems = []
    for pinned, ids in pins.items():
        if pinned not in reserved:
            message = _("Apartment %(old)s is pinned to “%(new)s”, which is not a new apartment.")
        elif reserved[pinned]:
            message = _("Apartment %(old)s is pinned to “%(new)s”, which is reserved.")
        elif len(ids) > 1:
            message = _("Apartments %(all)s are all pinned to “%(new)s”.")
        else:
            continue
        details = {"new": pinned, "all": listed(ids)}
        problems += [
            FileProblem(rows.get(i), "pinned", message % {"old": i, **details}) for i in ids
        ]
    return problems


def unknown_requirements(
    old: Iterable[OldApartmentInput], new: Sequence[NewApartmentInput], rows: Rows = _NO_ROWS
) -> list[FileProblem]:
    """Required characteristics that are not recorded for every new apartment."""
    recorded = [set(unit.characteristics) for unit in new if not unit.reserved]
    known = set(catalogue.DERIVED).union(set.intersection(*recorded) if recorded else ())
    message = _(
        "Apartment %(old)s requires “%(characteristic)s”, which is not recorded for the "
        "new apartments."
    )
    return [
        FileProblem(
            rows.get(unit.id), "requires", message % {"old": unit.id, "characteristic": key}
        )
        for unit in old
        for key in unit.requires
        if recorded and key not in known
    ]


def too_few_new(old_count: int, available_count: int) -> list[FileProblem]:
    """`available_count` leaves out the reserved apartments."""
    if available_count >= old_count:
        return []
    message = _(
        "There are fewer new apartments for owners (%(new)s) than old apartments (%(old)s)."
    )
    return [FileProblem(None, None, message % {"new": available_count, "old": old_count})]


def missing_prices(
    units: Iterable[ApartmentInput], rules: Rules, rows: Rows = _NO_ROWS
) -> list[FileProblem]:
    """Apartments whose base price is unknown, or is too large to compute with."""
    problems = []
    for unit in units:
        price = unit.base_price(rules)
        if price is None:
            message = _("Apartment %(id)s has no price, and no price per square metre is set.")
        elif price > LARGEST_AMOUNT:
            message = _("The price of apartment %(id)s is too large.")
        else:
            continue
        problems.append(FileProblem(rows.get(unit.id), "price", message % {"id": unit.id}))
    return problems


def missing_appraisals(
    old: Iterable[OldApartmentInput], rules: Rules, rows: Rows = _NO_ROWS
) -> list[FileProblem]:
    message = _("Apartment %(id)s has no appraised value, which the rules need.")
    return [
        FileProblem(rows.get(unit.id), "appraised_value", message % {"id": unit.id})
        for unit in old
        if rules.old_values == "appraised" and unit.appraised_value is None
    ]


def may_be_absent(key: str, is_graded: bool, rules: Rules) -> bool:
    """Whether the old apartments can do without a characteristic, if none of them records it.

    Under the rules of release 1.0.0 alone, a missing yes/no column is still refused, as it was.
    """
    return is_graded or key in catalogue.FACES or rules.is_extended
