"""Result letters, so that an owner who is not online learns her deal and can object."""

from collections import defaultdict

from django.http import HttpResponse
from django.shortcuts import render
from django.views.decorators.http import require_safe

from allocation.amendments.deals import as_published, holders, holdings
from allocation.amendments.proposing import require_publication
from allocation.statements.homes import Home, Place, total_payment
from allocation.statements.pages import publication_context
from config.web.paging import page_of
from projects.access import StaffRequest, project_page
from projects.history import audit
from projects.models import Project
from surveys.access.letters import letter
from surveys.answers.responses import find_owners
from surveys.models.links import live_links


@require_safe
@project_page
def result_letters(request: StaffRequest, project: Project) -> HttpResponse:
    publication = require_publication(project)
    owners = find_owners(project, request.GET.get("show", ""), request.GET.get("q", ""))
    links = live_links(project).filter(owner__in=owners).select_related("owner__project")
    page = page_of(request, links.order_by("owner__key"))
    held_by, old = holders(publication), as_published(publication).old
    buildings = dict(project.new_apartments.values_list("key", "building"))
    homes = defaultdict(list)
    for key, deal in holdings(publication).deals.items():
        homes[held_by[key].pk].append(
            Home(old[key], deal, Place(buildings.get(deal.new or "", "")))
        )
    audit.record(project, request.user, "letters.printed", owners=[x.owner.key for x in page])
    letters = [(letter(x), homes[x.owner_id], total_payment(homes[x.owner_id])) for x in page]
    context = publication_context(publication) | {"tab": "overview", "page": page}
    return render(request, "allocation/result_letters.html", context | {"letters": letters})
