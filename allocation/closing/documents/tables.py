"""The lawyer's tables, which the workbook and the PDF share."""

from decimal import Decimal
from typing import Any

from django.utils.timezone import localdate
from django.utils.translation import gettext as _

from allocation.amendments.ledger import Line
from allocation.closing.documents.closing_file import ClosingFile
from allocation.closing.documents.pdf import Table
from allocation.closing.documents.sheets import fingerprints
from allocation.closing.majority import majority_of
from allocation.closing.period import last_day_for_objections
from allocation.models import Amendment, Objection
from config.i18n import figures
from projects.models import Owner
from projects.rules.sentences import PLAN_NAMES


def summary(file: ClosingFile) -> Table:
    project, publication = file.project, file.publication
    majority = majority_of(publication, file.standings)
    rows: list[tuple[str, Any]] = [
        (_("Project"), project.name),
        (_("The building's address"), project.address),
        (_("Organiser"), project.organiser),
        (_("The published plan"), str(PLAN_NAMES[publication.plan])),
        (_("Published on"), localdate(publication.published_at)),
        (_("Last day for objections"), last_day_for_objections(publication)),
        (_("These documents were made on"), localdate(file.log_entry.at)),
        (_("Apartments whose owners accept"), _share(majority.accepted, majority.percent)),
        (_("The majority needed"), _share(majority.needed, majority.percent_needed)),
        (_("Currency"), file.currency),
        (_("Owners pay"), file.ledger.owners_pay),
        (_("Owners receive"), file.ledger.owners_receive),
        (
            _("The developer receives") if file.ledger.developer > 0 else _("The developer pays"),
            abs(file.ledger.developer),
        ),
        (_("Payments go to"), project.payment_to),
        (_("Payments are due"), project.payment_due),
        (_("How to pay"), project.payment_method),
    ]
    return Table(_("Summary"), [_("Item"), _("Value")], rows)


def final_table(file: ClosingFile) -> Table:
    header = [_("Owner"), _("Old apartment"), _("New apartment"), _("Floor"), _("Area (m²)")]
    rows: list[list[Any]] = [
        [
            _named(row.owner),
            deal.old,
            *((new.id, new.floor, new.area) if (new := deal.apartment) else (None, None, None)),
            *_sides(deal.payment),
        ]
        for row in file.standings
        for deal in row.deals
    ]
    taken_over = [a.changes[0]["new_before"] for a, _owners in file.amendments if _withdraws(a)]
    if taken_over or file.ledger.developer:
        developers = [", ".join(taken_over), None, None, *_sides(file.ledger.developer)]
        rows.append([_("The developer"), None, *developers])
    return Table(_("Final table"), [*header, _("Pays"), _("Receives")], rows)


def ledger(file: ClosingFile) -> Table:
    lines = [line for account in file.ledger.accounts.values() for line in account.lines]
    rows = [
        [
            _named(file.owners[line.old]) if line.old else _("The developer"),
            line.old,
            _source(line),
            *_sides(line.amount),
            (file.project.payment_due or _("Not stated")) if line.amount else None,
        ]
        for line in lines
    ]
    paid = -sum((line.amount for line in lines if line.amount < 0), Decimal(0))
    received = sum((line.amount for line in lines if line.amount > 0), Decimal(0))
    header = [_("Who"), _("Old apartment"), _("Arises from"), _("Pays"), _("Receives"), _("When")]
    return Table(_("Ledger"), header, [*rows, [_("Total"), None, None, paid, received, None]])


def acceptances(file: ClosingFile) -> Table:
    rows = [
        [
            _named(row.owner),
            ", ".join(deal.old for deal in row.deals),
            str(row.stance.state.label),
            row.stance.day,
        ]
        for row in file.standings
    ]
    return Table(_("Acceptances"), [_("Owner"), _("Old apartment"), _("Answer"), _("Date")], rows)


def objections(file: ClosingFile) -> Table:
    header = [_("Owner"), _("Result"), _("Date"), _("Replied on")]
    header += [_("Objection"), _("Reply")] if file.with_texts else []
    return Table(_("Objections"), header, [_objection(o)[: len(header)] for o in file.objections])


def amendments(file: ClosingFile) -> Table:
    header = [_("Amendment"), _("Approved on"), _("Owner"), _("Before"), _("After")]
    rows = [
        [
            f"{amendment.number}. {amendment.get_kind_display()}",
            localdate(amendment.decision.decided_at),
            _named(owners[change["old"]]),
            change["new_before"],
            _after(amendment, change["new_after"]),
            *_sides(Decimal(change["payment_after"])),
            _consent(amendment, owners[change["old"]]),
            amendment.decision.reason,
        ]
        for amendment, owners in file.amendments
        for change in amendment.changes
    ]
    return Table(
        _("Amendments"),
        [*header, _("Then pays"), _("Then receives"), _("Agreed"), _("Reason")],
        rows,
    )


def hand_overs(file: ClosingFile) -> Table:
    header = [_("Old apartment"), _("Earlier owner"), _("Next owner"), _("Date"), _("Reason")]
    rows = [
        [h.apartment, _named(h.from_owner), _named(h.to_owner), localdate(h.made_at), h.reason]
        for h in file.hand_overs
    ]
    return Table(_("Sales and inheritances"), header, rows)


def all_fingerprints(file: ClosingFile) -> Table:
    rows = [
        *fingerprints(file),
        (_("The lottery's seed"), file.project.seed),
        (_("The log's fingerprint at publication"), file.publication.audit_hash),
        (_("The log's fingerprint at this download"), file.log_entry.hash),
    ]
    return Table(_("Fingerprints"), [_("Item"), _("Value")], rows)


def _named(owner: Owner) -> str:
    """Two owners can share a name."""
    return f"{owner.name} ({owner.key})" if owner.name else owner.key


def _sides(amount: Decimal) -> tuple[Decimal | None, Decimal | None]:
    """What is paid, and what is received."""
    return (-amount, None) if amount < 0 else (None, amount or None)


def _share(count: int, percent: float) -> str:
    return f"{figures.number(count)} ({figures.percent(percent)})"


def _withdraws(amendment: Amendment) -> bool:
    return amendment.kind == Amendment.Kind.WITHDRAWAL


def _source(line: Line) -> str:
    if line.amendment is None:
        return _("The published plan")
    return f"{line.amendment}: {line.amendment.get_kind_display()}"


def _after(amendment: Amendment, new: str | None) -> str | None:
    if amendment.area is None:
        return new
    return _("%(id)s, built as %(area)s m²") % {"id": new, "area": figures.number(amendment.area)}


def _consent(amendment: Amendment, owner: Owner) -> str:
    hers = [consent for consent in amendment.consents.all() if consent.owner_id == owner.pk]
    if not hers:
        return _("Not needed")
    return _("On paper") if hers[-1].recorded_by_id else _("Online")


def _objection(objection: Objection) -> list[Any]:
    reply = getattr(objection, "reply", None)
    return [
        _named(objection.owner),
        objection.publication.number,
        objection.received_on or localdate(objection.raised_at),
        reply and localdate(reply.replied_at),
        objection.text,
        reply and reply.text,
    ]
