"""An answer in words, as it is read back to the owner."""

from django.utils.html import escape
from django.utils.safestring import SafeString, mark_safe
from django.utils.translation import gettext as _

from config.templatetags.figures import exact_money, money, signed_percent
from projects.rules import Rules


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


def read_back(theta: float | None, rules: Rules) -> SafeString:
    """An answer in words: “₪50,000 more (+5%)”."""
    if theta is None:
        return escape(_("I don't know"))
    pattern = difference_patterns()["more" if theta > 0 else "less" if theta < 0 else "same"]
    difference = amount(abs(theta) * rules.reference_price / 100, rules)
    return mark_safe(escape(pattern) % {"amount": difference, "percent": signed_percent(theta, 2)})
