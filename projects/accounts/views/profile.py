"""A member of staff's own name, password and API tokens."""

from django.contrib import messages
from django.contrib.auth import update_session_auth_hash
from django.contrib.auth.decorators import login_required
from django.forms import Form
from django.http import HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST

from projects.access import StaffRequest
from projects.accounts import api_tokens, passwords, second_factor, staff
from projects.accounts.forms import ChangePasswordForm, NameForm, TokenForm
from projects.accounts.views.refusals import refusal_shown_on
from projects.views.submitting import form_page, posted


@login_required
@form_page
def profile(request: StaffRequest) -> HttpResponse:
    user = request.user
    form = NameForm(posted(request), initial={"name": user.name})
    if form.is_valid():
        staff.rename(user, form.cleaned_data["name"])
        messages.success(request, _("Your name is saved."))
        return redirect("accounts:profile")
    context = {
        "form": form,
        "has_second_factor": second_factor.is_on(user),
        "recovery_codes_left": user.recovery_codes.count(),
        "tokens": api_tokens.live_tokens(user),
    }
    return render(request, "accounts/profile.html", context)


@login_required
@form_page
def change_password(request: StaffRequest) -> HttpResponse:
    form = ChangePasswordForm(request, posted(request))
    if form.is_valid():
        with refusal_shown_on(form, "new_password"):
            passwords.set_password(request.user, form.cleaned_data["new_password"])
            update_session_auth_hash(request, request.user)
            messages.success(request, _("Your password is saved."))
            return redirect("accounts:profile")
    lead = _("Your other devices will be signed out.")
    return render_step(request, form, _("Change your password"), lead, _("Save the password"))


@login_required
@form_page
def create_token(request: StaffRequest) -> HttpResponse:
    form = TokenForm(request, posted(request))
    if form.is_valid():
        token, secret = api_tokens.create_token(request.user, form.cleaned_data["name"])
        return render(request, "accounts/new_token.html", {"token": token, "secret": secret})
    lead = _("A script that has the token can do all that you can, until you revoke it.")
    return render_step(request, form, _("New API token"), lead, _("Make the token"))


@login_required
@require_POST
def revoke_token(request: StaffRequest, token_id: int) -> HttpResponse:
    api_tokens.revoke_token(request.user, get_object_or_404(request.user.api_tokens, pk=token_id))
    messages.success(request, _("The token is revoked."))
    return redirect("accounts:profile")


def render_step(
    request: StaffRequest, form: Form, title: str, lead: str, button: str
) -> HttpResponse:
    """A small form that leads back to the profile."""
    context = {"form": form, "title": title, "lead": lead, "button": button}
    return render(request, "accounts/step.html", context)
