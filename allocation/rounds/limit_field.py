"""Reading a limit as an owner types it, or as staff copy it from paper."""

from django.utils.translation import gettext as _

from allocation.rounds.offer import check_limit
from projects.refusal import Refusal
from projects.rules import Rules
from projects.spreadsheets.cells.numbers import parse_amount


def read_limit(typed: str, rules: Rules) -> float:
    if not typed.strip():
        raise Refusal(_("Type the most that you could pay. It can be 0."))
    try:
        limit = round(parse_amount(typed, rules.currency), rules.decimals) + 0.0
    except ValueError as error:
        raise Refusal(str(error)) from error
    check_limit(limit)
    return limit
