"""Inviting and reminding owners by e-mail."""

from django.db import transaction
from django.db.models import Exists, OuterRef, Q, QuerySet
from django.utils import timezone
from django.utils.translation import gettext as _

from projects.accounts.models import User
from projects.history import audit
from projects.models import Contact, Project
from projects.refusal import Refusal
from surveys.answers.answering import takes_answers
from surveys.mail.outbox import post, wake_sender
from surveys.models import Message
from surveys.roster import surveyed_owners


@transaction.atomic
def invite(project: Project, actor: User) -> int:
    """Write once to each address of an owner who has not finished. Returns how many are new."""
    _require_open(project)
    owners = surveyed_owners(project).filter(response__finished_at=None)
    count = post(project, owners, Message.Kind.INVITATION)
    audit.record(project, actor, "owners.invited", messages=count)
    return count


@transaction.atomic
def remind(project: Project, actor: User) -> int:
    """Write to invited owners who have not finished, once a day at most."""
    _require_open(project)
    invited = project_messages(project).filter(kind=Message.Kind.INVITATION).values("owner")
    owners = surveyed_owners(project).filter(pk__in=invited, response__finished_at=None)
    count = post(project, owners, Message.Kind.REMINDER, timezone.localdate())
    audit.record(project, actor, "owners.reminded", messages=count)
    return count


@transaction.atomic
def retry_mail(project: Project, actor: User) -> int:
    """Try the undelivered messages again now. A failed code is gone: an admin gives a new one."""
    project.lock()
    again = undelivered(project).exclude(kind=Message.Kind.CODE, code="")
    count = again.update(status=Message.Status.WAITING, problem="", due_at=timezone.now())
    audit.record(project, actor, "mail.retried", messages=count)
    wake_sender(project.pk)
    return count


def project_messages(project: Project) -> QuerySet[Message]:
    return Message.objects.filter(owner__project=project)


def undelivered(project: Project) -> QuerySet[Message]:
    """Messages that met a problem, and whose address is still the one to write to."""
    current = Contact.objects.filter(owner=OuterRef("owner"), email__iexact=OuterRef("address"))
    return project_messages(project).filter(
        Exists(current) | Q(kind=Message.Kind.WARNING) & ~Q(address=""),
        ~Q(problem=""),
        status__in=[Message.Status.WAITING, Message.Status.FAILED],
    )


def _require_open(project: Project) -> None:
    project.lock()
    if not takes_answers(project):
        raise Refusal(_("The survey is not open."))
