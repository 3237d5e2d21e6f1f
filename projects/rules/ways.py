"""The two ways to run a project, and the rules that each sets."""

import math
from typing import Any

from config.i18n.wording import gettext_noop as _
from projects.rules.definition import Choice

WAYS = (
    Choice(
        key="sealed",
        name=_("Sealed survey"),
        explanation=_(
            "For any project. Owners say what matters to them, and see the new apartments only "
            "with the result."
        ),
    ),
    Choice(
        key="price_list",
        name=_("Price list"),
        explanation=_(
            "For apartments that an appraiser has priced, old and new. After the survey, owners "
            "shortlist real apartments at real prices, in two rounds."
        ),
    ),
)
BOTH_WAYS: dict[str, Any] = {"spread": 4.0, "either_or_questions": 16}
RULES_OF_WAY: dict[str, dict[str, Any]] = {
    "sealed": {"binding_plan": "min_disproportionality", "old_values": "own", "rounds": 0},
    "price_list": {"binding_plan": "price_list", "old_values": "appraised", "rounds": 2},
}
DEFAULT_LIMIT_PERCENT = 3
# Close enough for an answer in money to be realistic, and too coarse to tell of any apartment.
ROUND_FIGURES = (10, 12, 15, 20, 25, 30, 35, 40, 50, 60, 70, 80, 90, 100)


def round_price(price: float) -> float:
    """The nearest round figure by ratio, which is within 16% of the price."""
    scale = 10.0 ** (math.floor(math.log10(price)) - 1)
    figure = min(ROUND_FIGURES, key=lambda figure: abs(math.log(figure * scale / price)))
    return max(round(figure * scale, 2), 1.0)


def default_limit(rounded_price: float) -> float:
    """From the rounded price, so that it tells owners nothing more of the new apartments."""
    return round(rounded_price * DEFAULT_LIMIT_PERCENT / 100, 2)
