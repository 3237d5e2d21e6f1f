"""Putting messages in the outbox, in the transaction of whatever calls for them."""

from collections.abc import Collection, Mapping
from datetime import timedelta

from django.utils import timezone

from config.backends.queueing import enqueue
from projects.models import Contact, Owner, Project
from surveys.models import Message


def post(
    project: Project,
    owners: Collection[Owner],
    kind: Message.Kind,
    occasion: object = "",
    *,
    delay: timedelta = timedelta(),
    codes: Mapping[int, str] | None = None,
) -> int:
    """Write to each address of these owners once for the occasion. Returns how many are new."""
    messages = unwritten(project, owners, kind, occasion)
    for message in messages:
        message.code = codes[message.owner_id] if codes else ""
    return put(project, messages, delay)


def unwritten(
    project: Project, owners: Collection[Owner], kind: Message.Kind, occasion: object
) -> list[Message]:
    """An unsaved message for each address of these owners that has had none for the occasion."""
    wanted = {owner.pk for owner in owners}
    # One owner is the common case, on the path of a save; thousands would not fit in an IN.
    scope = {"owner__in": wanted} if len(wanted) == 1 else {"owner__project": project}
    earlier = Message.objects.filter(kind=kind, occasion=str(occasion), **scope)
    done = {(pk, address.lower()) for pk, address in earlier.values_list("owner", "address")}
    messages = []
    for pk, address in Contact.objects.filter(**scope).values_list("owner", "email"):
        if address and pk in wanted and (pk, address.lower()) not in done:
            done.add((pk, address.lower()))
            message = Message(owner_id=pk, kind=kind, occasion=str(occasion), address=address)
            messages.append(message)
    return messages


def put(project: Project, messages: list[Message], delay: timedelta = timedelta()) -> int:
    for message in messages:
        message.due_at = timezone.now() + delay
    Message.objects.bulk_create(messages, ignore_conflicts=True)
    if messages and not delay:
        wake_sender(project.pk)
    return len(messages)


def wake_sender(project_id: int) -> None:
    enqueue("surveys.tasks.send_mail", project_id)
