from allocation.computation.analyses import worse_off
from tests.allocation.computation.analyses.running import analyse
from tests.surveys.valuation.small import new, old, project, says


def test_her_own_value_counts_even_where_old_values_are_agreed():
    olds = [old("A", "balcony", price=1500.0, appraised_value=1500), old("B", appraised_value=1500)]
    inputs = project(olds, map(new, "XY"), [says("A", balcony=50), says("B", balcony=0)])
    found, result = analyse(worse_off, inputs, old_values="appraised")
    assert result["plans"]["min_envy"]["rows"][0]["improvement"] == 500
    assert [(loss["old"], loss["improvement"]) for loss in found["plans"]["min_envy"]] == [
        ("A", -250)
    ]


def test_a_loss_on_one_apartment_is_shown_beside_her_total():
    olds = [old("1", owner="A", price=2100.0), old("2", owner="A")]
    [loss] = analyse(worse_off, project(olds, map(new, "XY")), max_payment=0)[0]["plans"][
        "min_envy"
    ]
    assert (loss["improvement"], loss["owner_improvement"]) == (-100, 900)
