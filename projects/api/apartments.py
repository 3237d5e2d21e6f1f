"""Old and new apartments, one at a time. Once the survey has opened, a change is a correction."""

from functools import partial
from typing import Any

from django.db.models import QuerySet
from django.http import HttpResponse
from django.shortcuts import get_object_or_404
from django.utils.translation import gettext as _
from rest_framework.exceptions import ValidationError

from config.i18n.listing import some_of
from config.web.downloads import attachment
from projects.api import apartment_serializers as shapes
from projects.api.base.forms import checked
from projects.api.base.operation import Call
from projects.api.base.router import PROJECT, Section
from projects.api.base.serializers import ReasonSerializer
from projects.forms.apartments import APARTMENT_FORMS, QUANTITY
from projects.forms.fields import SPELLINGS
from projects.forms.owners import HandOverForm
from projects.models import NewApartment, OldApartment, Project
from projects.setup import apartments
from projects.setup.apartments import AnyApartment
from projects.setup.exports import EXTENSIONS, export_apartments
from projects.spreadsheets.tables.fields import HAS
from projects.views.searching import by_id, matching

section = Section("Apartments", PROJECT)
OLD, NEW = "old-apartments/", "new-apartments/"
ONE_OLD, ONE_NEW = f"{OLD}<int:apartment_id>/", f"{NEW}<int:apartment_id>/"
OldReply, NewReply = shapes.OldApartmentSerializer, shapes.NewApartmentSerializer


@section.get(OLD, query=shapes.KeySearch, lists=OldReply)
def list_old_apartments(call: Call, project: Project) -> list[OldApartment]:
    """List the old apartments."""
    wanted = matching(call.request, "key", "owner__key", "owner__name", "pinned")
    return page_by_key(call, project.old_apartments.select_related("owner").filter(wanted))


@section.post(OLD, takes=shapes.AddOldApartmentSerializer, gives=OldReply, status=201)
def add_old_apartment(call: Call, project: Project) -> AnyApartment:
    """Add an old apartment, and its owner if she is new."""
    return _add(call, project, "old")


@section.get(ONE_OLD, gives=OldReply)
def get_old_apartment(call: Call, project: Project, apartment_id: int) -> AnyApartment:
    """Read an old apartment."""
    return _find(project, "old", apartment_id)


@section.patch(ONE_OLD, takes=shapes.OldApartmentDetailsSerializer, gives=OldReply)
def update_old_apartment(call: Call, project: Project, apartment_id: int) -> AnyApartment:
    """Change an old apartment, or what its owner is promised."""
    return _update(call, project, "old", apartment_id)


@section.delete(ONE_OLD, query=ReasonSerializer)
def delete_old_apartment(call: Call, project: Project, apartment_id: int) -> None:
    """Delete an old apartment."""
    _delete(call, project, "old", apartment_id)


@section.post(f"{ONE_OLD}hand-over/", takes=shapes.HandOverSerializer, gives=OldReply)
def hand_over_apartment(call: Call, project: Project, apartment_id: int) -> OldApartment:
    """Give an old apartment to another owner, such as an heir."""
    apartment = _find(project, "old", apartment_id)
    form = checked(partial(HandOverForm, project=project), call.body, without=["reason"])
    apartments.hand_over(project, call.user, apartment, **form.cleaned_data, reason=call.reason)
    return apartment


@section.get(f"{OLD}export.<str:extension>", choices={"extension": EXTENSIONS}, files=EXTENSIONS)
def export_old_apartments(call: Call, project: Project, extension: str) -> HttpResponse:
    """Download the old apartments and their owners, as a file that can be uploaded again."""
    return attachment(export_apartments(project, call.user, "old", extension), f"old.{extension}")


@section.get(NEW, query=shapes.KeySearch, lists=NewReply)
def list_new_apartments(call: Call, project: Project) -> list[NewApartment]:
    """List the new apartments."""
    return page_by_key(call, project.new_apartments.filter(matching(call.request, "key")))


@section.post(NEW, takes=shapes.AddNewApartmentSerializer, gives=NewReply, status=201)
def add_new_apartment(call: Call, project: Project) -> AnyApartment:
    """Add a new apartment."""
    return _add(call, project, "new")


@section.get(ONE_NEW, gives=NewReply)
def get_new_apartment(call: Call, project: Project, apartment_id: int) -> AnyApartment:
    """Read a new apartment."""
    return _find(project, "new", apartment_id)


@section.patch(ONE_NEW, takes=shapes.NewApartmentDetailsSerializer, gives=NewReply)
def update_new_apartment(call: Call, project: Project, apartment_id: int) -> AnyApartment:
    """Change a new apartment."""
    return _update(call, project, "new", apartment_id)


@section.delete(ONE_NEW, query=ReasonSerializer)
def delete_new_apartment(call: Call, project: Project, apartment_id: int) -> None:
    """Delete a new apartment."""
    _delete(call, project, "new", apartment_id)


@section.get(f"{NEW}export.<str:extension>", choices={"extension": EXTENSIONS}, files=EXTENSIONS)
def export_new_apartments(call: Call, project: Project, extension: str) -> HttpResponse:
    """Download the new apartments, as a file that can be uploaded again."""
    return attachment(export_apartments(project, call.user, "new", extension), f"new.{extension}")


def page_by_key(call: Call, rows: QuerySet[Any]) -> list[Any]:
    return call.page(by_id(rows.filter(key=call.query["key"]) if "key" in call.query else rows))


def _find(project: Project, side: str, apartment_id: int) -> Any:
    return get_object_or_404(apartments.MODELS[side], project=project, pk=apartment_id)


def _add(call: Call, project: Project, side: str) -> AnyApartment:
    values = _values(call, project, side, None)
    return apartments.add_apartment(project, call.user, side, values, reason=call.reason)


def _update(call: Call, project: Project, side: str, apartment_id: int) -> AnyApartment:
    apartment = _find(project, side, apartment_id)
    values = _values(call, project, side, apartment)
    given = {name: value for name, value in values.items() if name in call.body}
    apartments.update_apartment(project, call.user, apartment, given, reason=call.reason)
    return apartment


def _delete(call: Call, project: Project, side: str, apartment_id: int) -> None:
    apartment = _find(project, side, apartment_id)
    apartments.delete_apartment(project, call.user, apartment, reason=call.reason)


def _values(
    call: Call, project: Project, side: str, apartment: AnyApartment | None
) -> dict[str, Any]:
    recorded = call.body.get("characteristics", {})
    sizes = call.body.get("quantities", {})
    form = checked(
        partial(APARTMENT_FORMS[side], project=project, apartment=apartment),
        call.body
        | {HAS + key: SPELLINGS.get(has, "") for key, has in recorded.items()}
        | {QUANTITY + column: size for column, size in sizes.items()},
        without=["reason"],
        naming=lambda name: "quantities" if name.startswith(QUANTITY) else name,
    )
    if unknown := sorted(sizes.keys() - set(form.columns)):
        message = _("The rules have no step for: %(keys)s.") % {"keys": some_of(unknown)}
        raise ValidationError({"quantities": message})
    if unknown := sorted(recorded.keys() - set(form.keys)):
        message = _("The survey does not ask about: %(keys)s.") % {"keys": some_of(unknown)}
        raise ValidationError({"characteristics": message})
    return form.apartment_values()
