"""The manager's page of floor plans."""

from collections import Counter
from typing import Any

from django import forms
from django.contrib import messages
from django.core.files import File
from django.http import HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils.functional import lazy
from django.utils.translation import gettext_lazy as _
from django.views.decorators.http import require_POST, require_safe

from config.web.downloads import CONTENT_TYPES
from config.web.paging import page_of
from projects.access import StaffRequest, project_page
from projects.floor_plans import attaching, files
from projects.floor_plans.buildings import Look, draw, natural_order
from projects.models import NewApartment, Project
from projects.views.submitting import form_page, posted, submitted


class FloorPlanForm(forms.Form):
    subject = forms.ChoiceField(label=_("It shows"))
    file = forms.FileField(
        label=_("File"),
        help_text=lazy(files.limits_sentence, str)(),
        widget=forms.FileInput(
            {"accept": ",".join(CONTENT_TYPES[f".{e}"] for e in files.EXTENSIONS)}
        ),
    )

    def __init__(self, apartments: list[NewApartment], *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        types = sorted({each.apartment_type for each in apartments} - {""}, key=natural_order)
        keys = sorted((each.key for each in apartments), key=natural_order)
        of_type, of_one = _("Every apartment of type %(type)s"), _("Apartment %(id)s")
        self.fields["subject"].choices = [  # type: ignore[attr-defined]
            *((f"apartment_type:{name}", of_type % {"type": name}) for name in types),
            *((f"apartment:{key}", of_one % {"id": key}) for key in keys),
        ]


@form_page
@project_page
def floor_plans(request: StaffRequest, project: Project) -> HttpResponse:
    apartments = list(project.new_apartments.all())
    form = FloorPlanForm(apartments, posted(request), request.FILES or None)

    def attach(subject: str, file: File) -> None:
        kind, _colon, name = subject.partition(":")
        attaching.attach_floor_plan(project, request.user, file, **{kind: name})

    if submitted(form, attach):
        messages.success(request, _("The floor plan is attached."))
        return redirect("projects:floor_plans", project.pk)
    shown = attaching.plans_of(project, apartments)
    uses = Counter(plan.pk for plan in shown.values())
    context = {
        "project": project,
        "tab": "new",
        "form": form,
        "page": page_of(request, [(p, uses[p.pk]) for p in attaching.listed_plans(project)]),
        "covered": len(shown),
        "total": len(apartments),
        "drawing": draw(apartments, look=lambda a: Look(tone="strong" if a.key in shown else "")),
    }
    return render(request, "projects/floor_plans.html", context)


@require_safe
@project_page
def floor_plan_file(request: StaffRequest, project: Project, floor_plan_id: int) -> HttpResponse:
    return files.served(get_object_or_404(project.floor_plans, pk=floor_plan_id))


@require_POST
@project_page
def remove(request: StaffRequest, project: Project, floor_plan_id: int) -> HttpResponse:
    plan = get_object_or_404(attaching.listed_plans(project), pk=floor_plan_id)
    attaching.remove_floor_plan(project, request.user, plan)
    messages.success(request, _("The floor plan is removed."))
    return redirect("projects:floor_plans", project.pk)
