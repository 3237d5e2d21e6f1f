"""The rules in sentences that an owner can follow."""

from dataclasses import fields

from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy, ngettext

from config import figures
from projects.rules import Rules

PLAN_NAMES = {
    "min_disproportionality": gettext_lazy("Equal shares"),
    "min_envy": gettext_lazy("Least envy"),
    "min_envy_search": gettext_lazy("Least envy, searched"),
}

CHOICE_SENTENCES = {
    "binding_plan": {
        "min_disproportionality": gettext_lazy(
            "The plan “Equal shares” decides: it brings every owner as near to a fair share of "
            "the gain as it can, judged by their own answers."
        ),
        "min_envy": gettext_lazy(
            "The plan “Least envy” decides: it sets the payments so that owners have as little "
            "reason as possible to prefer a neighbour's deal."
        ),
        "min_envy_search": gettext_lazy(
            "The plan “Least envy, searched” decides: it tries many ways to share out the "
            "apartments, and keeps the one that gives least reason to prefer a neighbour's deal."
        ),
    },
    "old_values": {
        "own": gettext_lazy("The old apartments are valued by each owner's own answers."),
        "median": gettext_lazy(
            "Each old apartment has one value for everyone: the middle one of all owners' values."
        ),
        "appraised": gettext_lazy(
            "Each old apartment has one value for everyone: the appraiser's."
        ),
    },
    "model": {
        "multiplicative": gettext_lazy(
            "Each answer raises or lowers an apartment's price by a percentage."
        ),
        "additive": gettext_lazy("Each answer adds or takes off the same sum for every apartment."),
    },
    "endowment": {
        "register": gettext_lazy(
            "If what an owner says about their present apartment differs from the records, that "
            "answer is adjusted, since people may value what they have more highly."
        ),
        "neutral": gettext_lazy(
            "Answers about things that an owner already has are adjusted, since people may value "
            "what they have more highly."
        ),
        "off": gettext_lazy("Answers are not adjusted for what an owner already has."),
    },
    "premiums": {
        "project": gettext_lazy("The size of the adjustment comes from this project's answers."),
        "published": gettext_lazy("The size of the adjustment comes from a published study."),
    },
}


def describe_rules(rules: Rules) -> list[str]:
    """What matters most to an owner comes first. Nothing here tells of the new apartments."""
    told = ["binding_plan", "max_payment"]
    told += [r for r in ("min_added_area", "min_floors_up") if getattr(rules, r) is not None]
    told += ["old_values", "model"]
    if rules.model == "multiplicative":
        told.append("bound")
    told.append("endowment")
    if rules.endowment != "off" and rules.premiums == "published":
        told.append("premiums")
    return [_with_exceptions(rules, rule) for rule in told]


def differences(announced: Rules, other: Rules) -> list[str]:
    """One text for each rule in which `other` departs from what was announced."""
    return [
        _("%(used)s (Announced: %(announced)s)")
        % {"used": _sentence(other, rule.name), "announced": _sentence(announced, rule.name)}
        for rule in fields(Rules)
        if getattr(announced, rule.name) != getattr(other, rule.name)
    ]


def _with_exceptions(rules: Rules, rule: str) -> str:
    """An apartment's own promise takes the place of the common one."""
    sentence = _sentence(rules, rule)
    if rule in ("min_added_area", "min_floors_up"):
        return " ".join([sentence, _("An owner may have agreed otherwise.")])
    return sentence


def _sentence(rules: Rules, rule: str) -> str:
    value = getattr(rules, rule)
    match rule, value:
        case "max_payment", None:
            return _("There is no common limit on what an owner may have to pay.")
        case "max_payment", "auto":
            return _(
                "Payments are held to the lowest limit that still gives everyone a fair share. "
                "If no limit does, there is none."
            )
        case "max_payment", _:
            text = _("Nobody pays more than %(amount)s for an apartment, unless agreed with them.")
            return text % {"amount": _amount(value, rules)}
        case "min_added_area", None:
            return _("No added area is promised to everyone.")
        case "min_added_area", _:
            return _added_area(value)
        case "min_floors_up", None:
            return _("No floor is promised to everyone.")
        case "min_floors_up", _:
            return _floors_up(value)
        case "bound", _:
            return _(
                "Extreme answers are toned down, so that they cannot multiply or divide an "
                "apartment's price by more than %(bound)s."
            ) % {"bound": figures.number(value, 6)}
        case "reference_price", _:
            text = _("The questions are about an apartment worth %(amount)s.")
            return text % {"amount": _amount(value, rules)}
        case "high_floor", _:
            return _("A high floor is floor %(floor)s or above.") % {"floor": value}
        case "low_floor", _:
            return _("A low floor is floor %(floor)s or below.") % {"floor": value}
        case "price_per_sqm", None:
            return _("Every apartment has a price of its own.")
        case "price_per_sqm", _:
            text = _("An apartment with no price of its own counts as %(amount)s a square metre.")
            return text % {"amount": _amount(value, rules)}
        case "currency", _:
            return _("Amounts are in %(currency)s.") % {"currency": value}
    return str(CHOICE_SENTENCES[rule][value])


def _amount(value: float, rules: Rules) -> str:
    return figures.money(value, rules.currency, exact=value % 1 != 0)


def _added_area(area: float) -> str:
    if area == 0:
        return _("Nobody gets a smaller apartment than they have now.")
    if area > 0:
        text = _("Every owner gets at least %(area)s m² more than they have now.")
    else:
        text = _("Nobody loses more than %(area)s m².")
    return text % {"area": figures.number(abs(area))}


def _floors_up(floors: int) -> str:
    if floors == 0:
        return _("Nobody moves to a lower floor.")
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
