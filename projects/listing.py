"""Lists inside sentences."""

from collections.abc import Sequence

from django.utils.translation import gettext as _

MOST_NAMED = 8


def some_of(names: Sequence[str]) -> str:
    """All of a short list, or the start of a long one and how many more there are."""
    named = ", ".join(names[:MOST_NAMED])
    if len(names) <= MOST_NAMED:
        return named
    return _("%(names)s and %(more)s more") % {"names": named, "more": len(names) - MOST_NAMED}
