"""The sheet that each owner signs, in her own language."""

from decimal import Decimal

from django.utils import translation
from django.utils.translation import gettext as _

from allocation.amendments.deals import Deal
from allocation.closing.documents import pdf
from allocation.closing.documents.closing_file import ClosingFile
from allocation.closing.standing import Standing
from config.i18n import dates, figures
from projects.inputs import ApartmentInput


def signature_sheet(file: ClosingFile, row: Standing) -> pdf.Block:
    project, owner, currency = file.project, row.owner, file.currency
    total = sum((deal.payment for deal in row.deals), Decimal(0))
    with translation.override(owner.preferred_language):
        who = [
            (_("Owner"), owner.name),
            (_("Owner id"), owner.key),
            (_("Project"), project.name),
            (_("The building's address"), project.address),
            (_("Organiser"), project.organiser),
        ]
        terms = [
            (_("From whom") if total > 0 else _("To whom"), project.payment_to),
            (_("By when"), project.payment_due),
            (_("How"), project.payment_method),
        ]
        labels = [_("Full name"), _("ID number"), _("Date"), _("Signature")]
        blocks = [
            pdf.heading(_("Acceptance of your deal"), 1),
            pdf.facts(who, currency),
            pdf.heading(_("Your deal")),
            *(pdf.facts(_deal(file, deal, len(row.deals) > 1), currency) for deal in row.deals),
            pdf.heading(_("Your payment")),
            pdf.facts([_payment(total), *(terms if total else ())], currency),
            pdf.heading(_("Signature")),
            pdf.paragraph(_("I have read this sheet, and I accept the deal that it describes.")),
            *[pdf.signature_line(labels)] * max(2, len(file.signers.get(owner.pk, ()))),
            pdf.heading(_("Fingerprints"), 3),
            pdf.facts(fingerprints(file), currency),
            pdf.paragraph(what_the_proofs_cover()),
        ]
        footer = (owner, project.name, dates.day(file.log_entry.at))
        return pdf.part(blocks, " · ".join(map(pdf.isolated, footer)))


def fingerprints(file: ClosingFile) -> list[tuple[str, str]]:
    return [
        (_("The result file's fingerprint"), file.publication.bundle_hash),
        (_("The amendments' fingerprint"), file.head),
    ]


def what_the_proofs_cover() -> str:
    return _(
        "The proofs of fairness cover the plan as it was published, and not the changes made since."
    )


def _deal(file: ClosingFile, deal: Deal, is_one_of_several: bool) -> list[tuple[str, object]]:
    new = _described(deal.apartment) if deal.apartment else _("No new apartment")
    changes = [
        f"{amendment.get_kind_display()}, {dates.day(amendment.decision.decided_at)}"
        for amendment, _owners in (file.amendments if deal.amended else ())
        if deal.old in amendment.old_ids
    ]
    return [
        (_("Old apartment"), _described(file.old[deal.old])),
        (_("New apartment"), new),
        (_("Building"), file.buildings.get(deal.new or "")),
        (_("Changes to your deal since publication"), "\n".join(changes)),
        *([_payment(deal.payment)] if is_one_of_several else []),
    ]


def _described(apartment: ApartmentInput) -> str:
    sizes = {
        name: pdf.isolated(figures.number(getattr(apartment, name)))
        for name in ("area", "floor", "rooms")
    }
    size = _("%(area)s m², floor %(floor)s, %(rooms)s rooms") % sizes
    return f"{pdf.isolated(apartment.id)} · {size}"


def _payment(amount: Decimal) -> tuple[str, Decimal]:
    return _("You receive") if amount > 0 else _("You pay"), abs(amount)
