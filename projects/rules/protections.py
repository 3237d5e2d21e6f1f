"""The rules that protect every owner: limits on payments, and promises."""

from typing import Any

from config.i18n.wording import gettext, ngettext
from config.i18n.wording import gettext_noop as _
from projects.rules.definition import Choice, Rule, amount, number


def _cap(rules: Any) -> str:
    if rules.max_payment is None:
        return gettext("There is no common limit on what an owner may have to pay.")
    if rules.max_payment == "auto":
        return gettext(
            "Payments are held to the lowest limit that still gives everyone a fair share. "
            "If no limit does, there is none."
        )
    text = gettext("Nobody pays more than %(amount)s for an apartment, unless agreed with them.")
    return text % {"amount": amount(rules.max_payment, rules)}


MAX_PAYMENT = Rule(
    kind="cap",
    default=None,
    label=_("The most that an owner pays"),
    help=_("An apartment's own cap, set on its page, takes the place of this one."),
    flag_help="the most that is paid for one old apartment; auto is the smallest cap at which "
    "the plan is proportional",
    metavar="X|auto",
    sentence=_cap,
    is_told=lambda rules: rules.max_payment is not None or rules.default_limit is None,
    choices=(
        Choice(
            key="none",
            name=_("No cap"),
            explanation=_(
                "The fairest plan on paper, but one owner's bill can be as large as a home's price."
            ),
        ),
        Choice(
            key="fixed",
            name=_("A fixed cap"),
            explanation=_(
                "Owners know the limit in advance. A very low one may leave some below their share."
            ),
        ),
        Choice(
            key="auto",
            name=_("The lowest fair cap"),
            explanation=_(
                "The lowest cap that gives every owner a fair share by their answers. It leaves "
                "no margin for rough answers, so many owners may in truth get less."
            ),
        ),
    ),
)


def _default_limit(rules: Any) -> str:
    if rules.default_limit is None:
        return gettext("No limit is assumed for an owner who states none.")
    return gettext(
        "Each owner may state the most that they could pay. Whoever states nothing pays at most "
        "%(amount)s for an apartment."
    ) % {"amount": amount(rules.default_limit, rules)}


DEFAULT_LIMIT = Rule(
    kind="money",
    default=None,
    least=0,
    label=_("Limit for an owner who states none"),
    help=_("It keeps a large bill from an owner who does not answer."),
    flag_help="the limit of an owner who states none of her own",
    metavar="X",
    sentence=_default_limit,
    is_told=lambda rules: rules.default_limit is not None,
)


def _added_area(rules: Any) -> str:
    area = rules.min_added_area
    if area is None:
        return gettext("No added area is promised to everyone.")
    if area == 0:
        return gettext("Nobody gets a smaller apartment than they have now.")
    if area > 0:
        text = gettext("Every owner gets at least %(area)s m² more than they have now.")
    else:
        text = gettext("Nobody loses more than %(area)s m².")
    return text % {"area": number(abs(area))}


MIN_ADDED_AREA = Rule(
    kind="area",
    default=None,
    label=_("Added area, at least (m²)"),
    help=_("Leave it empty to promise nothing. With 0, nobody gets a smaller apartment."),
    flag_help="promise X more square metres",
    metavar="X",
    sentence=_added_area,
    is_told=lambda rules: rules.min_added_area is not None,
    has_exceptions=True,
)


def _floors_up(rules: Any) -> str:
    floors = rules.min_floors_up
    if floors is None:
        return gettext("No floor is promised to everyone.")
    if floors == 0:
        return gettext("Nobody moves to a lower floor.")
    if floors > 0:
        text = ngettext(
            "Every owner moves up at least %(floors)s floor.",
            "Every owner moves up at least %(floors)s floors.",
            floors,
        )
    else:
        text = ngettext(
            "Nobody moves down more than %(floors)s floor.",
            "Nobody moves down more than %(floors)s floors.",
            -floors,
        )
    return text % {"floors": abs(floors)}


MIN_FLOORS_UP = Rule(
    kind="floors",
    default=None,
    label=_("Floors up, at least"),
    help=_("Leave it empty to promise nothing. With 0, nobody moves down."),
    flag_help="promise a floor at least N higher",
    metavar="N",
    sentence=_floors_up,
    is_told=lambda rules: rules.min_floors_up is not None,
    has_exceptions=True,
)
