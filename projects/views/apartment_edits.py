"""The pages of a single apartment."""

from functools import partial
from typing import Any

from django.contrib import messages
from django.http import HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils.translation import gettext as _

from projects.access import StaffRequest, project_page
from projects.forms.apartments import APARTMENT_FORMS
from projects.forms.owners import HandOverForm
from projects.forms.reason import ReasonForm
from projects.models import Project
from projects.setup import apartments
from projects.views.submitting import form_page, posted, submitted


@form_page
@project_page
def edit(request: StaffRequest, project: Project, side: str, pk: int | None = None) -> HttpResponse:
    apartment = None if pk is None else _find(project, side, pk)
    form = APARTMENT_FORMS[side](posted(request), project=project, apartment=apartment)

    def save(reason: str = "", **fields: Any) -> None:
        user, values = request.user, form.apartment_values()
        if apartment is None:
            apartments.add_apartment(project, user, side, values, reason=reason)
        elif not apartments.update_apartment(project, user, apartment, values, reason=reason):
            messages.info(request, _("Nothing changed."))
            return
        messages.success(request, _("The apartment is saved."))

    if submitted(form, save):
        return redirect(f"projects:{side}_apartments", project.pk)
    return _page(request, "apartment_form", project, side, form, apartment)


@form_page
@project_page
def delete(request: StaffRequest, project: Project, side: str, pk: int) -> HttpResponse:
    apartment = _find(project, side, pk)
    form = ReasonForm(posted(request), project=project)
    if submitted(form, partial(apartments.delete_apartment, project, request.user, apartment)):
        messages.success(request, _("Apartment %(id)s is deleted.") % {"id": apartment.key})
        return redirect(f"projects:{side}_apartments", project.pk)
    return _page(request, "apartment_delete", project, side, form, apartment)


@form_page
@project_page
def hand_over(request: StaffRequest, project: Project, pk: int) -> HttpResponse:
    apartment = get_object_or_404(project.old_apartments, pk=pk)
    form = HandOverForm(posted(request), project=project)
    if submitted(form, partial(apartments.hand_over, project, request.user, apartment)):
        messages.success(request, _("Apartment %(id)s has changed hands.") % {"id": apartment.key})
        return redirect("projects:owner", project.pk, apartment.owner_id)
    return _page(request, "hand_over", project, "old", form, apartment)


def _find(project: Project, side: str, pk: int) -> Any:
    return get_object_or_404(apartments.MODELS[side], project=project, pk=pk)


def _page(
    request: StaffRequest, name: str, project: Project, side: str, form: ReasonForm, apartment: Any
) -> HttpResponse:
    context = {
        "project": project,
        "tab": side,
        "form": form,
        "apartment": apartment,
        "routes": {"list": f"projects:{side}_apartments", "delete": f"projects:delete_{side}"},
    }
    return render(request, f"projects/{name}.html", context)
