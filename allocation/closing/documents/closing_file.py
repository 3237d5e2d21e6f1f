"""All that the closing documents tell, read at one moment. It holds no answers and no values."""

from collections import defaultdict
from dataclasses import dataclass

from django.db import transaction

from allocation.amendments import record
from allocation.amendments.deals import approved_amendments, as_published
from allocation.amendments.ledger import Ledger, ledger_of
from allocation.amendments.parties import owners_at_the_time
from allocation.amendments.progress import Tracker
from allocation.amendments.proposing import require_publication
from allocation.closing.standing import Standing, standings
from allocation.models import Amendment, Objection, Publication
from allocation.publishing.objections import objections
from projects.accounts.models import User
from projects.history import audit
from projects.inputs import OldApartmentInput
from projects.models import AuditEntry, Contact, HandOver, Owner, Project


@dataclass(frozen=True, kw_only=True)
class ClosingFile:
    project: Project
    publication: Publication
    standings: list[Standing]
    owners: dict[str, Owner]  # by old apartment
    old: dict[str, OldApartmentInput]
    buildings: dict[str, str]  # by new apartment
    signers: dict[int, set[str]]  # the names of each owner's contacts
    ledger: Ledger
    amendments: list[tuple[Amendment, dict[str, Owner]]]  # each with its owners at the time
    hand_overs: list[HandOver]
    objections: list[Objection]
    with_texts: bool  # of objections and replies
    record: bytes
    head: str
    log_entry: AuditEntry  # of this very download

    @property
    def currency(self) -> str:
        return self.publication.run.rules.currency


@transaction.atomic
def read_closing_file(project: Project, actor: User) -> ClosingFile:
    project.lock(even_if_archived=True)
    publication = require_publication(project)
    tracker, head, signers = Tracker(publication), record.head(publication), defaultdict(set)
    contacts = Contact.objects.filter(owner__project=project).exclude(name="")
    for owner, name in contacts.values_list("owner", "name"):
        signers[owner].add(name)
    approved = approved_amendments(publication).prefetch_related("consents")
    return ClosingFile(
        project=project,
        publication=publication,
        standings=standings(publication),
        owners=tracker.owners,
        old=as_published(publication).old,
        buildings=dict(project.new_apartments.exclude(building="").values_list("key", "building")),
        signers=signers,
        ledger=ledger_of(publication),
        amendments=[(each, owners_at_the_time(each, tracker)) for each in approved],
        hand_overs=tracker.hand_overs,
        objections=list(objections(project).order_by("id")),
        with_texts=actor.is_admin,
        record=record.record_bytes(publication),
        head=head,
        log_entry=audit.record(
            project, actor, "closing.exported", publication=publication.number, head=head
        ),
    )
