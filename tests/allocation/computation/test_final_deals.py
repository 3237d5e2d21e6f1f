from types import SimpleNamespace

import numpy as np
import pytest
from django.template.loader import render_to_string

from allocation.computation.final_deals import final_deals
from projects.inputs import Round
from projects.rules import Rules

# She has X for nothing. Y would cost her 100, and Z would bring her 100.
PLAN = {
    "prices": {"X": "1000.00", "Y": "1100.00", "Z": "900.00"},
    "rows": [{"old": "A", "new": "X", "credit": "1000.00", "payment": "0.00"}],
}


def her_deal(values, cap=None, allowed=None, lists=()):
    problem = SimpleNamespace(
        new_ids=["X", "Y", "Z", "spare"],
        new=np.array([[*values, 9999.0]]),
        caps=[cap],
        allowed=allowed and np.array([[*allowed, True]]),
    )
    shown = {"prices": {"X": 990.0, "Y": 1080.5, "Z": 930.0}, "credits": {"A": 1000.0}}
    rounds = [Round(**shown, shortlists={"A": choices}) for choices in lists]
    return final_deals(SimpleNamespace(rounds=rounds), Rules(), problem, PLAN)["A"]


@pytest.mark.parametrize(
    ("values", "cap", "allowed", "best", "binds", "words"),
    [
        ([1000, 1100.02, 800], None, None, None, False, "best deal for you among all"),
        ([1000, 1150, 800], 99, None, "Y", True, "within your limit"),
        ([1000, 1150, 800], 99, [True, False, True], "Y", False, "a promise to you"),
        ([1000, 1150, 800], 100, None, "Y", False, "We found no prices"),
        ([1000, 1150, 920], 50, None, "Z", True, "We found no prices"),
    ],
)
def test_her_sentence_says_what_keeps_a_better_deal_from_her(
    values, cap, allowed, best, binds, words
):
    deal = her_deal(values, cap, allowed)
    assert (deal["count"], deal["best"], deal["limit_binds"]) == (3, best, binds)
    context = {"deal": deal, "currency": "ILS"}
    assert words in render_to_string("allocation/rounds/owner/final_deal.html", context)


def test_her_latest_list_is_shown_at_the_final_prices():
    deal = her_deal([1000, 1000, 800], cap=50, lists=[["X"], ["Y", "Z"], []])
    assert (deal["round"], deal["place"], deal["was_listed"]) == (2, None, True)
    assert [tuple(each.values()) for each in deal["shortlist"]] == [
        ("Y", "-80.5", "-100.00", False, True),
        ("Z", "70.0", "100.00", False, False),
    ]
