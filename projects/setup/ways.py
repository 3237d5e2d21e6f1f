"""Choosing a project's way, and keeping what it sets in step with the apartments."""

from dataclasses import replace
from statistics import fmean
from typing import Any

from django.db import transaction
from django.utils.translation import gettext as _

from projects.accounts.models import User
from projects.history import audit
from projects.inputs import Inputs
from projects.models import Project
from projects.refusal import Refusal
from projects.rules import LARGEST_AMOUNT, RuleError, Rules, ways
from projects.setup.characteristics import picked_keys, store_picks
from projects.setup.differences import twins_among, worth_asking
from projects.setup.editing import from_to


@transaction.atomic
def choose_way(project: Project, actor: User, way: str) -> None:
    """Set the rules of that way. Any other rule that the manager set herself stays."""
    project.lock()
    if way == project.way:
        return
    if not project.is_draft:
        raise Refusal(_("The survey has opened, so its way is fixed."))
    if way not in ways.RULES_OF_WAY:
        raise Refusal(_("Choose one of: %(choices)s.") % {"choices": ", ".join(ways.RULES_OF_WAY)})
    defining = ways.RULES_OF_WAY[way]
    if project.rules.share == "by_value" and defining["old_values"] == "own":
        defining = defining | {"old_values": project.rules.old_values}
    audit.record(project, actor, "way.chosen", way=way)
    project.way = way
    project.rules_set_by_hand = sorted(set(project.rules_set_by_hand) - defining.keys())
    project.save(update_fields=["way", "rules_set_by_hand"])
    _set_rules(project, ways.BOTH_WAYS | defining)
    follow_way(project)


def follow_way(project: Project) -> None:
    """Call it in the transaction that changed a draft's apartments or rules, under its lock."""
    if not (project.way and project.is_draft):
        return
    inputs = Inputs(
        characteristics=(),
        old=tuple(each.to_unit() for each in project.old_apartments.select_related("owner")),
        new=tuple(each.to_unit() for each in project.new_apartments.all()),
        answers=(),
    )
    _set_rules(project, _rules_from_prices(inputs, project.rules))
    _set_picks(project, worth_asking(inputs, project.rules))


def _rules_from_prices(inputs: Inputs, rules: Rules) -> dict[str, Any]:
    offered = [unit for unit in inputs.new if not unit.reserved]
    prices = [price for unit in offered if (price := unit.base_price(rules))]
    mean = min(fmean(prices), LARGEST_AMOUNT) if prices else Rules.reference_price
    # Unless the manager has said: prices that are all worked out from the area are not a market's.
    by_area = bool(prices) and all(unit.price is None for unit in offered)
    return {
        "prices": "base" if by_area else "market",
        "reference_price": ways.round_price(mean),
        "default_limit": ways.default_limit(ways.round_price(mean)),
    }


def _set_rules(project: Project, wanted: dict[str, Any]) -> None:
    before = project.rules
    changes = {
        name: value
        for name, value in wanted.items()
        if name not in project.rules_set_by_hand and value != getattr(before, name)
    }
    if changes:
        try:
            project.announced_rules = replace(before, **changes).to_json()
        except RuleError as error:
            raise Refusal(error.message) from error
        project.save(update_fields=["announced_rules"])
        logged = {name: from_to(getattr(before, name), value) for name, value in changes.items()}
        audit.record(project, None, "rules.changed", changes=logged)


def _set_picks(project: Project, suggested: list[str]) -> None:
    by_hand = set(project.picks_set_by_hand)
    hers = picked_keys(project) & by_hand
    own = {each.key for each in project.characteristics.all() if each.is_own}
    added = [key for key in suggested if key not in by_hand | own and not twins_among([key, *hers])]
    store_picks(project, None, hers.union(added))
