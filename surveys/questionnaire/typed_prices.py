"""From the price that an owner types to an answer in percent."""

import math
from contextlib import suppress

from django.utils.translation import gettext as _

from config.i18n import figures
from projects.refusal import Refusal
from projects.rules import Rules
from projects.spreadsheets.cells.numbers import parse_amount

# In percent. An answer past the first is asked about; one past the second is not a price.
USUAL_THETA, LARGEST_TYPED_THETA = 30, 9900


class Doubt(Exception):
    """A question back to the owner, with the answers that she may have meant."""

    def __init__(self, question: str, meanings: list[float | None]) -> None:
        super().__init__(question)
        self.meanings = list(dict.fromkeys(meanings))


def theta_of(price: float, rules: Rules) -> float:
    return 100 * (price - rules.reference_price) / rules.reference_price


def price_of(theta: float, rules: Rules) -> float:
    return round(rules.reference_price * (100 + theta) / 100, rules.decimals)


def step_of(rules: Rules) -> float:
    """A round amount, between a thousandth and a hundredth of the reference price."""
    return 10.0 ** max(math.floor(math.log10(rules.reference_price)) - 2, -rules.decimals)


def read_price(typed: str, rules: Rules) -> float:
    example = {"example": figures.number(rules.reference_price + 5 * step_of(rules))}
    if not typed.strip() or "%" in typed:
        raise Refusal(_("Type the apartment's whole price, such as %(example)s.") % example)
    try:
        price = parse_amount(typed, rules.currency)
    except ValueError as error:
        raise Refusal(str(error)) from error
    if not -200 <= theta_of(price, rules) <= LARGEST_TYPED_THETA:
        raise Refusal(
            _("Check the number of zeros. The price should look like %(example)s.") % example
        )
    return price


def read_answer(direction: str, typed: str, rules: Rules, saved: float | None) -> float | None:
    """Her answer in percent, or None for “I don't know”. Raises Doubt, or Refusal.

    `direction` is more, same, less, unknown or empty. She is not asked twice about `saved`.
    """
    known = None if saved is None else price_of(saved, rules)
    if direction in ("same", "unknown"):
        chosen = 0.0 if direction == "same" else None
        with suppress(Refusal):
            price = read_price(typed, rules)
            if price not in (known, rules.reference_price) and price >= 0:
                question = _("You also typed a price. Which did you mean?")
                raise Doubt(question, [chosen, theta_of(price, rules)])
        return chosen
    price = read_price(typed, rules)
    theta = theta_of(price, rules)
    against = theta < 0 if direction == "more" else direction == "less" and theta > 0
    if price == known and not against:
        return saved
    if theta < -50 or (against and theta < 0):
        raise Doubt(_("Which did you mean?"), _meanings(direction, price, rules))
    if against:
        raise Doubt(_("You chose “Less”, but typed a higher price. Is it worth more?"), [theta])
    if abs(theta) > USUAL_THETA:
        raise Doubt(_("That is a big difference for one thing. Is it what you meant?"), [theta])
    return theta


def _meanings(direction: str, typed: float, rules: Rules) -> list[float | None]:
    """A small amount may be the difference, or the price in thousands or millions."""
    reference = rules.reference_price
    prices = [typed * scale for scale in (1e3, 1e6) if 0.5 <= typed * scale / reference <= 2]
    if direction != "less" and typed >= 0:
        prices.append(reference + typed)
    if direction != "more" or typed < 0:
        prices.append(reference - abs(typed))
    if typed >= 0:
        prices.append(typed)
    return [theta_of(round(price, rules.decimals), rules) for price in prices]
