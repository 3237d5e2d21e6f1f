"""Taking an amendment from its proposal to its approval."""

from decimal import Decimal

from allocation import verifier
from allocation.amendments import deciding, proposing
from allocation.amendments.deals import holdings
from allocation.amendments.terms import Terms


def propose(project, manager, kind, old, amount=0, **terms):
    return proposing.propose(project, manager, Terms(kind=kind, old=old, **terms), Decimal(amount))


def agree(project, amendment):
    for old in amendment.old_ids:
        owner = project.old_apartments.get(key=old).owner
        proposing.answer_amendment(owner, amendment.number, agrees=True)
    return amendment


def amend(project, manager, admin, kind, old, amount=0, **terms):
    amendment = agree(project, propose(project, manager, kind, old, amount, **terms))
    return deciding.approve(project, admin, amendment.number, "As agreed")


def deals(publication):
    return {old: (deal.new, deal.payment) for old, deal in holdings(publication).deals.items()}


def spare(publication):
    return holdings(publication).spare[0].id


def verifies(bundle, record, folder):
    (folder / "bundle.json").write_bytes(bundle)
    (folder / "record.json").write_bytes(record)
    return not verifier.main([f"{folder}/bundle.json", "--amendments", f"{folder}/record.json"])
