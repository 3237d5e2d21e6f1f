"""A receipt stands for one saved list or limit, in the log and in the owner's hands."""

import json

from allocation.models import Shortlist
from projects.models import Owner, Project
from surveys.answers.receipts import keyed_code


def shortlist_receipt(project: Project, record: Shortlist) -> str:
    """It covers the record's id, so saving a guess cannot show that it equals a hidden list."""
    limit = None if record.limit is None else record.limit + 0.0
    covered = [record.pk, record.pricing_id, record.apartment, record.choices]
    return keyed_code(project, json.dumps(["shortlist", *covered, record.states_limit, limit]))


def last_receipts(owner: Owner) -> list[tuple[int, str]]:
    """Each round's number with her last receipt, worked out afresh from what is stored."""
    latest = {each.round.number: each for each in owner.shortlists.select_related("round")}
    return [(number, shortlist_receipt(owner.project, each)) for number, each in latest.items()]
