"""Signing in: the password and then, for those who chose it, a code."""

import time
from typing import Any

from django.contrib import auth
from django.contrib.auth.views import LoginView
from django.http import HttpRequest, HttpResponse, HttpResponseRedirect
from django.shortcuts import redirect, render
from django.urls import reverse
from django.utils.translation import gettext as _

from config.web.errors import error_page
from projects.accounts import second_factor
from projects.accounts.forms import CodeForm, SignInForm
from projects.accounts.models import User
from projects.accounts.views.refusals import refusal_shown_on
from projects.history import audit
from projects.views.submitting import form_page, posted

# Until the code is given the visitor is not signed in at all, so no page can forget to ask.
HALF_WAY = "half_signed_in"
SECONDS_FOR_CODE = 600
PASSWORD_BACKEND = "django.contrib.auth.backends.ModelBackend"


class SignIn(LoginView):
    template_name = "accounts/sign_in.html"
    form_class = SignInForm
    http_method_names = ["get", "head", "post"]

    def form_valid(self, form: Any) -> HttpResponse:
        user = form.get_user()
        if not second_factor.is_on(user):
            sign_in(self.request, user)
            return HttpResponseRedirect(self.get_success_url())
        self.request.session.cycle_key()
        self.request.session[HALF_WAY] = {
            "user": user.pk,
            "state": user.get_session_auth_hash(),
            "until": time.time() + SECONDS_FOR_CODE,
            "next": self.get_success_url(),
        }
        return redirect("accounts:login_code")


@form_page
def ask_code(request: HttpRequest) -> HttpResponse:
    begun = request.session.get(HALF_WAY, {})
    user = User.objects.filter(pk=begun.get("user"), is_active=True).first()
    if not user or begun["until"] < time.time() or begun["state"] != user.get_session_auth_hash():
        return redirect("accounts:login")
    form = CodeForm(posted(request))
    if form.is_valid():
        with refusal_shown_on(form, "code"):
            second_factor.verify(user, form.cleaned_data["code"])
            del request.session[HALF_WAY]
            sign_in(request, user)
            return HttpResponseRedirect(begun["next"])
    return render(request, "accounts/sign_in_code.html", {"form": form})


def sign_in(request: HttpRequest, user: User) -> None:
    auth.login(request, user, PASSWORD_BACKEND)
    audit.record(None, user, "account.signed_in", account=user.pk)


def locked_out(request: HttpRequest, *details: Any) -> HttpResponse:
    return error_page(
        request,
        429,
        _("Too many wrong passwords"),
        _("Try again in a quarter of an hour, or choose a new password, which lifts the wait."),
        way_on=(reverse("accounts:forgot_password"), _("Choose a new password")),
    )
