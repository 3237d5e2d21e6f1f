"""Filters for the result pages."""

from collections.abc import Iterable, Mapping, Sequence
from decimal import Decimal
from typing import Any

from django import template
from django.utils.html import format_html
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from allocation.models import Objection
from config.i18n.listing import some_of
from config.templatetags.figures import exact_money, money
from projects.rules.sentences import PLAN_NAMES

register = template.Library()
register.filter(some_of)

CLAIMS = {
    "format": gettext_lazy("The bundle can be read."),
    "values": gettext_lazy("The premiums and values follow from the answers."),
    "assignment": gettext_lazy("The apartments in use are those of the most valuable assignment."),
    "auto_cap": gettext_lazy("The automatic cap is the smallest that gives a proportional plan."),
    "terms": gettext_lazy("It keeps every cap and promise, and its payments add up to zero."),
    "figures": gettext_lazy("Its reported figures are right."),
    "optimal": gettext_lazy("It is the best by its own aim."),
    "search": gettext_lazy("No assignment has less envy than the one that the search found."),
    "prices": gettext_lazy("Each payment is a credit less a price."),
    "rounds": gettext_lazy("The prices shown in each round were the right ones then."),
    "ties": gettext_lazy("Ties were broken by the lottery."),
}


@register.filter
def payment(value: str | float | Decimal, currency: str) -> str:
    """In words, since nobody should have to remember which way a minus sign points."""
    amount = Decimal(str(value))
    if not amount:
        return _("no payment")
    kind, words = ("receives", _("receives")) if amount > 0 else ("pays", _("pays"))
    return format_html(
        '<span class="payment {}"><span>{}</span> {}</span>',
        kind,
        words,
        exact_money(abs(amount), currency),
    )


@register.filter
def signed_money(value: float, currency: str) -> str:
    return format_html(
        "{}\N{NO-BREAK SPACE}{}", "+" if value > 0 else "−", money(abs(value), currency)
    )


@register.filter
def magnitude(value: float | Decimal) -> float | Decimal:
    return -value if value < 0 else value


@register.filter
def plan_name(key: str) -> str:
    return str(PLAN_NAMES[key])


@register.filter
def share_of(value: float, whole: float) -> float | None:
    """In percentage points."""
    return 100 * value / whole if whole else None


@register.filter
def claim_text(name: str) -> str:
    """One of the verifier's claims in the active language."""
    plan, _dot, claim = name.rpartition(".")
    text = str(CLAIMS.get(claim, name))
    return f"{PLAN_NAMES[plan]}: {text}" if plan in PLAN_NAMES else text


@register.filter
def looked_up(key: str, table: Mapping[str, Any]) -> Any:
    return table.get(key)


@register.filter
def labelled(keys: Sequence[str], labels: Mapping[str, str]) -> str:
    return ", ".join(labels.get(key, key) for key in keys)


@register.filter
def replied(objections: Iterable[Objection] | None) -> bool:
    return any(hasattr(objection, "reply") for objection in objections or ())
