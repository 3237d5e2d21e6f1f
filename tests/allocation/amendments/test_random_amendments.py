"""Random proposals, answers, sales and decisions, in any order, against a plain model."""

import json
import random
from collections import Counter
from decimal import Decimal

import pytest

from allocation.amendments import deciding, record
from allocation.amendments.deals import holdings
from allocation.amendments.ledger import ledger_of
from allocation.runs import bundles
from projects.refusal import Refusal
from projects.setup.apartments import hand_over
from tests import factories
from tests.allocation import stages
from tests.allocation.amendments.steps import agree, deals, propose, verifies

OWNERS, SPARE, STEPS = 7, 3, 70
KINDS = ["swap"] * 3 + ["move"] * 5 + ["compensation"] * 2 + ["withdrawal"]


def random_terms(dice):
    """Many name a deal that is gone or an apartment that is taken."""
    kind, old = dice.choice(KINDS), f"O{dice.randint(1, OWNERS)}"
    extra = {
        "swap": {"other": f"O{dice.randint(1, OWNERS)}"},
        "move": {"new": f"N{dice.randint(1, OWNERS + SPARE)}"},
        "compensation": {"area": dice.choice([None, dice.randint(700, 900) / 10])},
    }
    amount = Decimal(dice.randint(-3_000_000, 9_000_000)) / 100
    return {"kind": kind, "old": old, "amount": amount, **extra.get(kind, {})}


def expected_after(model, kind, old, amount, other=None, new=None, area=None):
    apartment, payment = model[old]
    if kind == "swap":
        return {
            old: (model[other][0], payment + amount),
            other: (apartment, model[other][1] - amount),
        }
    if kind == "withdrawal":
        return {old: (None, amount)}
    return {old: (new or apartment, payment + amount)}


@pytest.mark.parametrize("seed", [1, 2])
def test_the_ledger_balances_and_no_apartment_is_given_twice(seed, manager, admin, tmp_path):
    project = factories.make_project(manager, owners=OWNERS, spare=SPARE)
    publication = stages.published(stages.closed(project, manager), manager, admin)
    dice, model, waiting, seen = random.Random(seed), deals(publication), [], Counter()
    for step in range(STEPS):
        try:
            if dice.random() < 0.05:
                apartment = project.old_apartments.get(key=f"O{dice.randint(1, OWNERS)}")
                hand_over(project, manager, apartment, owner=f"B{step}", reason="Sold")
            elif len(waiting) < dice.randint(1, 3):
                terms = random_terms(dice)
                waiting.append((agree(project, propose(project, manager, **terms)), terms))
            else:
                amendment, terms = waiting.pop(dice.randrange(len(waiting)))
                seen["tried"] += 1
                deciding.approve(project, admin, amendment.number, "Agreed")
                model |= expected_after(model, **terms)
                seen.update(["approved", terms["kind"]])
        except Refusal:
            seen["refused"] += 1
        ledger = ledger_of(publication)
        given = [new for new, _payment in model.values() if new]
        given += holdings(publication).taken_over
        assert deals(publication) == model
        assert len(set(given)) == len(given) == OWNERS
        assert ledger.developer + sum(payment for _new, payment in model.values()) == 0
        assert all(ledger.accounts[old].balance == model[old][1] for old in model)
    assert seen.keys() >= {*KINDS, "refused"} and seen["tried"] > seen["approved"], seen
    content = record.record_bytes(publication)
    assert len(json.loads(content)["amendments"]) == seen["approved"]
    assert verifies(bundles.bundle_bytes(publication.run), content, tmp_path)
