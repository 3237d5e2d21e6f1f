"""The receipts that an owner gets by e-mail. Mail is not private, so none holds her deal."""

from django.utils.translation import gettext as _

from allocation.models import Acceptance, Objection
from config.i18n import dates
from projects.models import Owner
from surveys.mail.notices import notify


def send_acceptance_receipt(acceptance: Acceptance) -> None:
    publication = acceptance.publication

    def wording(owner: Owner) -> tuple[str, list[str]]:
        accepted = _("You accepted this result on %(when)s. Thank you.")
        label = _("The result file's fingerprint")
        return _("You have accepted your result"), [
            accepted % {"when": dates.moment(acceptance.accepted_at)},
            f"{label}: {publication.bundle_hash}",
            _("If this is news to you, tell the project's team at once."),
        ]

    notify(publication.project, [acceptance.owner], f"accepted-{acceptance.pk}", wording)


def send_objection_receipt(objection: Objection) -> None:
    def wording(owner: Owner) -> tuple[str, list[str]]:
        received = _("An objection in your name was received on %(day)s. An admin will reply.")
        return _("Your objection was received"), [
            received % {"day": dates.day(objection.received_on or objection.raised_at)},
            _("If this is news to you, tell the project's team at once."),
        ]

    notify(objection.publication.project, [objection.owner], f"objected-{objection.pk}", wording)
