"""Attaching, removing and finding floor plans. They bear on no price, so none is a correction."""

import hashlib
from collections.abc import Iterable

from django.core.files import File
from django.db import transaction
from django.db.models import QuerySet, Sum
from django.utils.translation import gettext as _

from projects.accounts.models import User
from projects.floor_plans import files
from projects.history import audit
from projects.models import FloorPlan, NewApartment, Project
from projects.refusal import Refusal
from projects.setup.editing import reload


@transaction.atomic
def attach_floor_plan(
    project: Project, actor: User, file: File, *, apartment: str = "", apartment_type: str = ""
) -> FloorPlan:
    """To the new apartment with this id, or to a type. It replaces the plan that was there."""
    content = file.read(files.LARGEST_MEGABYTES * files.MEGABYTE + 1)
    extension = files.checked_extension(content)
    project.lock()
    subject = _subject(project, apartment, apartment_type)
    project.floor_plans.filter(apartment=subject, apartment_type=apartment_type).delete()
    stored = project.floor_plans.aggregate(total=Sum("size", default=0))["total"]
    if stored + len(content) > files.PROJECT_MEGABYTES * files.MEGABYTE:
        text = _("A project's floor plans can take up %(all)s MB. Attach one plan to each type.")
        raise Refusal(text % {"all": files.PROJECT_MEGABYTES})
    plan = FloorPlan.objects.create(
        project=project,
        apartment=subject,
        apartment_type=apartment_type,
        extension=extension,
        size=len(content),
        content=content,
    )
    file_hash = hashlib.sha256(content).hexdigest()
    audit.record(project, actor, "floor_plan.attached", **_named(plan), file_hash=file_hash)
    return plan


@transaction.atomic
def remove_floor_plan(project: Project, actor: User, plan: FloorPlan) -> None:
    project.lock()
    reload(plan)
    audit.record(project, actor, "floor_plan.removed", **_named(plan))
    plan.delete()


def listed_plans(project: Project) -> QuerySet[FloorPlan]:
    return project.floor_plans.defer("content").select_related("apartment")


def plans_of(project: Project, apartments: Iterable[NewApartment]) -> dict[str, FloorPlan]:
    """By apartment id: its own plan, or else its type's. The files themselves are not loaded."""
    plans = project.floor_plans.defer("content")
    by_subject = {plan.apartment_id or plan.apartment_type: plan for plan in plans}
    return {
        apartment.key: plan
        for apartment in apartments
        if (plan := by_subject.get(apartment.pk) or by_subject.get(apartment.apartment_type))
    }


def _subject(project: Project, key: str, apartment_type: str) -> NewApartment | None:
    if bool(key) == bool(apartment_type):
        raise Refusal(_("Name either an apartment or a type."))
    if apartment_type:
        if not project.new_apartments.filter(apartment_type=apartment_type).exists():
            raise Refusal(_("No new apartment is of type %(type)s.") % {"type": apartment_type})
        return None
    if apartment := project.new_apartments.filter(key=key).first():
        return apartment
    raise Refusal(_("There is no new apartment %(id)s.") % {"id": key})


def _named(plan: FloorPlan) -> dict[str, str]:
    return {"apartment": plan.apartment.key} if plan.apartment else {"type": plan.apartment_type}
