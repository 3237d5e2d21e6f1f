"""Codes that an admin gives to owners who have forgotten theirs, or never picked one."""

import secrets
import uuid
from collections.abc import Sequence

from django.db import transaction
from django.db.models import Q, QuerySet
from django.utils import timezone
from django.utils.translation import gettext as _

from projects.access import require_admin
from projects.accounts.models import User
from projects.history import audit
from projects.models import Owner, Project
from projects.refusal import Refusal
from surveys.access.codes import CODE_FIELDS, put_code
from surveys.access.links import live_link
from surveys.answers.replies import counting_limits, counting_replies
from surveys.answers.snapshot import counting_answers
from surveys.mail.outbox import post
from surveys.models import Link, Message
from surveys.models.links import live_links
from surveys.roster import surveyed_owners

ADMIN_CODE_LENGTH = 6
# Codes are shown once, on one page of letters, which has to load and print.
CODES_AT_ONCE = 200


@transaction.atomic
def give_missing_codes(
    project: Project, actor: User, *, mail_codes: bool = False
) -> list[tuple[Link, str]]:
    """Give codes to the first of `links_needing_codes`. They are returned once, and not kept."""
    require_admin(actor)
    project.lock()
    require_closed(project)
    needing = links_needing_codes(project).prefetch_related("owner__project__rounds")
    links = list(needing[:CODES_AT_ONCE])
    if not links:
        raise Refusal(_("Every owner has a code."))
    return give_codes(project, actor, links, mail_codes)


def require_closed(project: Project) -> None:
    if not project.has_closed:
        raise Refusal(_("Until the survey closes, owners pick their own codes."))


def links_needing_codes(project: Project) -> QuerySet[Link]:
    """Links that cannot show a result: with no code, or over answers given some other way."""
    cannot_show = Q(code_digest="")
    for counting in (counting_answers, counting_replies, counting_limits):
        from_elsewhere = counting(project).filter(Q(link=None) | Q(link__revoked_at__isnull=False))
        cannot_show |= Q(owner__in=from_elsewhere.values("owner"))
    listed_elsewhere = Q(shortlists__entered_by__isnull=False) | Q(
        shortlists__link__revoked_at__isnull=False
    )
    cannot_show |= Q(owner__in=project.owners.filter(listed_elsewhere))
    links = live_links(project).select_related("owner__project").order_by("owner__key")
    return links.filter(
        cannot_show,
        code_from_admin=False,
        owner__in=surveyed_owners(project),
    )


@transaction.atomic
def ask_for_help(owner: Owner) -> None:
    """Mark her on the staff's list as waiting for a code. An archived project gives none."""
    owner.lock()
    link = live_link(owner)
    if link.help_asked_at is None and not owner.project.archived_at:
        link.help_asked_at = timezone.now()
        link.save(update_fields=["help_asked_at"])
        audit.record(owner.project, owner, "code.requested")


def give_codes(
    project: Project, actor: User, links: Sequence[Link], by_mail: bool
) -> list[tuple[Link, str]]:
    codes = {
        link.owner_id: f"{secrets.randbelow(10**ADMIN_CODE_LENGTH):0{ADMIN_CODE_LENGTH}}"
        for link in links
    }
    for link in links:
        put_code(link, codes[link.owner_id], from_admin=True)
    Link.objects.bulk_update(links, CODE_FIELDS, batch_size=100)
    owners = [link.owner for link in links]
    audit.record(project, actor, "codes.given", owners=[o.key for o in owners], by_mail=by_mail)
    if by_mail:
        post(project, owners, Message.Kind.CODE, uuid.uuid4(), codes=codes)
    return [(link, codes[link.owner_id]) for link in links]
