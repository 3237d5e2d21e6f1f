"""An answer in words, as it is read back to the owner."""

from django.utils.html import escape
from django.utils.safestring import SafeString, mark_safe
from django.utils.translation import gettext as _

from config.i18n.figures import remembered
from config.templatetags.figures import exact_money, money, signed_percent
from projects.promises.limits import payment_limit
from projects.rules import Rules
from surveys.questionnaire.typed_prices import step_of


def amount(value: float, rules: Rules) -> str:
    """As HTML, with decimals only if it has any."""
    value = round(value, rules.decimals)
    return (exact_money if value % 1 else money)(value, rules.currency)


def difference_patterns() -> dict[str, str]:
    """Shared with the script that reads an answer back while she types."""
    return {
        "more": _("%(amount)s more (%(percent)s)"),
        "less": _("%(amount)s less (%(percent)s)"),
        "same": _("The same"),
    }


@remembered
def read_back(theta: float | None, rules: Rules) -> SafeString:
    """An answer in words: “₪50,000 more (+5%)”."""
    if theta is None:
        return escape(_("I don't know"))
    pattern = difference_patterns()["more" if theta > 0 else "less" if theta < 0 else "same"]
    difference = amount(abs(theta) * rules.reference_price / 100, rules)
    return mark_safe(escape(pattern) % {"amount": difference, "percent": signed_percent(theta, 2)})


def learned_words(theta: float, rules: Rules) -> SafeString:
    """An estimate, rounded so that it does not look more exact than it is."""
    unit = step_of(rules) / 2
    size = round(abs(theta) * rules.reference_price / 100 / unit) * unit
    if not size:
        return escape(_("About the same"))
    pattern = _("About %(amount)s more") if theta > 0 else _("About %(amount)s less")
    return mark_safe(escape(pattern) % {"amount": amount(size, rules)})


def announced_limit(rules: Rules) -> str:
    """The limit of an owner who states none, as HTML. Empty unless it is a known sum."""
    limit = payment_limit(None, {}, "", rules).amount
    return "" if limit is None or limit == "auto" else amount(float(limit), rules)


def limit_words(kind: str, limit: float | None, rules: Rules) -> SafeString:
    shown = "" if limit is None else amount(limit, rules)
    if kind == "default":
        shown = announced_limit(rules)
    if not shown:
        return escape(_("No limit") if kind == "none" else _("As the announced rules say"))
    return mark_safe(escape(_("Up to %(amount)s")) % {"amount": shown})
