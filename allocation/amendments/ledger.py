"""Who pays and receives what. Above zero, a line's party receives the amount."""

from dataclasses import dataclass
from decimal import Decimal

from allocation.amendments.deals import approved_amendments, as_published
from allocation.amendments.terms import developers_part
from allocation.models import Amendment, Publication


@dataclass(frozen=True)
class Line:
    old: str | None  # the deal's old apartment, or None for the developer
    amount: Decimal
    amendment: Amendment | None = None  # None for the published plan


@dataclass(frozen=True)
class Ledger:
    lines: list[Line]

    @property
    def balances(self) -> dict[str | None, Decimal]:
        balances: dict[str | None, Decimal] = {None: Decimal(0)}
        for line in self.lines:
            balances[line.old] = balances.get(line.old, Decimal(0)) + line.amount
        return balances

    @property
    def developer(self) -> Decimal:
        return self.balances[None]

    @property
    def owners_pay(self) -> Decimal:
        return sum((-b for old, b in self.balances.items() if old and b < 0), Decimal(0))

    @property
    def owners_receive(self) -> Decimal:
        return sum((b for old, b in self.balances.items() if old and b > 0), Decimal(0))

    @property
    def total(self) -> Decimal:
        return sum((line.amount for line in self.lines), Decimal(0))


def ledger_of(publication: Publication) -> Ledger:
    lines = [Line(deal.old, deal.payment) for deal in as_published(publication).deals.values()]
    for amendment in approved_amendments(publication):
        amounts: dict[str | None, Decimal] = {
            change["old"]: Decimal(change["payment_after"]) - Decimal(change["payment_before"])
            for change in amendment.changes
        }
        amounts[None] = developers_part(amendment)
        lines += [Line(old, amount, amendment) for old, amount in amounts.items() if amount]
    return Ledger(lines)
