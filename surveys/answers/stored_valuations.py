"""Storing the valuations that follow from a closed survey."""

from django.db import transaction
from django.utils.translation import gettext as _

from projects.models import Project
from projects.refusal import Refusal
from surveys.answers.snapshot import project_inputs
from surveys.models import StoredPremium, StoredValuation
from surveys.valuation.owners import Valuations, value_owners


@transaction.atomic
def ensure_valuations(project: Project) -> None:
    """Store the valuations and premiums of the project's revision, unless they are stored."""
    project.lock()
    if not project.has_closed:
        raise Refusal(_("Valuations are worked out once the survey has closed."))
    if project.valuations.filter(revision=project.revision).exists():
        return
    try:
        valuations = value_owners(project_inputs(project), project.rules)
    except ValueError as error:
        raise Refusal(str(error)) from error
    StoredValuation.objects.bulk_create(
        _valuation(project, valuations, row) for row in range(len(valuations.owners))
    )
    StoredPremium.objects.bulk_create(
        StoredPremium(
            project=project, revision=project.revision, characteristic=key, **premium._asdict()
        )
        for key, premium in valuations.premiums.items()
    )


def _valuation(project: Project, valuations: Valuations, row: int) -> StoredValuation:
    keys = valuations.characteristics
    percentages = {
        stage: dict(zip(keys, getattr(valuations, stage)[row].tolist(), strict=True))
        for stage in ("raw", "adjusted", "normalised")
    }
    return StoredValuation(
        project=project,
        revision=project.revision,
        owner_key=valuations.owners[row],
        filled=[key for key, filled in zip(keys, valuations.filled[row], strict=True) if filled],
        exponent=float(valuations.exponent[row]),
        **percentages,
    )
