"""The promises that an amendment would break, in words for owners and staff alike."""

from django.utils.translation import gettext as _

from allocation.amendments.breaches import broken_promises
from allocation.amendments.deals import as_published
from allocation.amendments.replacement import Difference
from allocation.models import Publication
from projects.setup import characteristics


def promises_given_up(publication: Publication, difference: Difference) -> list[str]:
    """One that she has already given up is left out, bar the area, which can shrink again."""
    old, rules = as_published(publication).old[difference.old], publication.run.rules
    before, after = (
        broken_promises(old, deal.apartment, rules) if deal and deal.apartment else []
        for deal in (difference.before, difference.after)
    )
    if not after:
        return []
    words = characteristics.labels(publication.project) | {
        "area": _("The promised area"),
        "floor": _("The promised floor"),
        "pinned": _("The apartment that was promised by its number"),
    }
    return [words.get(key, key) for key in after if key not in before or key == "area"]
