"""Adding, changing and deleting single apartments. After opening, each is a correction."""

from collections.abc import Mapping
from typing import Any

from django.db import transaction
from django.utils.translation import gettext as _

from config.i18n.listing import some_of
from projects.accounts.models import User
from projects.history.corrections import changing
from projects.history.hand_overs import passing_on
from projects.models import NewApartment, OldApartment, Owner, Project
from projects.refusal import Refusal
from projects.setup.completeness import keep_complete
from projects.setup.editing import assign, from_to, reload
from projects.setup.owners import drop_unused_owners, save_contact
from projects.setup.ways import follow_way
from projects.spreadsheets import bad_pins
from projects.spreadsheets.limits import MOST_ROWS

AnyApartment = OldApartment | NewApartment
MODELS: dict[str, type[OldApartment] | type[NewApartment]] = {
    "old": OldApartment,
    "new": NewApartment,
}


@transaction.atomic
def add_apartment(
    project: Project, actor: User, side: str, values: Mapping[str, Any], *, reason: str = ""
) -> AnyApartment:
    """`values` are an apartment form's. An old one's `owner` is an id, which may be a new one."""
    key, fields = values["key"], dict(values)
    with changing(project, actor, "apartment.added", reason=reason, side=side, apartment=key):
        siblings = MODELS[side].objects.filter(project=project)
        if siblings.filter(key=key).exists():
            raise Refusal(_("There is already an apartment with the id “%(id)s”.") % {"id": key})
        if siblings.count() >= MOST_ROWS[side]:
            raise Refusal(too_many_apartments(side))
        if side == "old":
            fields["owner"] = project.owners.get_or_create(key=fields.get("owner") or key)[0]
        apartment = siblings.create(project=project, **fields)
        _check_pin(project, apartment)
        keep_complete(project)
    follow_way(project)
    return apartment


@transaction.atomic
def update_apartment(
    project: Project,
    actor: User,
    apartment: AnyApartment,
    values: Mapping[str, Any],
    *,
    reason: str = "",
) -> bool:
    """Returns whether anything changed. The id stays, and an owner changes by `hand_over`."""
    project.lock()
    reload(apartment)
    before = dict(vars(apartment))
    changed = assign(apartment, {n: v for n, v in values.items() if n not in ("key", "owner")})
    if changed:
        changes = {name: from_to(before[name], values[name]) for name in changed}
        details = {**_named(apartment), "changes": changes}
        with changing(project, actor, "apartment.edited", reason=reason, **details):
            apartment.save(update_fields=changed)
            if {"pinned", "reserved"}.intersection(changed):
                _check_pin(project, apartment)
            keep_complete(project)
        follow_way(project)
    return bool(changed)


@transaction.atomic
def delete_apartment(
    project: Project, actor: User, apartment: AnyApartment, *, reason: str = ""
) -> None:
    with changing(project, actor, "apartment.deleted", reason=reason, **_named(apartment)):
        reload(apartment)
        pinned = project.old_apartments.filter(pinned=apartment.key).values_list("key", flat=True)
        if isinstance(apartment, NewApartment) and pinned:
            message = _("This apartment is promised to %(old)s. Remove that pin first.")
            raise Refusal(message % {"old": some_of(list(pinned))})
        type(apartment).objects.filter(pk=apartment.pk).delete()
        drop_unused_owners(project)
        keep_complete(project)
    follow_way(project)


@transaction.atomic
def hand_over(
    project: Project,
    actor: User,
    apartment: OldApartment,
    *,
    owner: str,
    name: str = "",
    email: str = "",
    phone: str = "",
    reason: str = "",
) -> Owner:
    """Give an old apartment to another owner, such as an heir, whose answers then count for it.

    Once a result is published, the apartment's deal passes with it and the result stands.
    """
    project.lock()
    change = passing_on if project.published_at else changing
    with change(
        project, actor, "apartment.handed_over", reason=reason, **_named(apartment)
    ) as details:
        reload(apartment)
        successor, is_new = project.owners.get_or_create(key=owner, defaults={"name": name})
        if successor == apartment.owner:
            raise Refusal(_("That is the present owner's id. Give the next owner another one."))
        if not is_new and name not in ("", successor.name):
            message = _("The id “%(id)s” is another owner's. Give a new id, or leave out the name.")
            raise Refusal(message % {"id": owner})
        details["changes"] = {"owner": from_to(apartment.owner.key, successor.key)}
        apartment.owner = successor
        apartment.save(update_fields=["owner"])
        if email or phone:
            save_contact(project, actor, successor, email=email, phone=phone)
        drop_unused_owners(project)
    return successor


def too_many_apartments(side: str) -> str:
    message = _("A project can have at most %(limit)s apartments of this kind.")
    return message % {"limit": f"{MOST_ROWS[side]:,}"}


def _named(apartment: AnyApartment) -> dict[str, Any]:
    side = "old" if isinstance(apartment, OldApartment) else "new"
    return {"side": side, "apartment": apartment.key}


def _check_pin(project: Project, apartment: AnyApartment) -> None:
    """Until the new apartments come, pins wait for the readiness list."""
    target = apartment.pinned if isinstance(apartment, OldApartment) else apartment.key
    if target and project.new_apartments.exists():
        old = project.old_apartments.filter(pinned=target).select_related("owner")
        new = project.new_apartments.filter(key=target)
        if problems := bad_pins((a.to_unit() for a in old), (a.to_unit() for a in new)):
            raise Refusal(problems[0].message)
