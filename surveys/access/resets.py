"""Replacing an owner's link."""

from django.core.exceptions import PermissionDenied
from django.db import transaction
from django.utils import timezone
from django.utils.translation import gettext as _

from projects.accounts.models import User
from projects.history import audit
from projects.models import Owner, Project
from projects.refusal import Refusal
from surveys.access.admin_codes import give_codes
from surveys.access.contact_changes import warn_of_reset
from surveys.mail.outbox import post
from surveys.models import Link, Message


@transaction.atomic
def reset_link(project: Project, actor: User, owner: Owner, *, mail_code: bool = False) -> str:
    """Replace her link, and tell her. Her answers still count.

    While the survey is open she picks a new code, and sees no earlier answers. After the close
    only an admin resets, and is returned the new link's code to hand to her.
    """
    project.lock()
    require_may_reset(project, actor)
    owner.links.filter(revoked_at=None).update(revoked_at=timezone.now())
    # A former owner's link is born stopped, and so opens only the replies to her objections.
    stopped_at = timezone.now() if owner.is_former else None
    link = Link.objects.create(owner=owner, revoked_at=stopped_at)
    audit.record(project, actor, "link.reset", owner=owner.key)
    post(project, [owner], Message.Kind.RESET, link.pk)
    warn_of_reset(link)
    return give_codes(project, actor, [link], mail_code)[0][1] if project.has_closed else ""


def require_may_reset(project: Project, actor: User) -> None:
    if project.is_draft:
        raise Refusal(_("Owners get their links when the survey opens."))
    if project.has_closed and not actor.is_admin:
        raise PermissionDenied(_("After the close, only an admin can reset a link."))
