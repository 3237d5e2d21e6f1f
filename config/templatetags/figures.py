"""Filters for figures. Each is isolated, or right-to-left text would move its minus sign."""

from datetime import date, datetime

from django import template
from django.utils.html import format_html

from config.i18n import dates, figures

register = template.Library()
ABSENT = "–"


def _left_to_right(text: str) -> str:
    return format_html('<bdi dir="ltr" class="figure">{}</bdi>', text)


def _absent(value: object) -> bool:
    return value is None or value == ""


@register.filter
def isolate(text: object) -> str:
    """For ids and users' text inside a sentence of either direction."""
    return format_html("<bdi>{}</bdi>", text)


@register.filter
def money(value: figures.Number, currency: str) -> str:
    if _absent(value):
        return ABSENT
    return format_html('<bdi class="figure">{}</bdi>', figures.money(value, currency))


@register.filter
def exact_money(value: figures.Number, currency: str) -> str:
    if _absent(value):
        return ABSENT
    return format_html('<bdi class="figure">{}</bdi>', figures.money(value, currency, exact=True))


@register.filter
def number(value: figures.Number, places: int = 2) -> str:
    return ABSENT if _absent(value) else _left_to_right(figures.number(value, places))


@register.filter
def percent(points: figures.Number, places: int = 1) -> str:
    return ABSENT if _absent(points) else _left_to_right(figures.percent(points, places))


@register.filter
def signed_percent(points: figures.Number, places: int = 1) -> str:
    if _absent(points):
        return ABSENT
    return _left_to_right(figures.percent(points, places, signed=True))


@register.filter
def day(when: date | None) -> str:
    return isolate(dates.day(when)) if when else ABSENT


@register.filter
def moment(when: datetime | None) -> str:
    return isolate(dates.moment(when)) if when else ABSENT
