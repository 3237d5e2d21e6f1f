"""An admin's look at one owner's answers, their history and her valuation."""

from dataclasses import dataclass, field

from projects.access import require_answers_access
from projects.accounts.models import User
from projects.history import audit
from projects.models import Owner, Project
from surveys.answers.replies import latest_series
from surveys.answers.snapshot import asked_keys, counting_answers_of
from surveys.models import Answer, Reply, StatedLimit, StoredPremium, StoredValuation


@dataclass(frozen=True)
class Inspection:
    """The valuation and premiums are of the latest revision that has stored any."""

    counting: dict[str, Answer]
    history: list[Answer]
    valuation: StoredValuation | None
    premiums: dict[str, StoredPremium]
    replies: list[Reply] = field(default_factory=list)  # those that count
    limits: list[StatedLimit] = field(default_factory=list)  # all, the newest first


def inspect_answers(project: Project, actor: User, owner: Owner) -> Inspection:
    """For admins, after the close. The look is logged."""
    require_answers_access(actor, project)
    audit.record(project, actor, "answers.viewed", owner=owner.key)
    valuation = project.valuations.filter(owner_key=owner.key).order_by("revision").last()
    premiums = project.premiums.filter(revision=valuation.revision) if valuation else []
    return Inspection(
        counting=counting_answers_of(owner, asked_keys(project)),
        history=list(owner.answers.select_related("entered_by").order_by("-pk")),
        valuation=valuation,
        premiums={premium.characteristic: premium for premium in premiums},
        replies=latest_series(owner.either_or_replies.select_related("entered_by").order_by("pk")),
        limits=list(owner.stated_limits.select_related("entered_by").order_by("-pk")),
    )
