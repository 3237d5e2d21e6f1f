"""The pages on which a manager chooses what owners are asked about."""

from functools import partial
from typing import Any

from django.contrib import messages
from django.http import Http404, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST

from projects import catalogue
from projects.access import StaffRequest, project_page
from projects.forms.characteristics import OwnCharacteristicForm, PickForm
from projects.models import Characteristic, Project
from projects.setup import characteristics
from projects.setup.differences import pickable
from projects.views.next_step import next_step
from projects.views.submitting import form_page, posted, submitted


@form_page
@project_page
def pick(request: StaffRequest, project: Project) -> HttpResponse:
    form = PickForm(posted(request), rules=project.rules)
    if submitted(form, partial(characteristics.pick_characteristics, project, request.user)):
        messages.success(request, _("The characteristics are saved."))
        return redirect("projects:characteristics", project.pk)
    asked = set(project.characteristics.values_list("key", flat=True))
    counts = characteristics.recorded_counts(project)
    in_new = characteristics.recorded_in(project.new_apartments)
    total = project.old_apartments.count() + project.new_apartments.count()
    complete = {key for key in catalogue.LABELS if total and counts[key] == total}
    is_unpicked = project.is_draft and not (project.way or characteristics.picked_keys(project))
    suggested = complete if is_unpicked else set()
    own, new_count = _own(project), project.new_apartments.count()

    def described(key: str, label: str) -> dict[str, Any]:
        return {
            "key": key,
            "label": label,
            "ticked": key in (form["keys"].value() if form.errors else suggested | asked),
            "recorded": counts[key],
            "missing": total - counts[key],
            "new_only": bool(project.way) and counts[key] == in_new[key] == new_count < total,
            "derived": key in catalogue.DERIVED,
        }

    keys = [key for key in pickable(project.rules) if key not in {each.key for each in own}]
    built_in = [described(key, Characteristic(key=key).label) for key in keys]
    context = {
        "project": project,
        "tab": "characteristics",
        "form": form,
        "suggested": suggested,
        "built_in": sorted(built_in, key=_place),
        "own": [{**described(each.key, each.label), "pk": each.pk} for each in own],
        "next_step": next_step(project, "characteristics"),
    }
    return render(request, "projects/characteristics.html", context)


@form_page
@project_page
def word(request: StaffRequest, project: Project, pk: int | None = None) -> HttpResponse:
    existing = None if pk is None else _find_own(project, pk)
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
    characteristic = _find_own(project, pk)
    characteristics.delete_characteristic(project, request.user, characteristic)
    messages.success(request, _("The characteristic is deleted."))
    return redirect("projects:characteristics", project.pk)


def _place(described: dict[str, Any]) -> tuple[bool, ...]:
    return not described["ticked"], not described["recorded"], not described["derived"]


def _own(project: Project) -> list[Characteristic]:
    return [each for each in project.characteristics.all() if each.is_own]


def _find_own(project: Project, pk: int) -> Characteristic:
    found = get_object_or_404(project.characteristics, pk=pk)
    if not found.is_own:
        raise Http404
    return found
