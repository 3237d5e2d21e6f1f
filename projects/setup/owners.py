"""Owners and their contacts. None of this bears on a plan, so none of it is a correction."""

from collections.abc import Collection

from django.db import transaction
from django.db.models import Exists, ForeignObjectRel, OuterRef
from django.dispatch import Signal
from django.utils.translation import gettext as _

from projects.accounts.models import User
from projects.history import audit
from projects.models import Contact, Owner, Project
from projects.refusal import Refusal
from projects.setup.editing import assign, reload

# Sent with `owner` and her earlier `addresses`, for the app above this one, which sends the mail.
contacts_changed = Signal()


@transaction.atomic
def update_owner(project: Project, actor: User, owner: Owner, *, name: str, language: str) -> None:
    project.lock()
    reload(owner)
    if changed := assign(owner, {"name": name, "language": language}):
        owner.save(update_fields=changed)
        audit.record(project, actor, "owner.edited", owner=owner.key, fields=changed)


@transaction.atomic
def save_contact(
    project: Project,
    actor: User,
    owner: Owner,
    contact: Contact | None = None,
    *,
    name: str = "",
    email: str = "",
    phone: str = "",
) -> Contact:
    """Change one of the owner's contacts, or add one. Adding the same one twice adds one."""
    if not (email or phone):
        raise Refusal(_("A contact needs an e-mail address or a phone number."))
    project.lock()
    values = {"name": name, "email": email, "phone": phone}
    reload(contact or owner)
    addresses = _addresses(owner)
    if contact is None:
        if same := owner.contacts.filter(**values).first():
            return same
        contact = owner.contacts.create(**values)
        audit.record(project, actor, "contact.added", owner=owner.key, contact=contact.pk)
        announce_change(project, owner, addresses)
    elif changed := assign(contact, values):
        contact.save(update_fields=changed)
        audit.record(
            project, actor, "contact.edited", owner=owner.key, contact=contact.pk, fields=changed
        )
        if changed != ["name"]:
            announce_change(project, owner, addresses)
    return contact


@transaction.atomic
def delete_contact(project: Project, actor: User, contact: Contact) -> None:
    project.lock()
    reload(contact)
    audit.record(project, actor, "contact.deleted", owner=contact.owner.key, contact=contact.pk)
    announce_change(project, contact.owner, _addresses(contact.owner))
    contact.delete()


def announce_change(project: Project, owner: Owner, addresses: Collection[str]) -> None:
    """Her contacts have changed. It matters once she has a link."""
    if addresses and not project.is_draft:
        contacts_changed.send(Owner, owner=owner, addresses=addresses)


def _addresses(owner: Owner) -> list[str]:
    return list(owner.contacts.exclude(email="").values_list("email", flat=True))


def drop_unused_owners(project: Project) -> None:
    """Delete the owners with no apartment, link, answer or other record."""
    unused = project.owners.all()
    # The apps above this one hold the answers, so their tables are found and not named.
    for relation in Owner._meta.get_fields(include_hidden=True):
        if isinstance(relation, ForeignObjectRel) and relation.related_model is not Contact:
            records = relation.field.model._base_manager.filter(
                **{relation.field.name: OuterRef("pk")}
            )
            unused = unused.exclude(Exists(records))
    unused.delete()
