"""Telling owners that there is something new behind their link."""

from collections.abc import Callable, Collection, Iterable, Sequence
from datetime import datetime, timedelta

from django.utils import translation

from projects.models import Owner, Project
from surveys.mail.outbox import post, put, unwritten
from surveys.models import Message
from surveys.roster import surveyed_owners

# An owner's subject and paragraphs. It is called with her language active. Mail is not private,
# so the words hold no answer, value or payment.
Wording = Callable[[Owner], tuple[str, Sequence[str]]]


def notify_result(project: Project, publication_id: int) -> None:
    post(project, surveyed_owners(project), Message.Kind.RESULT, publication_id)


def notify_reply(owner: Owner, objection_id: int) -> None:
    post(owner.project, [owner], Message.Kind.REPLY, objection_id)


def notify(
    project: Project,
    owners: Collection[Owner],
    occasion: str,
    wording: Wording,
    *,
    delay: timedelta = timedelta(),
    expires_at: datetime | None = None,
) -> int:
    """Send these words and her link to each address of these owners, once for the occasion.

    A notice that has not left by `expires_at` is dropped. Returns how many messages are new.
    """
    by_id = {owner.pk: owner for owner in owners}
    messages = unwritten(project, owners, Message.Kind.NOTICE, occasion)
    for message in messages:
        message.subject, message.text = _words(by_id[message.owner_id], wording)
        message.expires_at = expires_at
    return put(project, messages, delay)


def withdraw(project: Project, occasion: str, owner: Owner | None = None) -> None:
    """Drop the waiting notices whose occasion starts with this text, for one owner or for all."""
    messages = owner.messages.all() if owner else Message.objects.filter(owner__project=project)
    messages.filter(
        kind=Message.Kind.NOTICE, occasion__startswith=occasion, status=Message.Status.WAITING
    ).update(status=Message.Status.DROPPED)


def warn(owner: Owner, addresses: Iterable[str], occasion: str, wording: Wording) -> None:
    """Write to addresses that may no longer be hers, and so with no link."""
    subject, text = _words(owner, wording)
    fields = {"kind": Message.Kind.WARNING, "occasion": occasion, "subject": subject, "text": text}
    distinct = {address.lower(): address for address in addresses if address}.values()
    put(owner.project, [Message(owner=owner, address=address, **fields) for address in distinct])


def _words(owner: Owner, wording: Wording) -> tuple[str, str]:
    with translation.override(owner.preferred_language):
        subject, paragraphs = wording(owner)
        return str(subject), "\n\n".join(map(str, paragraphs))
