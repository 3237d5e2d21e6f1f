from dataclasses import fields, replace

import pytest

from projects.rules import CHOICES, Rules
from projects.rules.sentences import PLAN_NAMES, describe_rules, differences

BASE = Rules(old_values="appraised", binding_plan="price_list")
OTHER = {
    "model": "additive",
    "endowment": "neutral",
    "premiums": "published",
    "bound": 3,
    "reference_price": 2e6,
    "high_floor": 8,
    "low_floor": 0,
    "price_per_sqm": 30_000,
    "old_values": "median",
    "max_payment": 50_000,
    "min_added_area": 12,
    "min_floors_up": 1,
    "currency": "EUR",
    "binding_plan": "min_envy",
    "prices": "market",
    "spread": 4,
    "share": "by_value",
    "steps": {"floor": 3},
    "either_or_questions": 16,
    "default_limit": 80_000,
    "price_list": True,
    "rounds": 2,
}


@pytest.mark.parametrize("rule", [field.name for field in fields(Rules)])
def test_a_departure_from_any_rule_is_told(rule):
    [text] = differences(BASE, replace(BASE, **{rule: OTHER[rule]}))
    used, announced = text.removesuffix(")").split(" (Announced: ")
    assert used != announced


@pytest.mark.parametrize("rule", CHOICES)
def test_each_choice_reads_differently(rule):
    agreed = Rules(old_values="median")
    told = {tuple(describe_rules(replace(agreed, **{rule: choice}))) for choice in CHOICES[rule]}
    assert len(told) == len(CHOICES[rule])


@pytest.mark.parametrize(
    ("rules", "words"),
    [
        ({"max_payment": 0}, "more than ₪0 "),
        ({"max_payment": 10.5}, "more than ₪10.50 "),
        ({"max_payment": "auto"}, "lowest limit"),
        ({"min_added_area": 0}, "Nobody gets a smaller"),
        ({"min_added_area": -5}, "loses more than 5 m²"),
        ({"min_floors_up": 2}, "up at least 2 floors"),
        ({"min_floors_up": -1}, "down more than 1 floor."),
    ],
)
def test_caps_and_promises_are_told_exactly(rules, words):
    assert words in " ".join(describe_rules(Rules(**rules)))


def test_every_plan_has_a_name():
    assert tuple(PLAN_NAMES) == CHOICES["binding_plan"]
