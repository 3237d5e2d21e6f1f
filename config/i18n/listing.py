"""Long lists, shortened for a sentence or a message."""

from collections.abc import Sequence

from config.i18n.wording import gettext as _

MOST_NAMED = 8
# For a list that the reader must act on, and that no table nearby repeats.
LONG_LIST = 20


def some_of(names: Sequence[str], most: int = MOST_NAMED) -> str:
    """All of a short list, or the start of a long one and how many more there are."""
    named = ", ".join(names[:most])
    if len(names) <= most:
        return named
    return _("%(names)s and %(more)s more") % {"names": named, "more": len(names) - most}


MOST_PROBLEMS = 10


def shortened(problems: list[str]) -> list[str]:
    if len(problems) <= MOST_PROBLEMS:
        return problems
    rest = _("Further problems of this kind: %(count)s.") % {"count": len(problems) - MOST_PROBLEMS}
    return [*problems[:MOST_PROBLEMS], rest]
