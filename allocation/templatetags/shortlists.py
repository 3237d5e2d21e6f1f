"""For the pages of rounds. A payment above zero is received, and one below zero is a bill."""

from decimal import Decimal

from django import template

from allocation.rounds.receipts import last_receipts

register = template.Library()
register.simple_tag(last_receipts, name="shortlist_receipts")


@register.filter
def unsigned(payment: Decimal | str) -> Decimal:
    return abs(Decimal(payment))


@register.filter
def is_bill(payment: Decimal | str) -> bool:
    return Decimal(payment) < 0
