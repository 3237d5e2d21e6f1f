"""The promises and limits that an amendment would break."""

from dataclasses import replace
from decimal import Decimal
from typing import Any

from allocation.amendments.deals import as_published
from allocation.models import Amendment
from projects.inputs import NewApartmentInput, OldApartmentInput
from projects.models import Owner
from projects.promises.allowed_pairs import AREA_TOLERANCE
from projects.promises.limits import payment_limits
from projects.rules import Rules


def broken_promises(old: OldApartmentInput, new: NewApartmentInput, rules: Rules) -> list[str]:
    """Each is `area`, `floor`, `pinned`, or the key of a required characteristic."""
    area = rules.min_added_area if old.min_added_area is None else old.min_added_area
    floors = rules.min_floors_up if old.min_floors_up is None else old.min_floors_up
    kept = {
        "area": area is None or new.area + AREA_TOLERANCE >= old.area + area,
        "floor": floors is None or new.floor >= old.floor + floors,
        "pinned": old.pinned in (None, new.id),
    }
    lacking = [key for key in old.requires if not new.has(key, rules)]
    return [promise for promise, is_kept in kept.items() if not is_kept] + lacking


def needs_consent(amendment: Amendment) -> bool:
    """Only a compensation can do without it, as it takes nothing from her. So nobody can learn
    an owner's limit from whether she is asked."""
    if amendment.kind != Amendment.Kind.COMPENSATION:
        return True
    if amendment.area is None:
        return False
    publication, (change,) = amendment.publication, amendment.changes
    published = as_published(publication)
    built = replace(published.new[change["new_after"]], area=amendment.area)
    return "area" in broken_promises(published.old[amendment.old], built, publication.run.rules)


def exceeds_limit(amendment: Amendment, change: dict[str, Any], holder: Owner) -> bool:
    """It tells of a private answer, so only she and an admin may see it."""
    bill = -Decimal(change["payment_after"])
    if bill <= max(Decimal(0), -Decimal(change["payment_before"])):
        return False
    run = amendment.publication.run
    inputs = run.snapshot.inputs
    if as_published(amendment.publication).old[change["old"]].owner != holder.key:
        # The seller's own limit neither binds the buyer nor may be shown to her.
        inputs = replace(inputs, answers=(), rounds=())
    limit = payment_limits(inputs, run.rules)[change["old"]].amount
    limit = run.outcome.result["auto_cap"] if limit == "auto" else limit
    return limit is not None and bill > Decimal(str(limit))
