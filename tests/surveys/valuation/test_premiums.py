import numpy as np
import pytest
from scipy.stats import linregress

from projects.catalogue import LABELS
from surveys.valuation import PUBLISHED_PREMIUMS
from surveys.valuation.premiums import find_premium

NAN = float("nan")


def premium(answers, stated, source="project", key="balcony"):
    return find_premium(key, np.array(answers, float), np.array(stated, float), source)


@pytest.mark.parametrize("seed", range(5))
def test_the_premium_is_the_regression_slope_with_its_p_value(seed):
    random = np.random.default_rng(seed)
    stated = random.permutation([1] * (3 + seed) + [0] * 9)
    answers = random.normal(5, 4, len(stated)) + 3 * stated
    expected = linregress(stated, answers)
    assert premium(answers, stated) == pytest.approx((expected.slope, expected.pvalue, 3 + seed, 9))


def test_only_those_who_gave_both_count():
    found = premium([4, 5, 6, 1, 2, 3, NAN, 90], [1, 1, 1, 0, 0, 0, 1, NAN])
    assert (found.premium, found.with_count, found.without_count) == (3, 3, 3)


def test_fewer_than_three_on_a_side_give_no_premium():
    assert premium([9, 8, 1, 2, 3], [1, 1, 0, 0, 0]) == (0, None, 2, 3)


@pytest.mark.parametrize(("having", "slope"), [(0.1, 0), (5.1, 5)])
def test_no_spread_gives_no_p_value(having, slope):
    found = premium([having] * 3 + [0.1] * 7, [1] * 3 + [0] * 7)
    assert (found.premium, found.p_value) == (pytest.approx(slope), None)


def test_published_premiums_ignore_the_answers():
    assert premium([1, 2], [1, 0], "published") == (-7.406832, 0.1281, 1, 1)
    assert premium([1, 2], [1, 0], "published", "sauna") == (0, None, 1, 1)


def test_the_published_table_covers_the_catalogue_but_for_exposure():
    assert set(LABELS) ^ set(PUBLISHED_PREMIUMS) == {"good_exposure"}
