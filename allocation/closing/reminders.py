"""Mail to owners who have not answered a result, and to those who have just come by a deal."""

from datetime import date, datetime, time, timedelta

from django.db import transaction
from django.utils import timezone
from django.utils.translation import gettext as _

from allocation.amendments.proposing import require_publication
from allocation.closing import reminder_words
from allocation.closing.period import last_day_for_objections
from allocation.closing.standing import State, standings
from allocation.models import Publication
from projects.accounts.models import User
from projects.history import audit
from projects.models import HandOver, Project
from projects.refusal import Refusal
from surveys.mail.notices import notify

DAYS_OF_WARNING = 3
# Long enough for staff to add an address that they did not have at the hand-over.
WELCOME_WITHIN = timedelta(days=7)


@transaction.atomic
def remind_silent_owners(project: Project, actor: User) -> int:
    """Returns how many messages are on their way. An address gets at most one a day."""
    project.lock()
    publication = require_publication(project)
    count = _remind(publication)
    if not count:
        raise Refusal(
            _("Nobody was reminded. Each owner has answered, was reminded today or has no e-mail.")
        )
    audit.record(project, actor, "result.reminded", publication=publication.number, messages=count)
    return count


def send_due_reminders() -> None:
    """Remind once, shortly before each last day for objections."""
    today = timezone.localdate()
    with_period = Project.objects.filter(
        published_at__isnull=False, objection_days__isnull=False, archived_at=None
    )
    for project in with_period:
        if _is_due(project, today):
            with transaction.atomic():
                project.lock(even_if_archived=True)
                if not project.archived_at and _is_due(project, today):
                    publication = require_publication(project)
                    details = {"publication": publication.number, "messages": _remind(publication)}
                    audit.record(project, None, "result.reminded", **details)


def welcome_next_owners() -> None:
    """The earlier owner is told too, so that nobody takes her deal from her unseen."""
    recent = HandOver.objects.filter(made_at__gt=timezone.now() - WELCOME_WITHIN)
    for hand_over in recent.select_related("project", "from_owner", "to_owner"):
        project, occasion = hand_over.project, f"hand-over-{hand_over.pk}"
        notify(project, [hand_over.to_owner], occasion, reminder_words.welcome)
        notify(project, [hand_over.from_owner], occasion, reminder_words.farewell)


def _is_due(project: Project, today: date) -> bool:
    published = timezone.localdate(project.published_at)
    last_day = published + timedelta(days=project.objection_days or 0)
    first_day = max(last_day - timedelta(days=DAYS_OF_WARNING), published + timedelta(days=1))
    if not first_day <= today <= last_day:
        return False
    since = timezone.make_aware(datetime.combine(first_day, time.min))
    return not audit.entries(project).filter(action="result.reminded", at__gte=since).exists()


def _remind(publication: Publication) -> int:
    silent = [row.owner for row in standings(publication) if row.stance.state == State.SILENT]
    today, last_day = timezone.localdate(), last_day_for_objections(publication)
    ahead = last_day if last_day and last_day >= today else None
    return notify(
        publication.project,
        silent,
        f"result-reminder-{publication.pk}-{today}",
        lambda owner: reminder_words.reminder(ahead),
        expires_at=timezone.make_aware(datetime.combine(ahead, time.max)) if ahead else None,
    )
