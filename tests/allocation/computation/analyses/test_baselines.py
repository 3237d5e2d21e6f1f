from allocation.computation.analyses import practice
from tests.allocation.computation.analyses.running import analyse
from tests.surveys.valuation.small import new, old, project

NEW = [new("X", price=2000.0), new("Y", "balcony", price=3000.0), new("Z", price=2500.0)]


def by_price(*olds):
    return analyse(practice, project(olds, NEW))[0]["by_price"]


def test_the_dearest_old_apartment_chooses_first():
    chosen = by_price(old("A", price=900.0), old("B", price=1100.0), old("C"))
    assert chosen["order"] == ["B", "C", "A"]
    assert [row["new"] for row in chosen["rows"]] == ["X", "Y", "Z"]
    assert {row["payment"] for row in chosen["rows"]} == {"0.00"}
    assert (chosen["max_disproportionality"], chosen["max_envy"]) == (400, 800)
    assert (chosen["below_share"], chosen["envious"]) == (1, 2)


def test_an_earlier_choice_can_break_a_later_promise():
    chosen = by_price(old("A", price=900.0, requires=("balcony",)), old("B"))
    assert chosen["broken_promises"] == ["A"]
    assert [row["new"] for row in chosen["rows"]] == ["Z", "Y"]


def test_a_pin_and_ones_own_promise_are_kept():
    chosen = by_price(old("A", price=900.0, pinned="Y"), old("B"))
    assert ([row["new"] for row in chosen["rows"]], chosen["broken_promises"]) == (["Y", "Z"], [])
    inputs = project([old("A", requires=("parking",))], [*NEW, new("W", "parking", price=5.0)])
    found, _ = analyse(practice, inputs)
    assert found["has_promises"]
    assert found["lottery"]["rows"][0]["new"] == "W"


def test_the_lottery_follows_the_seed_and_not_the_prices():
    inputs = project([old("A", price=900.0), old("B")], NEW)
    firsts = {analyse(practice, inputs, str(seed))[0]["lottery"]["order"][0] for seed in range(9)}
    assert firsts == {"A", "B"}
