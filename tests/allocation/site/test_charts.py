from allocation.reports import charts


def test_bars_rise_and_fall_from_one_zero_line():
    axis = charts.Axis(-100, 300, 100, 0)
    falling, rising = charts.ranked_bars([300, -100], axis, "ILS")["bars"]
    assert (falling["y"], falling["height"], falling["negative"]) == ("75.00%", "25.00%", True)
    assert (rising["y"], rising["height"], rising["negative"]) == ("0.00%", "75.00%", False)


def test_a_long_list_keeps_both_its_ends():
    bars = charts.ranked_bars(range(5000), charts.money_axis([4999]), "ILS")["bars"]
    assert (len(bars), bars[0]["label"], bars[-1]["label"]) == (charts.MOST_BARS, "₪0", "₪4,999")


def test_ticks_are_round_amounts_even_when_all_is_zero():
    ticks = charts.money_axis([-230_000, 510_000]).ticks("ILS")
    assert [tick["label"] for tick in ticks] == ["-₪200k", "₪0", "₪200k", "₪400k"]
    assert [tick["label"] for tick in charts.money_axis([0]).ticks("ILS")] == ["₪0"]
