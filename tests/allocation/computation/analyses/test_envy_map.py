from allocation.computation.analyses import envy_map
from allocation.computation.made_up import made_up_inputs
from tests.allocation.computation.analyses.running import analyse
from tests.surveys.valuation.small import new, old, project, says


def test_two_who_each_prize_their_old_home_envy_each_other():
    answers = [says("A", balcony=6, parking=0), says("B", balcony=0, parking=2)]
    inputs = project([old("A", "balcony"), old("B", "parking")], map(new, "XY"), answers)
    found = analyse(envy_map, inputs)[0]["plans"]["min_envy"]
    assert found["cells"] == [[0, 1, 40], [1, 0, 40]]
    assert (found["complete"], found["envious"], found["largest"]) == (True, 2, 40)
    agreed = analyse(envy_map, inputs, old_values="median")[0]["plans"]["min_envy"]
    assert (agreed["cells"], agreed["envious_pairs"]) == ([], 0)


def test_a_large_map_shows_the_most_envious_with_their_worst_envy():
    found, result = analyse(envy_map, made_up_inputs(90))
    shown = found["plans"]["min_disproportionality"]
    envy = {row["old"]: row["envy"] for row in result["plans"]["min_disproportionality"]["rows"]}
    assert (len(shown["rows"]), len(shown["columns"]), shown["complete"]) == (60, 60, False)
    assert set(shown["rows"]) == set(sorted(envy, key=envy.get)[-60:])
    for index, name in enumerate(shown["rows"]):
        assert max(amount for row, _, amount in shown["cells"] if row == index) == envy[name]
