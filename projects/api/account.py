"""The caller's own account. A step that asks for the password on the pages asks for it here."""

from functools import partial
from typing import Any

from django.shortcuts import get_object_or_404
from rest_framework import serializers

from projects.accounts import api_tokens, forms, passwords, second_factor, staff
from projects.accounts.models import ApiToken, User
from projects.api.base.fields import TextList
from projects.api.base.forms import checked
from projects.api.base.operation import Call
from projects.api.base.router import Section
from projects.api.base.serializers import FormBody, Record

section = Section("Your account", "account/")


class AccountSerializer(Record):
    has_two_step = serializers.SerializerMethodField()

    class Meta:
        model = User
        fields = ["id", "email", "name", "role", "has_two_step"]

    def get_has_two_step(self, user: User) -> bool:
        return second_factor.is_on(user)


class TokenSerializer(Record):
    class Meta:
        model = ApiToken
        fields = ["id", "name", "last_characters", "created_at", "last_used_at"]


class IssuedTokenSerializer(serializers.Serializer):
    token = TokenSerializer()
    secret = serializers.CharField(help_text="It is never shown again.")


class TwoStepKeySerializer(serializers.Serializer):
    key_uri = serializers.CharField(source="config_url", help_text="For an authenticator app.")


class RecoveryCodesSerializer(serializers.Serializer):
    recovery_codes = TextList(help_text="Each works once. They are never shown again.")


class NameSerializer(FormBody):
    form = forms.NameForm
    names = ("name",)


class PasswordSerializer(FormBody):
    form = forms.PresentPasswordForm
    names = ("password",)


class PasswordChangeSerializer(FormBody):
    form = forms.ChangePasswordForm
    names = ("password", "new_password")


class NewTokenSerializer(FormBody):
    form = forms.TokenForm
    names = ("name", "password")


class TwoStepCodeSerializer(PasswordSerializer):
    code = serializers.CharField(help_text="The one that the app shows now.")


@section.get("", gives=AccountSerializer)
def get_account(call: Call) -> User:
    """See whose token this is."""
    return call.user


@section.patch("", takes=NameSerializer, gives=AccountSerializer)
def update_account(call: Call) -> User:
    """Change your name."""
    form = checked(forms.NameForm, {"name": call.user.name, **call.body})
    staff.rename(call.user, form.cleaned_data["name"])
    return call.user


@section.get("tokens/", lists=TokenSerializer)
def list_tokens(call: Call) -> list[ApiToken]:
    """List your tokens that have not been revoked."""
    return call.page(api_tokens.live_tokens(call.user))


@section.post("tokens/", takes=NewTokenSerializer, gives=IssuedTokenSerializer, status=201)
def create_token(call: Call) -> dict[str, Any]:
    """Make another token.

    It takes your password, so that a token that has leaked cannot outlive its revocation.
    """
    name = _with_password(call, forms.TokenForm)["name"]
    token, secret = api_tokens.create_token(call.user, name)
    return {"token": token, "secret": secret}


@section.delete("tokens/<int:token_id>/")
def revoke_token(call: Call, token_id: int) -> None:
    """Revoke one of your tokens."""
    api_tokens.revoke_token(call.user, get_object_or_404(call.user.api_tokens, pk=token_id))


@section.post("password/", takes=PasswordChangeSerializer)
def change_password(call: Call) -> None:
    """Change your password, which signs your browsers out."""
    values = _with_password(call, forms.ChangePasswordForm)
    passwords.set_password(call.user, values["new_password"])


@section.post("two-step/", takes=PasswordSerializer, gives=TwoStepKeySerializer)
def begin_two_step(call: Call) -> Any:
    """Get a key for two-step sign-in, which is off until you confirm it."""
    _with_password(call, forms.PresentPasswordForm)
    return second_factor.begin(call.user)


@section.post("two-step/confirm/", takes=TwoStepCodeSerializer, gives=RecoveryCodesSerializer)
def confirm_two_step(call: Call) -> dict[str, Any]:
    """Turn two-step sign-in on, with a code from that key."""
    _with_password(call, forms.PresentPasswordForm)
    return {"recovery_codes": second_factor.turn_on(call.user, call.body["code"])}


@section.post("two-step/recovery-codes/", takes=PasswordSerializer, gives=RecoveryCodesSerializer)
def renew_recovery_codes(call: Call) -> dict[str, Any]:
    """Replace your recovery codes."""
    _with_password(call, forms.PresentPasswordForm)
    return {"recovery_codes": second_factor.renew_recovery_codes(call.user)}


@section.post("two-step/off/", takes=PasswordSerializer)
def turn_off_two_step(call: Call) -> None:
    """Turn two-step sign-in off."""
    _with_password(call, forms.PresentPasswordForm)
    second_factor.turn_off(call.user, call.user)


def _with_password(call: Call, form: type[forms.PresentPasswordForm]) -> dict[str, Any]:
    # django-axes marks a lock-out on Django's own request, and not on the wrapper around it.
    make = partial(form, call.request._request)
    return checked(make, call.body, without=["new_password_again"]).cleaned_data
