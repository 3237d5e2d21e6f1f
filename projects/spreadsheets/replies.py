"""Owners' limits, either-or replies and shortlists, checked against their project."""

from collections import defaultdict
from collections.abc import Callable, Collection, Iterable, Iterator, Mapping, Sequence
from typing import Any

from config.i18n.wording import gettext as _
from projects.inputs import Comparison, OldApartmentInput
from projects.spreadsheets.cells.replies import NO_LIMIT
from projects.spreadsheets.problems import FileProblem, listed
from projects.spreadsheets.result import Reading

Limits = dict[str, float | None]


def stated_limits(row: Mapping[str, Any], old_ids: Iterable[str]) -> Limits:
    """The row's limit for each of these apartments. None is "no limit"; an empty cell, no key."""
    limit = row.get("max_payment")
    return {} if limit is None else dict.fromkeys(old_ids, None if limit == NO_LIMIT else limit)


def holdings(old: Iterable[OldApartmentInput]) -> dict[str, list[str]]:
    """Each owner's old apartments."""
    held = defaultdict(list)
    for unit in sorted(old, key=lambda unit: unit.id):
        held[unit.owner].append(unit.id)
    return dict(held)


def strangers(reading: Reading, owners: Collection[str]) -> list[FileProblem]:
    """Every row of an unknown owner, in a file where an owner may have several."""
    message = _("“%(owner)s” is not the owner of any old apartment.")
    return [
        FileProblem(row["row"], "owner", message % row)
        for row in reading.rows
        if row["owner"] is not None and row["owner"] not in owners
    ]


def unasked_characteristics(reading: Reading, asked: Collection[str]) -> Iterator[FileProblem]:
    """Each is named in the first row that uses it. A column of empty cells does no harm."""
    message = _("The answers do not have the characteristic “%(key)s”. They have: %(keys)s.")
    for key in reading.characteristics:
        row = next((row["row"] for row in reading.rows if key in row["difference"]), None)
        if row and key not in asked:
            yield FileProblem(row, key, message % {"key": key, "keys": listed(asked)})


def comparisons_by_owner(reading: Reading) -> dict[str, tuple[Comparison, ...]]:
    """Sorted, so that the order of the rows and columns leaves no trace."""
    replies = defaultdict(list)
    for row in reading.rows:
        replies[row["owner"]].append(
            (sorted(row["difference"].items()), row["premium"], row["choice"])
        )
    return {
        owner: tuple(
            Comparison(difference=dict(difference), premium=premium, choice=choice)
            for difference, premium, choice in sorted(own)
        )
        for owner, own in replies.items()
    }


def shortlist_problems(
    reading: Reading,
    old: Sequence[OldApartmentInput],
    offered: Collection[str],
    may_take: Callable[[str, str], bool] = lambda old_id, new_id: True,
) -> list[FileProblem]:
    """`offered` are the new apartments of the round, and `may_take` is what promises allow."""
    held, offered = holdings(old), set(offered)
    problems = strangers(reading, held)
    unread = {p.row for p in reading.problems if p.column and p.column == reading.header("old")}
    rows_of = defaultdict(list)
    for row in reading.rows:
        own = held.get(row["owner"], [])
        apartment = _apartment_of(row, own)
        if apartment:
            rows_of[apartment].append(row["row"])
        elif own and row["row"] not in unread:
            message = _("Say in the column “old” which apartment of %(owner)s this is: %(ids)s.")
            text = message % {"owner": row["owner"], "ids": listed(own)}
            problems.append(FileProblem(row["row"], "old", text))
        for choice in row["choices"] or ():
            if choice not in offered:
                message = _("“%(new)s” is not one of the new apartments in this round.")
            elif apartment and not may_take(apartment, choice):
                message = _("The promises do not let the owner of %(old)s take “%(new)s”.")
            else:
                continue
            text = message % {"new": choice, "old": apartment}
            problems.append(FileProblem(row["row"], "choices", text))
    message = _("Apartment %(old)s has more than one list, in rows %(rows)s.")
    for apartment, numbers in rows_of.items():
        text = message % {"old": apartment, "rows": listed(numbers)}
        problems += [FileProblem(number, "owner", text) for number in numbers[1:]]
    return sorted(problems, key=lambda problem: problem.row or 0)


def shortlist_replies(
    reading: Reading, old: Sequence[OldApartmentInput]
) -> tuple[dict[str, list[str]], Limits]:
    """The lists that are not empty and the stated limits, by old apartment, of a sound reading."""
    held = holdings(old)
    lists: dict[str, list[str]] = {}
    limits: Limits = {}
    for row in reading.rows:
        apartment = _apartment_of(row, held[row["owner"]])
        if row["choices"]:
            lists[apartment] = row["choices"]
        limits |= stated_limits(row, [apartment])
    return dict(sorted(lists.items())), dict(sorted(limits.items()))


def _apartment_of(row: Mapping[str, Any], own: list[str]) -> str:
    named = row.get("old") or (own[0] if len(own) == 1 else "")
    return named if named in own else ""
