"""Floor plans for owners, who get one only if they may see its apartment."""

from collections.abc import Collection
from dataclasses import dataclass

from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404
from django.urls import reverse
from django.views.decorators.http import require_safe

from allocation.amendments.deals import current_deals
from allocation.publishing.publish import current_publication
from projects.floor_plans.attaching import plans_of
from projects.floor_plans.files import served
from projects.models import NewApartment
from surveys.access.owner_access import knows_code, link_page, needs_admin_code
from surveys.models import Link


@dataclass(frozen=True)
class PlanLink:
    url: str
    is_image: bool  # else it is a PDF, to be linked and not shown


def plan_links(link: Link, keys: Collection[str]) -> dict[str, PlanLink]:
    """For those of these new apartments that have a floor plan."""
    project = link.owner.project
    apartments = {each.key: each for each in project.new_apartments.filter(key__in=keys)}
    return {
        key: PlanLink(
            reverse("allocation:owner_floor_plan", args=[link.secret, apartments[key].pk]),
            plan.is_image,
        )
        for key, plan in plans_of(project, apartments.values()).items()
    }


@require_safe
@link_page
def owner_floor_plan(request: HttpRequest, link: Link, apartment_id: int) -> HttpResponse:
    project = link.owner.project
    apartment = get_object_or_404(project.new_apartments, pk=apartment_id)
    plan = plans_of(project, [apartment]).get(apartment.key)
    if plan is None or not _may_see(request, link, apartment):
        raise Http404
    return served(plan)


def _may_see(request: HttpRequest, link: Link, apartment: NewApartment) -> bool:
    """With her code, any that is on offer. With the link alone, her own, as on the bare result."""
    project = link.owner.project
    sees_all = not needs_admin_code(link) if project.published_at else project.unsealed_at
    if sees_all and knows_code(request, link) and not apartment.reserved:
        return True
    publication = current_publication(project)
    deals = current_deals(publication, link.owner) if publication else []
    return any(deal.new == apartment.key for deal in deals)
