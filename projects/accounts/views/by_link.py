"""Pages for those who cannot sign in yet: invitation, forgotten password, first admin."""

from django.conf import settings
from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.urls import reverse
from django.utils.translation import gettext as _

from config.web.errors import error_page
from projects.accounts import links, passwords, second_factor
from projects.accounts.forms import FirstAdminForm, NewPasswordForm, ResetRequestForm
from projects.accounts.models import User
from projects.accounts.views.refusals import refusal_shown_on
from projects.accounts.views.signing_in import sign_in
from projects.views.submitting import form_page, posted


@form_page
def forgot_password(request: HttpRequest) -> HttpResponse:
    form = ResetRequestForm(posted(request))
    if settings.MAIL_IS_SENT and form.is_valid():
        passwords.request_reset(form.cleaned_data["email"])
        messages.success(request, _("If that address has an account, a link is on its way to it."))
        return redirect("accounts:login")
    context = {"form": form, "mail_is_sent": settings.MAIL_IS_SENT}
    return render(request, "accounts/forgot_password.html", context)


@form_page
def set_password(request: HttpRequest, user_id: int, token: str) -> HttpResponse:
    user = links.holder_of_password_link(user_id, token)
    if user is None:
        return _spent_link(request, "accounts:forgot_password", _("Get a new link"))
    form, is_invitation = NewPasswordForm(posted(request)), not user.has_joined
    if form.is_valid():
        with refusal_shown_on(form, "new_password"):
            passwords.set_password(user, form.cleaned_data["new_password"])
            messages.success(request, _("Your password is saved."))
            # A link alone never gets past the second factor.
            if second_factor.is_on(user):
                return redirect("accounts:login")
            sign_in(request, user)
            return redirect(settings.LOGIN_REDIRECT_URL)
    context = {"form": form, "account": user, "is_invitation": is_invitation}
    return render(request, "accounts/set_password.html", context)


@form_page
def first_admin(request: HttpRequest, token: str) -> HttpResponse:
    if not links.opens_first_admin(token):
        return _spent_link(request, "accounts:login", _("Sign in"))
    form = FirstAdminForm(posted(request))
    if not form.is_valid():
        return render(request, "accounts/first_admin.html", {"form": form})
    data = form.cleaned_data
    sign_in(
        request, User.objects.create_superuser(data["email"], data["new_password"], data["name"])
    )
    messages.success(request, _("Your account is ready. Now invite those who will work with you."))
    return redirect("accounts:staff")


def _spent_link(request: HttpRequest, route: str, label: str) -> HttpResponse:
    return error_page(
        request,
        404,
        _("This link no longer works"),
        _("It has been used, has expired, or was not copied in full."),
        way_on=(reverse(route), label),
    )
