"""Who pays and receives what. Above zero, a line's party receives the amount."""

from collections.abc import Iterable
from dataclasses import dataclass
from decimal import Decimal

from allocation.amendments.deals import approved_amendments, as_published
from allocation.amendments.terms import developers_part
from allocation.models import Amendment, Publication
from projects.floor_plans.buildings import natural_order


@dataclass(frozen=True)
class Line:
    old: str | None  # the deal's old apartment, or None for the developer
    amount: Decimal
    amendment: Amendment | None = None  # None for the published plan


@dataclass(frozen=True)
class Account:
    old: str | None
    lines: list[Line]

    @property
    def balance(self) -> Decimal:
        return _sum(line.amount for line in self.lines)


@dataclass(frozen=True)
class Ledger:
    lines: list[Line]

    @property
    def accounts(self) -> dict[str | None, Account]:
        """One for each deal, and then the developer's."""
        accounts: dict[str | None, Account] = {}
        for line in self.lines:
            accounts.setdefault(line.old, Account(line.old, [])).lines.append(line)
        accounts.setdefault(None, Account(None, []))
        return accounts

    @property
    def developer(self) -> Decimal:
        return _sum(line.amount for line in self.lines if line.old is None)

    @property
    def owners_pay(self) -> Decimal:
        return _sum(-a.balance for a in self.accounts.values() if a.old and a.balance < 0)

    @property
    def owners_receive(self) -> Decimal:
        return _sum(a.balance for a in self.accounts.values() if a.old and a.balance > 0)

    @property
    def total(self) -> Decimal:
        return _sum(line.amount for line in self.lines)


def _sum(amounts: Iterable[Decimal]) -> Decimal:
    return sum(amounts, Decimal(0))


def ledger_of(publication: Publication) -> Ledger:
    deals = as_published(publication).deals
    lines = [Line(old, deals[old].payment) for old in sorted(deals, key=natural_order)]
    for amendment in approved_amendments(publication):
        amounts: dict[str | None, Decimal] = {
            change["old"]: Decimal(change["payment_after"]) - Decimal(change["payment_before"])
            for change in amendment.changes
        }
        amounts[None] = developers_part(amendment)
        lines += [Line(old, amount, amendment) for old, amount in amounts.items() if amount]
    return Ledger(lines)
