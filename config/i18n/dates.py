"""Dates in the form of the active language, and in the site's time zone."""

from datetime import datetime

from babel import dates
from django.utils import timezone

from config.i18n.figures import active_locale


def day(when: datetime) -> str:
    return dates.format_date(timezone.localtime(when), "long", locale=active_locale())


def moment(when: datetime) -> str:
    local = timezone.localtime(when)
    return f"{dates.format_date(local, 'medium', locale=active_locale())}, {local:%H:%M}"
