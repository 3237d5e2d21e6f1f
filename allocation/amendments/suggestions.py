"""The amount that an amendment's terms suggest, from the apartments' prices."""

from decimal import Decimal

from allocation.amendments.deals import as_published, holdings
from allocation.amendments.terms import Kind, Terms, destinations
from allocation.computation.problem import pose
from allocation.computation.spare_prices import spare_prices
from allocation.models import Publication


def suggested_amount(publication: Publication, terms: Terms) -> Decimal | None:
    """What the owner of `terms.old` would receive: the price that she gives up, less the price
    that she gets. An apartment's price falls in step with its area."""
    held = holdings(publication)
    deal, new = destinations(terms, held)[0]
    if deal.apartment is None or new is None:
        return None
    is_smaller = terms.area is not None and terms.area < deal.apartment.area
    if terms.kind == Kind.COMPENSATION and not is_smaller:
        return None
    given_up = _price(publication, deal.apartment.id, deal.apartment.area)
    got = _price(publication, new, terms.area or held.apartments[new].area)
    return round(given_up - got, publication.run.rules.decimals)


def _price(publication: Publication, new: str, area: float) -> Decimal:
    run, planned = publication.run, as_published(publication).new[new]
    plan = run.outcome.result["plans"][publication.plan]
    prices = plan.get("prices")
    if prices and new not in prices:
        prices = spare_prices(pose(run.snapshot.inputs, run.rules, run.snapshot.seed), plan)
    price = prices[new] if prices else planned.base_price(run.rules)
    return Decimal(str(price)) * Decimal(str(area)) / Decimal(str(planned.area))
