"""Say which owners compete for which too few apartments."""

from collections.abc import Iterator, Mapping, Sequence

import numpy as np

from allocation.engine import NoAssignment
from config.i18n.listing import LONG_LIST, shortened, some_of
from config.i18n.wording import gettext as _
from projects.apartment_arrays import Flags, Indices


def describe_shortages(
    shortage: NoAssignment,
    allowed: Flags,
    old_ids: Sequence[str],
    new_ids: Sequence[str],
    pins: Mapping[int, int],
) -> list[str]:
    """One sentence for each separate shortage, since each needs its own remedy."""
    rows = np.array(shortage.rows)
    has_option = allowed[rows].any(axis=1)
    stranded = rows[~has_option].tolist()
    sentences = [
        _("%(old)s is pinned to %(new)s, which breaks another promise made to its owner.")
        % {"old": old_ids[row], "new": new_ids[pins[row]]}
        for row in stranded
        if row in pins
    ]
    if unpinned := [old_ids[row] for row in stranded if row not in pins]:
        sentences.append(
            _("No available new apartment keeps the promises made for %(old)s.")
            % {"old": some_of(unpinned, LONG_LIST)}
        )
    for rivals, apartments in _rivalries(allowed, rows[has_option]):
        sentences.append(
            _(
                "The promises cannot all be kept: the owners of %(old_count)s old apartments "
                "(%(old)s) compete for only %(new_count)s of the new ones (%(new)s)."
            )
            % {
                "old_count": len(rivals),
                "old": some_of([old_ids[row] for row in rivals], LONG_LIST),
                "new_count": len(apartments),
                "new": some_of([new_ids[column] for column in apartments], LONG_LIST),
            }
        )
    return shortened(sentences)


def _rivalries(allowed: Flags, rows: Indices) -> Iterator[tuple[Indices, Indices]]:
    """Split the rows into groups that want no apartment in common."""
    while rows.size:
        wanted = np.zeros(allowed.shape[1], dtype=bool)
        group = joining = rows[:1]
        rows = rows[1:]
        while joining.size:
            added = allowed[joining].any(axis=0) & ~wanted
            wanted |= added
            joins = allowed[np.ix_(rows, added)].any(axis=1)
            joining, rows = rows[joins], rows[~joins]
            group = np.union1d(group, joining)
        yield group, np.flatnonzero(wanted)
