"""The rules that say how answers and prices become values."""

from typing import Any

from config.i18n.wording import gettext
from config.i18n.wording import gettext_noop as _
from projects.rules.definition import Choice, Rule, always, amount, number

MODEL = Rule(
    kind="choice",
    default="multiplicative",
    label=_("How answers become values"),
    flag_help="whether characteristics multiply the base price or add to it",
    is_told=always,
    choices=(
        Choice(
            key="multiplicative",
            name=_("As percentages"),
            explanation=_(
                "A balcony that is worth 5% adds more to a dear apartment than to a cheap one."
            ),
            sentence=_("Each answer raises or lowers an apartment's price by a percentage."),
        ),
        Choice(
            key="additive",
            name=_("As fixed sums"),
            explanation=_(
                "A balcony adds the same sum to every apartment. Extreme answers are not limited."
            ),
            sentence=_("Each answer adds or takes off the same sum for every apartment."),
        ),
    ),
)

PRICES = Rule(
    kind="choice",
    default="base",
    label=_("Where the prices came from"),
    flag_help="market prices already hold what the market pays for each characteristic",
    is_told=lambda rules: rules.prices != "base",
    choices=(
        Choice(
            key="base",
            name=_("From the area alone"),
            explanation=_("Each owner's answers are added to the price in full."),
            sentence=_("Prices go by area alone, so each owner's answers are added in full."),
        ),
        Choice(
            key="market",
            name=_("From an appraiser or a price list"),
            explanation=_("Such a price already holds the balcony, so it is not counted twice."),
            sentence=_(
                "Prices already hold what the market pays for each characteristic, so only an "
                "owner's difference from the other owners counts."
            ),
        ),
    ),
)

SPREAD = Rule(
    kind="number",
    default=None,
    above=0,
    most=100,
    label=_("How far owners' tastes really differ (points)"),
    help=_("Answers differ more than tastes do. Leave it empty to take them as they are."),
    flag_help="pull answers toward the owners' common taste, which they differ from by S points",
    metavar="S",
    is_told=lambda rules: rules.spread is not None,
    sentence=lambda rules: (
        gettext("Answers are not pulled toward the owners' common taste.")
        if rules.spread is None
        else gettext(
            "Answers are rough, so they are pulled toward the owners' common taste, until they "
            "differ from it by about %(spread)s."
        )
        % {"spread": number(rules.spread) + "%"}
    ),
)

BOUND = Rule(
    kind="number",
    default=2.0,
    above=1,
    label=_("Limit on extreme answers"),
    help=_(
        "With 2, an owner's percentages together can at most double or halve a price. Answers "
        "that go further are all scaled down alike."
    ),
    flag_help="an owner's answers move a base price by at most this factor",
    metavar="W",
    is_told=lambda rules: rules.model == "multiplicative",
    sentence=lambda rules: (
        gettext(
            "Extreme answers are toned down, so that they cannot multiply or divide an "
            "apartment's price by more than %(bound)s."
        )
        % {"bound": number(rules.bound, 6)}
    ),
)

ENDOWMENT = Rule(
    kind="choice",
    default="register",
    label=_("Adjustment for what owners already have"),
    help=_(
        "People may value what they own more highly (the endowment effect). The study behind "
        "Fairflat found no firm evidence of it, so the default changes little."
    ),
    flag_help="how answers are adjusted for what an owner already has",
    is_told=always,
    choices=(
        Choice(
            key="register",
            name=_("By the records"),
            explanation=_(
                "The study's rule. It was made for an experiment that dealt out old apartments at "
                "random; in a real project it changes only the answers of owners who describe "
                "their apartment differently from the records."
            ),
            sentence=_(
                "If what an owner says about their present apartment differs from the records, "
                "that answer is adjusted, since people may value what they have more highly."
            ),
        ),
        Choice(
            key="neutral",
            name=_("For everyone"),
            explanation=_(
                "Takes the effect out of the answer of every owner who says they have the thing."
            ),
            sentence=_(
                "Answers about things that an owner already has are adjusted, since people may "
                "value what they have more highly."
            ),
        ),
        Choice(
            key="off",
            name=_("No adjustment"),
            explanation=_("Answers count as they were given."),
            sentence=_("Answers are not adjusted for what an owner already has."),
        ),
    ),
)

PREMIUMS = Rule(
    kind="choice",
    default="project",
    label=_("The size of that adjustment"),
    flag_help="estimate endowment premiums from these answers, or take the paper's",
    is_told=lambda rules: rules.endowment != "off" and rules.premiums == "published",
    choices=(
        Choice(
            key="project",
            name=_("From this project's answers"),
            explanation=_(
                "Compares owners who have a characteristic with those who lack it. With fewer "
                "than three on either side, nothing is adjusted."
            ),
            sentence=_("The size of the adjustment comes from this project's answers."),
        ),
        Choice(
            key="published",
            name=_("From the published study"),
            explanation=_(
                "Fixed figures that owners here cannot sway. They cover only some characteristics."
            ),
            sentence=_("The size of the adjustment comes from a published study."),
        ),
    ),
)


def _price_per_sqm(rules: Any) -> str:
    if rules.price_per_sqm is None:
        return gettext("Every apartment has a price of its own.")
    text = gettext("An apartment with no price of its own counts as %(amount)s a square metre.")
    return text % {"amount": amount(rules.price_per_sqm, rules)}


PRICE_PER_SQM = Rule(
    kind="money",
    default=None,
    above=0,
    label=_("Price per m²"),
    help=_("Used only for apartments that have no price of their own."),
    flag_help="for apartments without a price",
    metavar="X",
    sentence=_price_per_sqm,
)
