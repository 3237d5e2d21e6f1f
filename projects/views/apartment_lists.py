"""The lists of old and new apartments, and their export."""

from typing import Any

from django.http import Http404, HttpResponse
from django.shortcuts import render
from django.views.decorators.http import require_safe

from config.web.downloads import attachment
from config.web.paging import page_of
from projects import catalogue
from projects.access import StaffRequest, project_page
from projects.models import Project
from projects.promises.faults import faulty_promises
from projects.setup import characteristics
from projects.setup.completeness import NEW, OLD, gaps, shortfall
from projects.setup.exports import EXTENSIONS, export_apartments
from projects.setup.stored_inputs import apartment_inputs
from projects.views.next_step import next_step
from projects.views.searching import by_id, matching


@require_safe
@project_page
def apartment_list(request: StaffRequest, project: Project, side: str) -> HttpResponse:
    apartments: Any
    if side == "old":
        wanted = matching(request, "key", "owner__key", "owner__name", "pinned")
        apartments = project.old_apartments.select_related("owner").filter(wanted)
    else:
        apartments = project.new_apartments.filter(
            matching(request, "key", "building", "apartment_type")
        )
    page = page_of(request, by_id(apartments))
    rules, labels = project.rules, characteristics.labels(project)
    labels = {key: catalogue.label(key) for key in catalogue.FACES} | labels
    rows = [
        {
            "apartment": apartment,
            "price": apartment.to_unit().base_price(rules),
            "has": [label for key, label in labels.items() if apartment.characteristics.get(key)],
            "sizes": {catalogue.quantity_label(k): n for k, n in apartment.quantities.items() if n},
            "requires": [labels.get(key, key) for key in getattr(apartment, "requires", ())],
        }
        for apartment in page
    ]
    context = {
        "project": project,
        "tab": side,
        "page": page,
        "rows": rows,
        "has_buildings": any(apartment.building for apartment in page),
        "currency": rules.currency,
        "routes": {step: f"projects:{step}_{side}" for step in ("upload", "add", "edit", "export")},
        "faults": _faults(project, side) if project.is_draft and rows and not request.GET else [],
        "next_step": next_step(project, side),
    }
    return render(request, "projects/apartment_list.html", context)


@require_safe
@project_page
def export(request: StaffRequest, project: Project, side: str, extension: str) -> HttpResponse:
    if extension not in EXTENSIONS:
        raise Http404
    content = export_apartments(project, request.user, side, extension)
    return attachment(content, f"{project.name[:60]} - {side}.{extension}")


def _faults(project: Project, side: str) -> list[str]:
    """What the readiness list sends the manager here to mend."""
    inputs = apartment_inputs(project)
    route = OLD if side == "old" else NEW
    texts = [fault.text for fault in gaps(project, inputs) if fault.route == route]
    if side == "new":
        texts.append(shortfall(inputs))
    elif inputs.new:
        texts += faulty_promises(inputs, project.rules)
    return [text for text in texts if text]
