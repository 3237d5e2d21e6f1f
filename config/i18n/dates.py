"""Dates in the form of the active language, and in the site's time zone."""

from datetime import date, datetime

from babel import dates
from django.utils import timezone

from config.i18n.figures import active_locale


def day(when: date) -> str:
    local = timezone.localtime(when) if isinstance(when, datetime) else when
    return dates.format_date(local, "long", locale=active_locale())


def moment(when: datetime) -> str:
    local = timezone.localtime(when)
    return f"{dates.format_date(local, 'medium', locale=active_locale())}, {local:%H:%M}"
