"""What the pages and letters of an owner's result are given."""

from functools import lru_cache
from typing import Any

from django.utils import timezone

from allocation.amendments.deals import as_published
from allocation.closing.period import last_day_for_objections
from allocation.closing.standing import stance_of
from allocation.models import Publication
from allocation.publishing.publish import departures, published_rules
from allocation.reports.statement import Statement
from allocation.rounds.floor_plans import plan_links
from allocation.statements.homes import Home, homes_of, total_payment
from projects.inputs import OldApartmentInput
from projects.promises.own_terms import describe_own_terms, terms_of
from projects.rules.sentences import describe_rules
from surveys.models import Link


def publication_context(publication: Publication) -> dict[str, Any]:
    last_day = last_day_for_objections(publication)
    return {
        "project": publication.project,
        "publication": publication,
        "currency": publication.run.rules.currency,
        "last_day": last_day,
        "is_late": last_day is not None and last_day < timezone.localdate(),
    }


def deal_context(link: Link, publication: Publication) -> dict[str, Any]:
    """Only what the manager, who holds her link, knows already."""
    owner, homes = link.owner, homes_of(publication, link.owner)
    stance = stance_of(publication, owner)
    own_terms = describe_own_terms(_with_own_terms(publication, publication.bundle_hash))
    corrections = publication.project.corrections.filter(revision__lte=publication.run.revision)
    return publication_context(publication) | {
        "link": link,
        "owner": owner,
        "homes": homes,
        "total_payment": total_payment(homes),
        "floor_plans": plan_links(link, [home.deal.new for home in homes if home.deal.new]),
        "stance": stance,
        "may_accept": any(home.deal.new for home in homes) and not stance.accepts,
        "rule_sentences": [*describe_rules(published_rules(publication)), *own_terms],
        "departures": departures(publication),
        "correction_count": corrections.count(),
    }


def explained(homes: list[Home], statement: Statement) -> list[tuple[Home, dict[str, Any] | None]]:
    """Each home with her reasons. One that passed to her after the run has none of hers."""
    reasons = {each["old"]: each for each in statement.apartments} if statement.takes_part else {}
    return [(home, reasons.get(home.old.id)) for home in homes]


@lru_cache(maxsize=8)
def _with_own_terms(publication: Publication, bundle_hash: str) -> list[OldApartmentInput]:
    """Remembered, since looking through 5,000 apartments would slow each owner's page."""
    return [unit for unit in as_published(publication).old.values() if terms_of(unit)]
