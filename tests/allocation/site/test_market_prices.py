from dataclasses import replace

from tests.allocation import stages
from tests.allocation.site.pages import run_url, words


def test_choosing_at_market_prices_is_compared_and_only_an_admin_learns_whose_limit_it_breaks(
    closed, manager, as_manager, as_admin
):
    rules = replace(closed.rules, prices="market", default_limit=0.0)
    url = run_url(stages.finished(closed, manager, rules=rules))
    hers, his = words(as_manager.get(url)), words(as_admin.get(url))
    assert "Lottery, at the appraiser's prices" in hers
    assert "with no payments or at the appraiser's prices" in hers
    assert "one cap takes the place of the owners' own limits" in hers
    assert "would send a bill above the limit" in his
    assert "would send a bill above the limit" not in hers
