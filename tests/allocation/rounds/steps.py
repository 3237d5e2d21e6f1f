"""Taking a made-up project through its rounds, with this process as the worker."""

from datetime import timedelta

from django.utils import timezone

from allocation import tasks
from allocation.models import Round
from allocation.rounds import lifecycle
from allocation.rounds.counting import unclosed_round
from allocation.rounds.owner import saving
from tests.allocation.stages import no_heartbeat


def next_week():
    return timezone.now() + timedelta(days=7)


def solve(project):
    """Returns the project's last round."""
    with no_heartbeat:
        tasks.solve_prices(project.pricings.first().pk)
    project.refresh_from_db()
    return Round.objects.filter(project=project).last()


def opened(project, manager, reason=""):
    lifecycle.open_round(project, manager, next_week(), reason)
    return solve(project)


def listed(link, *choices, apartment=None):
    round = unclosed_round(link.owner.project)
    saving.edit_list(link, apartment or link.owner.key, round.pricing_id, lambda _: list(choices))


def held(project, manager, reason=""):
    lifecycle.close_round(opened(project, manager, reason), manager)
