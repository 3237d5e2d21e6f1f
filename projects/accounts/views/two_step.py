"""Turning the second factor on and off."""

from base64 import b32encode
from textwrap import wrap

import segno
from django.contrib import messages
from django.contrib.auth import update_session_auth_hash
from django.contrib.auth.decorators import login_required
from django.http import HttpResponse
from django.shortcuts import redirect, render
from django.utils.translation import gettext as _

from projects.access import StaffRequest
from projects.accounts import second_factor
from projects.accounts.forms import CodeForm, PresentPasswordForm
from projects.accounts.views.profile import render_step
from projects.accounts.views.refusals import refusal_shown_on
from projects.views.submitting import form_page, posted

# The key is shown only in the session that gave the password for it.
DEVICE_IN_SET_UP = "device_in_set_up"


@login_required
@form_page
def begin(request: StaffRequest) -> HttpResponse:
    form = PresentPasswordForm(request, posted(request))
    if form.is_valid():
        with refusal_shown_on(form):
            request.session[DEVICE_IN_SET_UP] = second_factor.begin(request.user).pk
            return redirect("accounts:two_step_confirm")
    lead = _("You will need an authenticator app on your phone.")
    return render_step(request, form, _("Turn on two-step sign-in"), lead, _("Continue"))


@login_required
@form_page
def confirm(request: StaffRequest) -> HttpResponse:
    device = second_factor.pending_device(request.user)
    if device is None or device.pk != request.session.get(DEVICE_IN_SET_UP):
        return redirect("accounts:profile")
    form = CodeForm(posted(request))
    if form.is_valid():
        with refusal_shown_on(form, "code"):
            codes = second_factor.turn_on(request.user, form.cleaned_data["code"])
            update_session_auth_hash(request, request.user)
            messages.success(request, _("Two-step sign-in is on."))
            return render(request, "accounts/recovery_codes.html", {"codes": codes})
    context = {
        "form": form,
        "qr_code": segno.make(device.config_url).svg_data_uri(scale=4, light="#fff"),
        "key": " ".join(wrap(b32encode(device.bin_key).decode(), 4)),
    }
    return render(request, "accounts/two_step_confirm.html", context)


@login_required
@form_page
def renew_recovery_codes(request: StaffRequest) -> HttpResponse:
    form = PresentPasswordForm(request, posted(request))
    if form.is_valid():
        with refusal_shown_on(form):
            codes = second_factor.renew_recovery_codes(request.user)
            return render(request, "accounts/recovery_codes.html", {"codes": codes})
    lead = _("Your present recovery codes will stop working.")
    return render_step(request, form, _("New recovery codes"), lead, _("Make new codes"))


@login_required
@form_page
def turn_off(request: StaffRequest) -> HttpResponse:
    form = PresentPasswordForm(request, posted(request))
    if form.is_valid():
        second_factor.turn_off(request.user, request.user)
        messages.success(request, _("Two-step sign-in is off."))
        return redirect("accounts:profile")
    lead = _("Your password alone will then open your account.")
    return render_step(request, form, _("Turn off two-step sign-in"), lead, _("Turn it off"))
