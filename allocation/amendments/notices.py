"""Mail to owners about changes to their deals. The figures stay behind their links."""

from collections.abc import Collection

from django.utils.translation import gettext as _

from allocation.models import Amendment
from projects.models import Owner
from surveys.mail.notices import notify, withdraw


def ask_for_consent(amendment: Amendment, owners: Collection[Owner]) -> None:
    def wording(owner: Owner) -> tuple[str, list[str]]:
        return _("A change to your deal is proposed"), [
            _("Your link shows the change. Nothing changes unless you agree to it.")
        ]

    notify(amendment.publication.project, owners, _asking(amendment), wording)


def tell_of_approval(amendment: Amendment, owners: Collection[Owner]) -> None:
    def wording(owner: Owner) -> tuple[str, list[str]]:
        return _("Your deal has changed"), [
            _("An amendment to your deal was approved. Your link shows the deal before and after."),
            _("If this is news to you, tell the project's team at once."),
        ]

    project = amendment.publication.project
    withdraw(project, _asking(amendment))
    notify(project, owners, f"amendment-{amendment.pk}-approved", wording)


def tell_of_cancellation(amendment: Amendment) -> None:
    """Only those who answered are waiting to hear."""

    def wording(owner: Owner) -> tuple[str, list[str]]:
        return _("The proposed change was cancelled"), [_("Your deal stays as it was.")]

    project = amendment.publication.project
    withdraw(project, _asking(amendment))
    owners = {consent.owner for consent in amendment.consents.all()}
    notify(project, owners, f"amendment-{amendment.pk}-cancelled", wording)


def tell_of_paper(owner: Owner, occasion: str) -> None:
    def wording(owner: Owner) -> tuple[str, list[str]]:
        return _("An answer was recorded in your name"), [
            _("The project's team recorded your signature or your refusal. Your link shows it."),
            _("If this is news to you, tell the project's team at once."),
        ]

    notify(owner.project, [owner], occasion, wording)


def _asking(amendment: Amendment) -> str:
    return f"amendment-{amendment.pk}-proposed"
