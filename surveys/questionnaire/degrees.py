"""The wording of graded characteristics, whose step is one of the project's rules."""

import math
from typing import NamedTuple

from django.utils.translation import gettext as _
from django.utils.translation import ngettext

from config.i18n import figures

# What the lesser of two made-up apartments has. The figures are fixed, and tell of no real one.
USUAL = {"floor": 3, "area": 90, "balcony_area": 8, "parking_spaces": 1, "storage_area": 4}


class Wording(NamedTuple):
    label: str
    without: str
    change: str


def graded_wording(column: str, step: float) -> Wording:
    usual, count = USUAL.get(column, 0), math.ceil(step)
    names = {
        "step": figures.number(step),
        "before": figures.number(usual),
        "after": figures.number(usual + step),
        "column": column.replace("_", " "),
    }
    match column:
        case "floor":
            texts = (
                ngettext("%(step)s floor higher", "%(step)s floors higher", count),
                _("Picture an apartment on floor %(before)s, in a building with an elevator."),
                _("Now move it up to floor %(after)s."),
            )
        case "area":
            texts = (
                _("%(step)s m² larger"),
                _("Picture an apartment of %(before)s m²."),
                _("Now enlarge it to %(after)s m²."),
            )
        case "balcony_area":
            texts = (
                _("%(step)s m² more balcony"),
                _("Picture an apartment with a balcony of %(before)s m²."),
                _("Now enlarge the balcony to %(after)s m²."),
            )
        case "parking_spaces":
            texts = (
                ngettext("%(step)s more parking space", "%(step)s more parking spaces", count),
                _("Picture an apartment with one parking space."),
                _("Now give it %(after)s parking spaces."),
            )
        case "storage_area":
            texts = (
                _("%(step)s m² more storage"),
                _("Picture an apartment with a storage room of %(before)s m²."),
                _("Now enlarge the storage room to %(after)s m²."),
            )
        case _:
            texts = (
                _("%(column)s: %(step)s more"),
                _("Picture a four-room apartment on a middle floor."),
                _("Now give it %(step)s more of this: %(column)s."),
            )
    return Wording(*(text % names for text in texts))


def degree(column: str, added: float) -> tuple[str, str]:
    """The name of the column, and what a made-up apartment with so much added has of it."""
    figure = figures.number(USUAL.get(column, 0) + added)
    area = _("%(area)s m²") % {"area": figure}
    known = {
        "floor": (_("Floor"), figure),
        "area": (_("Area"), area),
        "balcony_area": (_("Balcony"), area),
        "parking_spaces": (_("Parking spaces"), figure),
        "storage_area": (_("Storage room"), area),
    }
    other = _("%(step)s more") % {"step": figure} if added else _("As usual")
    return known.get(column, (column.replace("_", " "), other))
