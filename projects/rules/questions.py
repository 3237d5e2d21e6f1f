"""The rules that say what owners are asked, and in which terms."""

from typing import Any

from config.i18n.wording import gettext, ngettext
from config.i18n.wording import gettext_noop as _
from projects.rules.definition import Rule, amount, number

CURRENCY = Rule(
    kind="currency",
    default="ILS",
    label=_("Currency"),
    flag_help="sets the minor unit",
    metavar="CODE",
    sentence=lambda rules: gettext("Amounts are in %(currency)s.") % {"currency": rules.currency},
)

REFERENCE_PRICE = Rule(
    kind="money",
    default=1_000_000.0,
    above=0,
    label=_("Price of the apartment in the questions"),
    help=_("Owners say what this apartment would be worth with a balcony, and so on."),
    flag_help="the price of the apartment in the survey's questions",
    metavar="R",
    sentence=lambda rules: (
        gettext("The questions are about an apartment worth %(amount)s.")
        % {"amount": amount(rules.reference_price, rules)}
    ),
)

HIGH_FLOOR = Rule(
    kind="floors",
    default=6,
    label=_("A high floor is this one or above"),
    flag_help="the lowest floor that counts as high",
    metavar="N",
    sentence=lambda rules: (
        gettext("A high floor is floor %(floor)s or above.") % {"floor": rules.high_floor}
    ),
)

LOW_FLOOR = Rule(
    kind="floors",
    default=1,
    label=_("A low floor is this one or below"),
    flag_help="the highest floor that counts as low",
    metavar="N",
    sentence=lambda rules: (
        gettext("A low floor is floor %(floor)s or below.") % {"floor": rules.low_floor}
    ),
)


def _steps(rules: Any) -> str:
    if not rules.steps:
        return gettext("Questions about quantities use the usual steps.")
    steps = ", ".join(f"{column} {number(step)}" for column, step in rules.steps.items())
    return gettext("Questions about quantities use these steps: %(steps)s.") % {"steps": steps}


STEPS = Rule(
    kind="steps",
    default={},
    label=_("Steps in the questions about quantities"),
    help=_("For example, floor=3 asks about three floors higher. Separate several with commas."),
    flag_help="one step of a graded characteristic, such as floor=5; may be repeated",
    metavar="COLUMN=N",
    sentence=_steps,
)


def _either_or(rules: Any) -> str:
    if not rules.either_or_questions:
        return gettext("There are no either-or questions.")
    return ngettext(
        "Each owner's answers are refined by up to %(count)s choice between made-up apartments.",
        "Each owner's answers are refined by up to %(count)s choices between made-up apartments.",
        rules.either_or_questions,
    ) % {"count": rules.either_or_questions}


EITHER_OR_QUESTIONS = Rule(
    kind="count",
    default=0,
    least=0,
    most=16,
    label=_("Either-or questions"),
    help=_("Owners choose between two made-up apartments this many times."),
    sentence=_either_or,
    is_told=lambda rules: rules.either_or_questions > 0,
)
