"""From “how much more would you pay?” to an answer in percent. A whole price is read too."""

from contextlib import suppress

from django.utils.translation import gettext as _

from config.i18n import figures
from projects.refusal import Refusal
from projects.rules import Rules
from projects.spreadsheets.cells.numbers import parse_amount
from surveys.questionnaire.typed_prices import (
    LARGEST_TYPED_THETA,
    USUAL_THETA,
    Doubt,
    step_of,
    theta_of,
)

# In percent of the price. A difference this small may have been typed in thousands.
TINY_THETA = 0.2


def difference_of(theta: float, rules: Rules) -> float:
    return round(rules.reference_price * theta / 100, rules.decimals)


def read_amount(typed: str, rules: Rules) -> float:
    example = {"example": figures.number(5 * step_of(rules))}
    if not typed.strip() or "%" in typed:
        raise Refusal(_("Type an amount of money, such as %(example)s.") % example)
    try:
        amount = parse_amount(typed, rules.currency)
    except ValueError as error:
        raise Refusal(str(error)) from error
    if not -100 <= _percent(amount, rules) <= LARGEST_TYPED_THETA:
        raise Refusal(
            _("Check the number of zeros. The amount should look like %(example)s.") % example
        )
    return amount


def read_difference(direction: str, typed: str, rules: Rules, saved: float | None) -> float | None:
    """Her answer in percent, or None for “I don't know”. Raises Doubt, or Refusal.

    `direction` is more, same, less, unknown or empty. She is not asked twice about `saved`.
    """
    if direction in ("same", "unknown"):
        chosen = 0.0 if direction == "same" else None
        with suppress(Refusal):
            meanings = _meanings("", read_amount(typed, rules), rules)
            if any(meanings) and not any(_is_saved(each, saved, rules) for each in meanings):
                question = _("You also typed an amount. Which did you mean?")
                raise Doubt(question, [chosen, *meanings])
        return chosen
    amount = read_amount(typed, rules)
    as_difference = _percent(-amount if direction == "less" else amount, rules)
    if direction and _is_saved(as_difference, saved, rules):
        return saved
    meanings = _meanings(direction, amount, rules)
    if len(meanings) > 1 or (direction == "less" and meanings[0] > 0):
        raise Doubt(_("Which did you mean?"), [*meanings])
    if abs(meanings[0]) > USUAL_THETA:
        raise Doubt(_("That is a big difference for one thing. Is it what you meant?"), [*meanings])
    return meanings[0]


def _meanings(direction: str, amount: float, rules: Rules) -> list[float]:
    """What the amount may stand for, in percent."""
    size, whole = _percent(abs(amount), rules), theta_of(amount, rules)
    signs = {"more": [1], "less": [-1]}.get(direction, [1, -1])
    if amount < 0:
        signs = [*signs, -1] if direction else [-1]
    meanings = [sign * size for sign in signs]
    if size >= 50 and amount > 0:
        is_usual = abs(whole) <= USUAL_THETA
        is_plain = is_usual and any(sign * whole >= 0 for sign in signs)
        meanings = [whole] if is_plain else [*meanings, whole]
    elif 0 < size < TINY_THETA:
        scaled = [theta_of(round(amount * scale, rules.decimals), rules) for scale in (1e3, 1e6)]
        scaled = [theta for theta in scaled if any(sign * theta > 0 for sign in signs)]
        scaled += [_percent(sign * abs(amount) * 1000, rules) for sign in signs]
        meanings += [theta for theta in scaled if abs(theta) <= USUAL_THETA]
    return list(dict.fromkeys(theta + 0.0 for theta in meanings if theta >= -100))


def _percent(amount: float, rules: Rules) -> float:
    return 100 * amount / rules.reference_price


def _is_saved(theta: float, saved: float | None, rules: Rules) -> bool:
    return saved is not None and difference_of(theta, rules) == difference_of(saved, rules)
