"""Terms that staff set for one old apartment alone: a pin, a cap or a promise."""

from collections.abc import Iterable
from dataclasses import replace
from typing import Any

from config.i18n.wording import gettext as _
from projects.inputs import OldApartmentInput

PROMISES = ("min_added_area", "min_floors_up", "requires")
UNSET: dict[str, Any] = {
    "pinned": None,
    "max_payment": None,
    "min_added_area": None,
    "min_floors_up": None,
    "requires": (),
}


def terms_of(unit: OldApartmentInput) -> dict[str, Any]:
    """Those that are set. A cap of 0 is one."""
    return {name: getattr(unit, name) for name in UNSET if getattr(unit, name) != UNSET[name]}


def without_terms(unit: OldApartmentInput) -> OldApartmentInput:
    return replace(unit, **UNSET)


def describe_own_terms(units: Iterable[OldApartmentInput]) -> list[str]:
    """For the announced rules. They say that such terms exist, and name nobody."""
    terms = [found for found in map(terms_of, units) if found]
    sentences = [
        (_("Owners whose new apartment was fixed in advance: %(count)s."), ("pinned",)),
        (_("Owners who were given their own cap on payment: %(count)s."), ("max_payment",)),
        (_("Owners who were given their own promise, such as a floor: %(count)s."), PROMISES),
    ]
    return [
        " ".join([text % {"count": count}, _("This can change what the others get and pay.")])
        for text, names in sentences
        if (count := sum(not found.keys().isdisjoint(names) for found in terms))
    ]
