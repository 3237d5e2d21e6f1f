"""Writing the audit log, and checking it for tampering."""

import json
from typing import Any

from django.contrib.auth.base_user import AbstractBaseUser
from django.db import transaction
from django.db.models import QuerySet
from django.utils import timezone

from projects.models import AuditChain, AuditEntry, Owner, Project

Actor = AbstractBaseUser | Owner | None


def record(project: Project | None, actor: Actor, action: str, /, **details: Any) -> AuditEntry:
    """Log an action, in the caller's transaction. No actor is Fairflat itself.

    The log can never be erased, so details hold ids: no contact details, links or answers.
    """
    with transaction.atomic(savepoint=False):
        chains = AuditChain.objects.select_for_update(no_key=True)
        chain, _ = chains.get_or_create(project_number=_chain_number(project))
        entry = AuditEntry(
            chain=chain,
            number=chain.length + 1,
            at=timezone.now(),
            actor=_name(actor),
            action=action,
            details_json=json.dumps(details, sort_keys=True, default=str, ensure_ascii=False),
        )
        entry.hash = entry.hash_after(chain.head)
        entry.save()
        chain.length, chain.head = entry.number, entry.hash
        chain.save(update_fields=["length", "head"])
    return entry


def entries(project: Project | None) -> QuerySet[AuditEntry]:
    return AuditEntry.objects.filter(chain__project_number=_chain_number(project))


def chain_of(project: Project | None) -> AuditChain | None:
    return AuditChain.objects.filter(project_number=_chain_number(project)).first()


def first_break(project: Project | None) -> int | None:
    """The number of the first entry that was changed or removed, or None if the chain is whole."""
    chain = chain_of(project)
    if chain is None:
        return None
    previous, count = "", 0
    # Entries written during the walk belong to a later end of the chain.
    written = entries(project).filter(number__lte=chain.length).order_by("number")
    for count, entry in enumerate(written.iterator(), 1):
        if entry.number != count or entry.hash != entry.hash_after(previous):
            return count
        previous = entry.hash
    if count < chain.length:
        return count + 1
    return None if previous == chain.head else count


def _chain_number(project: Project | None) -> int:
    return project.pk if project else 0


def _name(actor: Actor) -> str:
    if isinstance(actor, AbstractBaseUser):
        return f"staff:{actor.get_username()}"
    return f"owner:{actor.key}" if actor else "system"
