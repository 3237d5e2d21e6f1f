"""How far an amendment has come, and who has yet to agree to it."""

from dataclasses import dataclass
from decimal import Decimal
from functools import cached_property

from django.db import models
from django.db.models import QuerySet
from django.utils.translation import gettext_lazy as _
from django.utils.translation import pgettext_lazy

from allocation.amendments.breaches import needs_consent
from allocation.amendments.deals import Holdings, approved_amendments, holders, holdings
from allocation.models import Amendment, Consent, Publication
from projects.models import HandOver, Owner, Project


class Status(models.TextChoices):
    WAITING = "waiting", _("Waiting for the owners")
    DECLINED = "declined", _("An owner has declined")
    READY = "ready", _("Waiting for an admin")
    APPROVED = "approved", pgettext_lazy("amendment", "Approved")
    CANCELLED = "cancelled", pgettext_lazy("amendment", "Cancelled")
    OVERTAKEN = "overtaken", _("Overtaken by another change")


OPEN = (Status.WAITING, Status.DECLINED, Status.READY)


def amendments(project: Project) -> QuerySet[Amendment]:
    found = Amendment.objects.filter(publication__project=project)
    return found.select_related(
        "publication__run", "publication__project", "proposed_by", "decision__decided_by"
    ).prefetch_related("consents__owner", "consents__recorded_by")


@dataclass(frozen=True)
class Tracker:
    """It reads the result in force once, and can then follow any number of amendments."""

    in_force: Publication

    @cached_property
    def held(self) -> Holdings:
        return holdings(self.in_force)

    @cached_property
    def owners(self) -> dict[str, Owner]:
        return holders(self.in_force)

    @cached_property
    def hand_overs(self) -> list[HandOver]:
        return list(self.in_force.project.hand_overs.select_related("from_owner", "to_owner"))

    @cached_property
    def _approved(self) -> list[Amendment]:
        return list(approved_amendments(self.in_force))

    def status(self, amendment: Amendment) -> Status:
        if hasattr(amendment, "decision"):
            return Status.APPROVED if amendment.decision.is_approval else Status.CANCELLED
        if amendment.publication_id != self.in_force.pk or self.overtaken_by(amendment):
            return Status.OVERTAKEN
        answers = self.consents(amendment).values()
        if any(consent and not consent.agrees for consent in answers):
            return Status.DECLINED
        return Status.WAITING if needs_consent(amendment) and not all(answers) else Status.READY

    def overtaken_by(self, amendment: Amendment) -> Amendment | None:
        """The first amendment since its proposal that touched one of its deals or apartments."""
        apartments = _apartments(amendment)
        rivals = [other for other in self._approved if apartments & _apartments(other)]
        for other in rivals:
            if other.decision.decided_at >= amendment.proposed_at:
                return other
        # Two servers' clocks can differ, so the deals themselves have the last word.
        return rivals[-1] if rivals and not self._fits(amendment) else None

    def _fits(self, amendment: Amendment) -> bool:
        if amendment.kind == Amendment.Kind.MOVE:
            target = self.held.apartments[amendment.changes[0]["new_after"]]
            if target not in self.held.spare:
                return False
        return all(
            (deal.new, deal.payment) == (change["new_before"], Decimal(change["payment_before"]))
            for change in amendment.changes
            for deal in [self.held.deals[change["old"]]]
        )

    def consents(self, amendment: Amendment) -> dict[Owner, Consent | None]:
        """The latest answer of each present owner. A seller's does not speak for her buyer."""
        latest = {consent.owner_id: consent for consent in amendment.consents.all()}
        return {self.owners[old]: latest.get(self.owners[old].pk) for old in amendment.old_ids}


def _apartments(amendment: Amendment) -> set[str]:
    """Every live deal has a new apartment, so two amendments that share a deal share one."""
    sides = ("new_before", "new_after")
    return {change[side] for change in amendment.changes for side in sides if change[side]}
