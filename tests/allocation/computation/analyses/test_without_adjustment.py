from allocation.computation.analyses import without_adjustment
from tests.allocation.computation.analyses.running import analyse
from tests.surveys.valuation.small import new, old, project, says

# A wrongly says that she has a balcony, so the published premium lifts her 10 past B's 12.
INPUTS = project(
    map(old, "AB"),
    [new("X"), new("Y", "balcony")],
    [says("A", {"balcony": True}, balcony=10), says("B", balcony=12)],
)


def test_it_shows_who_would_get_another_apartment():
    plan = analyse(without_adjustment, INPUTS, premiums="published")[0]["plans"]["min_envy"]
    assert (plan["moved"], plan["welfare"], plan["largest_payment_change"]) == (2, 4240, 257.03)
    change = plan["changes"][0]
    assert (change["old"], change["new"], change["raw_new"]) == ("A", "Y", "X")
    assert (change["payment"], change["raw_payment"]) == ("-147.03", "110.00")


def test_nothing_changes_if_nothing_was_adjusted():
    found, _ = analyse(without_adjustment, INPUTS, premiums="published", endowment="off")
    assert not found["applies"]
    assert [plan["changes"] for plan in found["plans"].values()] == [[], []]
