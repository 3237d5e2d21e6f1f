"""Admins' pages for the staff's accounts."""

from collections.abc import Callable
from functools import wraps

from django.contrib import messages
from django.http import HttpResponse, HttpResponseBase
from django.shortcuts import get_object_or_404, redirect, render
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST, require_safe

from config.web.paging import page_of
from projects.access import StaffRequest, View, admin_page
from projects.accounts import passwords, second_factor, staff
from projects.accounts.forms import InvitationForm, RoleForm
from projects.accounts.models import User
from projects.accounts.views.refusals import refusal_shown_on
from projects.refusal import Refusal
from projects.views.submitting import form_page, posted


def account_step(view: Callable[[StaffRequest, User], HttpResponse | None]) -> View:
    """A POST about one account. Unless it has a page of its own, it leads back to the account."""

    @admin_page
    @require_POST
    @wraps(view)
    def step(request: StaffRequest, user_id: int) -> HttpResponseBase:
        user = get_object_or_404(User, pk=user_id)
        try:
            if response := view(request, user):
                return response
        except Refusal as refusal:
            messages.error(request, str(refusal))
        if user == request.user and not (user.is_admin and user.is_active):
            return redirect("accounts:profile")
        return redirect("accounts:account", user.pk)

    return step


@admin_page
@require_safe
def staff_list(request: StaffRequest) -> HttpResponse:
    page = page_of(request, staff.staff_list(request.user))
    return render(request, "accounts/staff_list.html", {"page": page})


@admin_page
@form_page
def invite(request: StaffRequest) -> HttpResponse:
    form = InvitationForm(posted(request))
    if form.is_valid():
        with refusal_shown_on(form, "email"):
            return _link_delivered(request, *staff.invite(request.user, **form.cleaned_data))
    return render(request, "accounts/invite.html", {"form": form})


@admin_page
@require_safe
def account(request: StaffRequest, user_id: int) -> HttpResponse:
    user = get_object_or_404(staff.staff_list(request.user), pk=user_id)
    context = {"account": user, "form": RoleForm(initial={"role": user.role})}
    return render(request, "accounts/account.html", context)


@account_step
def change_role(request: StaffRequest, user: User) -> None:
    staff.change_role(request.user, user, request.POST.get("role", ""))
    messages.success(request, _("The role is saved."))


@account_step
def deactivate(request: StaffRequest, user: User) -> None:
    staff.deactivate(request.user, user)
    messages.success(request, _("The account is deactivated."))


@account_step
def reactivate(request: StaffRequest, user: User) -> None:
    staff.reactivate(request.user, user)
    messages.success(request, _("The account is active again."))


@account_step
def issue_link(request: StaffRequest, user: User) -> HttpResponse:
    return _link_delivered(request, user, passwords.issue_link(request.user, user))


@account_step
def remove_second_factor(request: StaffRequest, user: User) -> None:
    second_factor.turn_off(request.user, user)
    messages.success(request, _("Two-step sign-in is off."))


def _link_delivered(request: StaffRequest, user: User, link: str | None) -> HttpResponse:
    if link:
        return render(request, "accounts/link_to_pass_on.html", {"account": user, "link": link})
    messages.success(request, _("The link is on its way by e-mail."))
    return redirect("accounts:account", user.pk)
