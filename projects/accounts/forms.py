"""The account pages' forms. django-axes stores a failed attempt's fields, bar those named secret
in AXES_SENSITIVE_PARAMETERS: a new secret field must be listed there."""

from typing import Any

from django import forms
from django.contrib.auth import authenticate
from django.contrib.auth.forms import AuthenticationForm
from django.contrib.auth.password_validation import validate_password
from django.utils.translation import gettext_lazy as _

from projects.access import StaffRequest
from projects.accounts.models import User


def _email_field(**attributes: Any) -> forms.EmailField:
    return forms.EmailField(label=_("E-mail"), max_length=254, widget=forms.EmailInput(attributes))


def _name_field() -> forms.CharField:
    return forms.CharField(label=_("Name"), max_length=200, required=False)


def _password_field(label: Any, autocomplete: str, help_text: Any = "") -> forms.CharField:
    widget = forms.PasswordInput({"autocomplete": autocomplete})
    return forms.CharField(
        label=label, help_text=help_text, strip=False, max_length=1000, widget=widget
    )


class SignInForm(AuthenticationForm):
    username = _email_field(autofocus=True, autocomplete="username")
    password = _password_field(_("Password"), "current-password")
    error_messages = {"invalid_login": _("The e-mail address or the password is wrong.")}

    def clean_username(self) -> str:
        return self.cleaned_data["username"].lower()


class CodeForm(forms.Form):
    code = forms.CharField(
        label=_("Code"),
        max_length=40,
        widget=forms.TextInput({"autocomplete": "one-time-code", "dir": "ltr", "class": "code"}),
    )


class ResetRequestForm(forms.Form):
    email = _email_field(autofocus=True, autocomplete="username")


class PresentPasswordForm(forms.Form):
    """Guards a sensitive step from someone who finds the browser open. Guesses count as usual."""

    password = _password_field(_("Your present password"), "current-password")

    def __init__(self, request: StaffRequest, *args: Any, **kwargs: Any) -> None:
        self.request = request
        super().__init__(*args, **kwargs)

    def clean_password(self) -> str:
        password = self.cleaned_data["password"]
        if not authenticate(self.request, username=self.request.user.email, password=password):
            raise forms.ValidationError(_("The password is wrong."))
        return password


class NewPasswordForm(forms.Form):
    new_password = _password_field(
        _("New password"), "new-password", _("At least 12 characters. A few words work well.")
    )
    new_password_again = _password_field(_("New password, again"), "new-password")

    def clean_new_password(self) -> str:
        validate_password(self.cleaned_data["new_password"])
        return self.cleaned_data["new_password"]

    def clean_new_password_again(self) -> str:
        again = self.cleaned_data["new_password_again"]
        if again != self.cleaned_data.get("new_password", again):
            raise forms.ValidationError(_("The two passwords differ."))
        return again


class ChangePasswordForm(PresentPasswordForm, NewPasswordForm):
    field_order = ["password"]


class FirstAdminForm(NewPasswordForm):
    name = _name_field()
    email = _email_field(autocomplete="username")
    field_order = ["name", "email"]

    def clean_email(self) -> str:
        email = self.cleaned_data["email"].lower()
        if User.objects.filter(email=email).exists():
            raise forms.ValidationError(_("An account with this e-mail address already exists."))
        return email


class NameForm(forms.Form):
    name = _name_field()


class RoleForm(forms.Form):
    role = forms.ChoiceField(
        label=_("Role"),
        choices=User.Role.choices,
        initial=User.Role.MANAGER,
        widget=forms.RadioSelect,
        help_text=_(
            "A project manager sees only her own projects, and never an owner's answers. "
            "An admin sees every project, reviews and publishes results, and manages the staff."
        ),
    )


class InvitationForm(RoleForm, NameForm):
    email = _email_field(autocomplete="off")
    field_order = ["email", "name"]


class TokenForm(PresentPasswordForm):
    name = forms.CharField(label=_("What the token is for"), max_length=100)
    field_order = ["name"]
