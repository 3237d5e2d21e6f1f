"""The either-or replies and the limits that count."""

from collections import defaultdict
from collections.abc import Iterable, Mapping

from django.db.models import Exists, F, Max, OuterRef, Q, QuerySet

from config.backends.prepared_queries import prepared
from projects.inputs import Comparison
from projects.models import Project
from surveys.models import Reply, StatedLimit
from surveys.roster import surveyed_owners


def reply_history(owner_id: int) -> list[Reply]:
    return _replies(owner_id)


def latest_series(history: Iterable[Reply]) -> list[Reply]:
    """The replies that count, in the order of their questions. `history` is oldest first."""
    replies = list(history)
    series = max((reply.series for reply in replies), default=0)
    by_number = {r.number: r for r in replies if r.series == series and r.number}
    return [by_number[number] for number in sorted(by_number)]


def counting_replies(project: Project) -> QuerySet[Reply]:
    """What `latest_series` gives, for every owner."""
    hers = Reply.objects.filter(owner=OuterRef("owner"))
    later = hers.filter(
        Q(series__gt=OuterRef("series"))
        | Q(series=OuterRef("series"), number=OuterRef("number"), pk__gt=OuterRef("pk"))
    )
    return Reply.objects.filter(~Exists(later), owner__in=surveyed_owners(project), number__gt=0)


def comparisons_by_owner(replies: QuerySet[Reply]) -> dict[str, tuple[Comparison, ...]]:
    rows = replies.order_by("number")
    found = defaultdict(list)
    for owner, difference, premium, choice in rows.values_list(
        "owner__key", "difference", "premium", "choice"
    ):
        # PostgreSQL keeps an object's keys in an order of its own.
        steps = dict(sorted(difference.items()))
        found[owner].append(Comparison(difference=steps, premium=premium, choice=choice))
    return {owner: tuple(comparisons) for owner, comparisons in found.items()}


def asks_limit(project: Project) -> bool:
    return bool(project.way) or project.rules.default_limit is not None


def limit_history(owner_id: int) -> list[StatedLimit]:
    """Oldest first, for the apartments that she holds now."""
    return _limits(owner_id)


def counting_limits(project: Project) -> QuerySet[StatedLimit]:
    """The latest limit for each old apartment, if its present owner stated one."""
    held = StatedLimit.objects.filter(owner__project=project, owner__apartments__key=F("apartment"))
    latest = held.values("owner", "apartment").annotate(latest=Max("pk")).values("latest")
    return StatedLimit.objects.filter(pk__in=latest).order_by("apartment")


def limits_by_owner(limits: QuerySet[StatedLimit]) -> dict[str, dict[str, float | None]]:
    stated = limits.exclude(kind=StatedLimit.Kind.DEFAULT)
    found: dict[str, dict[str, float | None]] = defaultdict(dict)
    for owner, apartment, amount in stated.values_list("owner__key", "apartment", "amount"):
        found[owner][apartment] = amount
    return dict(found)


def amounts(limits: Mapping[str, StatedLimit]) -> dict[str, float | None]:
    """As `OwnerAnswers.limits` holds them: keeping the announced limit is stating none."""
    return {key: each.amount for key, each in limits.items() if each.kind != each.Kind.DEFAULT}


@prepared
def _replies(owner_id: int) -> QuerySet[Reply]:
    return Reply.objects.filter(owner=owner_id).order_by("pk")


@prepared
def _limits(owner_id: int) -> QuerySet[StatedLimit]:
    held = StatedLimit.objects.filter(owner=owner_id, owner__apartments__key=F("apartment"))
    return held.order_by("pk")
