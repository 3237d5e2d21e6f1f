"""The rules that say which plan decides, and what counts as fair."""

from typing import Any

from config.i18n.wording import gettext, ngettext
from config.i18n.wording import gettext_noop as _
from projects.rules.definition import Choice, Rule, always

BINDING_PLAN = Rule(
    kind="choice",
    default="min_disproportionality",
    label=_("The plan that decides"),
    help=_("Every run shows the plans side by side. Owners are told in advance which one binds."),
    is_told=always,
    choices=(
        Choice(
            key="min_disproportionality",
            name=_("Equal shares"),
            explanation=_(
                "Gives every owner a fair share of the gain by their own answers, or comes as near "
                "to that as any plan can."
            ),
            sentence=_(
                "The plan “Equal shares” decides: it brings every owner as near to a fair share of "
                "the gain as it can, judged by their own answers."
            ),
        ),
        Choice(
            key="min_envy",
            name=_("Least envy"),
            explanation=_(
                "The same apartments, with payments that leave the least reason to prefer a "
                "neighbour's deal."
            ),
            sentence=_(
                "The plan “Least envy” decides: it sets the payments so that owners have as little "
                "reason as possible to prefer a neighbour's deal."
            ),
        ),
        Choice(
            key="min_envy_search",
            name=_("Least envy, searched"),
            explanation=_(
                "Also tries other ways to share out the apartments, to lower envy further. It "
                "takes longer, and in a large project it cannot prove that its plan is the best."
            ),
            sentence=_(
                "The plan “Least envy, searched” decides: it tries many ways to share out the "
                "apartments, and keeps the one that gives least reason to prefer a neighbour's "
                "deal."
            ),
        ),
        Choice(
            key="price_list",
            name=_("Price list"),
            explanation=_(
                "Each new apartment has one price and each old one a credit, and an owner pays "
                "the difference. It needs agreed values of the old apartments."
            ),
            sentence=_(
                "The plan “Price list” decides: each new apartment has one price, each old one a "
                "credit, and an owner pays or receives the difference."
            ),
        ),
    ),
)

PRICE_LIST = Rule(
    kind="switch",
    default=False,
    label=_("Show a price list beside the other plans"),
    flag_help="add the plan price_list; it needs agreed old values",
    sentence=lambda rules: (
        gettext("A price list is worked out beside the other plans.")
        if rules.price_list
        else gettext("No price list is worked out, unless it is the plan that decides.")
    ),
)


def _rounds(rules: Any) -> str:
    if not rules.rounds:
        return gettext("There are no rounds of shortlists.")
    return ngettext(
        "After the survey, owners shortlist real apartments at real prices in %(count)s round.",
        "After the survey, owners shortlist real apartments at real prices in %(count)s rounds.",
        rules.rounds,
    ) % {"count": rules.rounds}


ROUNDS = Rule(
    kind="count",
    default=0,
    least=0,
    most=5,
    label=_("Rounds of shortlists"),
    help=_("In each round, owners see the real apartments with their prices, and list up to five."),
    sentence=_rounds,
    is_told=lambda rules: rules.rounds > 0,
)

OLD_VALUES = Rule(
    kind="choice",
    default="own",
    label=_("The value of the old apartments"),
    flag_help="each owner's own values of the old apartments, or agreed ones",
    is_told=always,
    choices=(
        Choice(
            key="own",
            name=_("By each owner's answers"),
            explanation=_(
                "Follows owners' views most closely, but rewards talking up one's own apartment."
            ),
            sentence=_("The old apartments are valued by each owner's own answers."),
        ),
        Choice(
            key="median",
            name=_("The middle of all owners' values"),
            explanation=_(
                "Talking up one's own apartment rarely pays, and a plan without envy exists "
                "unless caps or promises prevent it."
            ),
            sentence=_(
                "Each old apartment has one value for everyone: the middle one of all owners' "
                "values."
            ),
        ),
        Choice(
            key="appraised",
            name=_("The appraiser's values"),
            explanation=_("The same benefits, but every old apartment needs an appraised value."),
            sentence=_("Each old apartment has one value for everyone: the appraiser's."),
        ),
    ),
)

SHARE = Rule(
    kind="choice",
    default="equal",
    label=_("How the gain is shared"),
    flag_help="share the gain equally, or in proportion to agreed old values",
    is_told=lambda rules: rules.share != "equal",
    choices=(
        Choice(
            key="equal",
            name=_("Equally"),
            explanation=_("Every old apartment earns the same gain."),
            sentence=_("Every old apartment earns the same share of the gain."),
        ),
        Choice(
            key="by_value",
            name=_("By value"),
            explanation=_(
                "A dearer old apartment earns more. It needs agreed values of the old apartments."
            ),
            sentence=_("The gain is shared in proportion to the values of the old apartments."),
        ),
    ),
)
