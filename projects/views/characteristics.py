"""The pages on which a manager chooses what owners are asked about."""

from functools import partial
from typing import Any

from django.contrib import messages
from django.db.models import QuerySet
from django.http import HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST

from projects import catalogue
from projects.access import StaffRequest, project_page
from projects.forms.characteristics import OwnCharacteristicForm, PickForm
from projects.models import Characteristic, Project
from projects.setup import characteristics
from projects.views.next_step import next_step
from projects.views.submitting import form_page, posted, submitted


@form_page
@project_page
def pick(request: StaffRequest, project: Project) -> HttpResponse:
    form = PickForm(posted(request))
    if submitted(form, partial(characteristics.pick_characteristics, project, request.user)):
        messages.success(request, _("The characteristics are saved."))
        return redirect("projects:characteristics", project.pk)
    asked = set(project.characteristics.values_list("key", flat=True))
    counts = characteristics.recorded_counts(project)
    total = project.old_apartments.count() + project.new_apartments.count()
    complete = {key for key in catalogue.LABELS if total and counts[key] == total}
    suggested = complete if project.is_draft and asked.isdisjoint(catalogue.LABELS) else set()

    def described(key: str, label: str) -> dict[str, Any]:
        return {
            "key": key,
            "label": label,
            "ticked": key in asked | suggested,
            "recorded": counts[key],
            "missing": total - counts[key],
            "derived": key in catalogue.DERIVED,
        }

    built_in = [described(key, catalogue.label(key)) for key in catalogue.LABELS]
    context = {
        "project": project,
        "tab": "characteristics",
        "form": form,
        "suggested": suggested,
        "built_in": sorted(built_in, key=lambda each: (not each["recorded"], not each["derived"])),
        "own": [{**described(each.key, each.label), "pk": each.pk} for each in _own(project)],
        "next_step": next_step(project, "characteristics"),
    }
    return render(request, "projects/characteristics.html", context)


@form_page
@project_page
def word(request: StaffRequest, project: Project, pk: int | None = None) -> HttpResponse:
    existing = None if pk is None else get_object_or_404(_own(project), pk=pk)
    form = OwnCharacteristicForm(posted(request), project=project, characteristic=existing)

    def save(key: str = "", reason: str = "", **wording: str) -> None:
        user, texts = request.user, form.texts()
        if existing:
            characteristics.reword_characteristic(project, user, existing, texts, reason=reason)
        else:
            characteristics.add_own_characteristic(project, user, key, texts)

    if submitted(form, save):
        messages.success(request, _("The characteristic is saved."))
        return redirect("projects:characteristics", project.pk)
    context = {"project": project, "tab": "characteristics", "form": form, "existing": existing}
    return render(request, "projects/own_characteristic.html", context)


@require_POST
@project_page
def delete(request: StaffRequest, project: Project, pk: int) -> HttpResponse:
    characteristic = get_object_or_404(_own(project), pk=pk)
    characteristics.delete_characteristic(project, request.user, characteristic)
    messages.success(request, _("The characteristic is deleted."))
    return redirect("projects:characteristics", project.pk)


def _own(project: Project) -> QuerySet[Characteristic]:
    return project.characteristics.exclude(key__in=catalogue.LABELS)
