"""Either-or replies and limits that staff enter: checking them, and storing them."""

import math
from collections.abc import Collection, Mapping, Sequence

from django.db.models import Max
from django.utils.translation import gettext as _

from projects.accounts.models import User
from projects.inputs import Comparison, OwnerAnswers
from projects.models import Owner, Project
from projects.refusal import Refusal
from projects.rules import LARGEST_AMOUNT
from surveys.models import Reply, StatedLimit

# In steps and in percent. Far past any question that a person could weigh.
LARGEST_DIFFERENCE, LARGEST_PREMIUM = 1000, 10_000


def check_replies(project: Project, given: OwnerAnswers, keys: Collection[str]) -> None:
    names = {"owner": given.owner}
    if given.comparisons and project.rules.model == "additive":
        raise Refusal(_("Fixed sums allow no either-or questions and no rounds."))
    for number, each in enumerate(given.comparisons, 1):
        if not _is_sound(each, keys):
            text = _(
                "Either-or question %(number)s of %(owner)s needs characteristics that the survey "
                "asks about, a price gap above -100%%, and the choice first, second or same."
            )
            raise Refusal(text % {"number": number, **names})


def check_limits(given: OwnerAnswers, holders: Mapping[str, str]) -> None:
    """`holders` gives each old apartment's owner."""
    for apartment, amount in given.limits.items():
        names = {"owner": given.owner, "apartment": apartment}
        if holders.get(apartment) != given.owner:
            raise Refusal(_("%(owner)s does not own the apartment %(apartment)s.") % names)
        if amount is not None and not 0 <= amount <= LARGEST_AMOUNT:
            raise Refusal(_("The limit of %(owner)s must be an amount of zero or more.") % names)


def store_replies(
    project: Project, actor: User, replies: Mapping[Owner, Sequence[Comparison]], source: str
) -> None:
    """Each owner's take the place of her earlier ones. An empty list withdraws those."""
    earlier = Reply.objects.filter(owner__project=project).values_list("owner")
    latest: dict[int, int] = dict(earlier.annotate(Max("series")))
    rows = []
    for owner, comparisons in replies.items():
        shared = {"owner": owner, "source": source, "entered_by": actor}
        series = latest.get(owner.pk, 0) + 1
        rows += [
            Reply(series=series, number=number, **vars(comparison), **shared)
            for number, comparison in enumerate(comparisons, 1)
        ]
        if not comparisons and owner.pk in latest:
            rows.append(Reply(series=series, number=0, **shared))
    Reply.objects.bulk_create(rows, batch_size=2000)


def store_limits(
    actor: User, limits: Mapping[Owner, Mapping[str, float | None]], source: str
) -> None:
    StatedLimit.objects.bulk_create(
        (
            StatedLimit(
                owner=owner,
                apartment=apartment,
                kind=StatedLimit.Kind.NONE if amount is None else StatedLimit.Kind.AMOUNT,
                amount=amount,
                source=source,
                entered_by=actor,
            )
            for owner, stated in limits.items()
            for apartment, amount in stated.items()
        ),
        batch_size=2000,
    )


def _is_sound(comparison: Comparison, keys: Collection[str]) -> bool:
    return (
        comparison.choice in Reply.Choice.values
        and all(key in keys for key in comparison.difference)
        and all(abs(steps) <= LARGEST_DIFFERENCE for steps in comparison.difference.values())
        and math.isfinite(comparison.premium)
        and -100 < comparison.premium <= LARGEST_PREMIUM
    )
