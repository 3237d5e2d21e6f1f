"""The period for objections, which starts afresh with each publication."""

from datetime import date, timedelta

from django.utils import timezone

from allocation.models import Publication


def last_day_for_objections(publication: Publication) -> date | None:
    """None if the project announced no period."""
    days = publication.project.objection_days
    if days is None:
        return None
    return timezone.localdate(publication.published_at) + timedelta(days=days)
