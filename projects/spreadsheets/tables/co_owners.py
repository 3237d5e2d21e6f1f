"""One old apartment on several rows, as a land register lists its co-owners."""

import math
import re
from collections import defaultdict
from itertools import groupby

from config.i18n.wording import gettext as _
from projects.spreadsheets.cells.text import fold, folded
from projects.spreadsheets.formats.grid import Line
from projects.spreadsheets.options import Options
from projects.spreadsheets.problems import FileProblem, Remedy, listed
from projects.spreadsheets.result import Reading
from projects.spreadsheets.tables import vocabulary
from projects.spreadsheets.tables.fields import CONTACT_FIELDS

_PERSONAL = ("owner", *CONTACT_FIELDS)
_SHARE_HEADER = re.compile(
    r"share|ownership|portion|stake|fraction|holding|\bpart\b|חלק(?!ה)|בעלות|זכויות|"
    r"^(?:%|percent(?:age)?|אחוז(?:ים)?)$"
)
_SHARE = re.compile(r"([0-9]{1,6}(?:\.[0-9]{1,6})?) ?(?:(%)|/ ?([1-9][0-9]{0,5}))?")
_SHARES_IN_WORDS = {"½": 0.5, "half": 0.5, "חצי": 0.5, "מחצית": 0.5, "שליש": 1 / 3, "רבע": 0.25}
_REGISTER_NUMBERS = vocabulary.LAST_NAMES["id"] | folded("תת חלקה")


def join_co_owners(lines: list[Line], options: Options, reading: Reading) -> list[Line]:
    """One line for each apartment. Where the file leaves it open, she is asked."""
    at = {column.field: column.index for column in reading.columns if column.field}
    people = [at[name] for name in _PERSONAL if name in at]
    if options.co_owners == "apart" or "id" not in at:
        return lines
    facts = [index for name, index in at.items() if name not in ("id", *_PERSONAL)]
    unread = [column for column in reading.columns if not column.field]
    shares = [c.index for c in unread if _SHARE_HEADER.search(c.header.lower())]
    numbers = [c.index for c in unread if fold(c.header) in _REGISTER_NUMBERS]
    joined: dict[int, Line | None] = {}
    for group, is_certain in _groups(lines, at["id"], facts, people, shares, numbers):
        details = {"id": group[0].cell(at["id"]), "rows": listed(line.number for line in group)}
        if is_certain or options.co_owners == "join":
            message = _(
                "Apartment %(id)s has co-owners on several rows. They count as one owner, under "
                "the first row's id, with all their contacts."
            )
            reading.warnings.append(FileProblem(group[0].number, None, message % details))
        else:
            message = _("Rows %(rows)s look like co-owners of one apartment, %(id)s. Are they?")
            remedies = [Remedy(_("Yes, they share one apartment"), {"co_owners": "join"})]
            if len({line.cell(at["id"]) for line in group}) > 1:
                remedies.append(Remedy(_("No, each row is an apartment"), {"co_owners": "apart"}))
            problem = FileProblem(
                group[0].number, None, message % details, remedies=tuple(remedies)
            )
            reading.problems.append(problem)
            reading.missing[problem] = "building"
        joined |= {line.number: None for line in group} | {group[0].number: _as_one(group, at)}
    return [kept for line in lines if (kept := joined.get(line.number, line))]


def _groups(
    lines: list[Line],
    id_at: int,
    facts: list[int],
    people: list[int],
    shares: list[int],
    numbers: list[int],
) -> list[tuple[list[Line], bool]]:
    """The rows of each shared apartment, and whether the file proves that it is one."""

    def described(line: Line) -> tuple[str, ...]:
        return (line.building, *(line.cell(index) for index in facts))

    def is_whole(group: list[Line]) -> bool:
        sums = (sum(_share(line.cell(index)) for line in group) for index in shares)
        return any(math.isclose(total, whole, rel_tol=0.02) for total in sums for whole in (1, 100))

    by_id: dict[tuple[str, ...], list[Line]] = defaultdict(list)
    key: tuple[str, ...] = ()
    for line in lines:
        is_bare = not any(described(line)[1:]) and any(line.cell(index) for index in people)
        if not (key and is_bare and line.cell(id_at) in ("", key[0])):
            key = (line.cell(id_at), *described(line))
        by_id[key].append(line)
    found = []
    for key, group in by_id.items():
        others = [index for index in range(len(group[0].cells)) if index not in (id_at, *facts)]
        differ = len({tuple(line.cell(i) for i in people or others) for line in group}) > 1
        if key[0] and len(group) > 1 and differ:
            is_listed_below = not any(any(described(line)[1:]) for line in group[1:])
            found.append((group, is_listed_below or is_whole(group)))
    # Under a running number, only the shares or the register's own number give them away.
    singles = [group[0] for group in by_id.values() if len(group) == 1]
    for _key, run in groupby(singles, lambda line: (described(line), *map(line.cell, numbers))):
        group = []
        for line in (alike := list(run)):
            group.append(line)
            if is_whole(group):
                found += [(group, False)] if len(group) > 1 else []
                group = []
        if len(group) == len(alike) > 1 and any(map(alike[0].cell, numbers)):
            found.append((group, False))
    return found


def _share(cell: str) -> float:
    if not (found := _SHARE.fullmatch(cell)):
        return _SHARES_IN_WORDS.get(cell.lower(), math.nan)
    return float(found[1]) / (100 if found[2] else int(found[3] or 1))


def _as_one(group: list[Line], at: dict[str, int]) -> Line:
    width = max(len(line.cells) for line in group)
    cells = [next(filter(None, (line.cell(i) for line in group)), "") for i in range(width)]
    for name, separator in (("name", ", "), ("email", ";"), ("phone", ";")):
        parts = (
            [*dict.fromkeys(filter(None, (line.cell(at[name]) for line in group)))]
            if name in at
            else []
        )
        if len(parts) > 1:
            cells[at[name]] = separator.join(getattr(part, "shown", part) for part in parts)
    return group[0]._replace(cells=cells)
