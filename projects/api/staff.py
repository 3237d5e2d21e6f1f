"""The staff's accounts, for admins."""

from typing import Any

from django.db import transaction
from django.shortcuts import get_object_or_404
from rest_framework import serializers

from projects.accounts import passwords, second_factor, staff
from projects.accounts.forms import InvitationForm, RoleForm
from projects.accounts.models import User
from projects.api.base.forms import checked
from projects.api.base.operation import Call
from projects.api.base.router import Section
from projects.api.base.serializers import FormBody, Record

section = Section("Staff", "staff/")
ONE = "<int:user_id>/"


class StaffSerializer(Record):
    has_joined = serializers.BooleanField(help_text="She has set a password.")
    has_two_step = serializers.BooleanField(source="has_second_factor")

    class Meta:
        model = User
        fields = ["id", "email", "name", "role", "is_active", "has_joined", "has_two_step"]


class PasswordLinkSerializer(serializers.Serializer):
    account = StaffSerializer()
    link = serializers.CharField(
        allow_null=True, help_text="Null if it was sent by e-mail. Otherwise, pass it on."
    )


class InvitationSerializer(FormBody):
    form = InvitationForm
    names = ("email", "name", "role")
    optional = ("role",)


class StaffChangesSerializer(FormBody):
    form = RoleForm
    names = ("role",)
    is_active = serializers.BooleanField(help_text="False also ends its sessions and tokens.")


@section.get("", admin=True, lists=StaffSerializer)
def list_staff(call: Call) -> list[User]:
    """List the accounts."""
    return call.page(staff.staff_list(call.user))


@section.post("", admin=True, takes=InvitationSerializer, gives=PasswordLinkSerializer, status=201)
def invite_staff(call: Call) -> dict[str, Any]:
    """Make an account, with a link that sets its password."""
    user, link = staff.invite(call.user, **checked(InvitationForm, call.body).cleaned_data)
    return {"account": _find(call, user.pk), "link": link}


@section.get(ONE, admin=True, gives=StaffSerializer)
def get_staff(call: Call, user_id: int) -> User:
    """Read an account."""
    return _find(call, user_id)


@section.patch(ONE, admin=True, takes=StaffChangesSerializer, gives=StaffSerializer)
@transaction.atomic
def update_staff(call: Call, user_id: int) -> User:
    """Change an account's role, or deactivate or reactivate it."""
    user = _find(call, user_id)
    if "role" in call.body:
        staff.change_role(call.user, user, call.body["role"])
    if "is_active" in call.body:
        (staff.reactivate if call.body["is_active"] else staff.deactivate)(call.user, user)
    return user


@section.post(f"{ONE}password-link/", admin=True, gives=PasswordLinkSerializer)
def issue_password_link(call: Call, user_id: int) -> dict[str, Any]:
    """Give a colleague a fresh link that sets her password."""
    user = _find(call, user_id)
    return {"account": user, "link": passwords.issue_link(call.user, user)}


@section.post(f"{ONE}two-step/off/", admin=True)
def remove_two_step(call: Call, user_id: int) -> None:
    """Turn off two-step sign-in for a colleague who has lost her phone."""
    second_factor.turn_off(call.user, _find(call, user_id))


def _find(call: Call, user_id: int) -> User:
    return get_object_or_404(staff.staff_list(call.user), pk=user_id)
