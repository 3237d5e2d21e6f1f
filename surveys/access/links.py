"""Making and finding owners' links."""

from django.db.models import QuerySet

from config.backends.prepared_queries import prepared
from projects.models import Owner
from surveys.models import Link


def live_link(owner: Owner) -> Link:
    """Every owner of an apartment has one, from the moment that the survey opens."""
    return owner.links.get(revoked_at=None)


def last_link(owner: Owner) -> Link:
    """Her live link, or the one that stopped when she was left with no apartment."""
    return owner.links.latest("pk")


def find_link(secret: str) -> Link | None:
    """Live or revoked, with its owner and project."""
    if not (secret.isascii() and secret.isalnum()):
        return None
    return next(iter(_links_with(secret)), None)


@prepared
def _links_with(secret: str) -> QuerySet[Link]:
    return Link.objects.select_related("owner__project").filter(secret=secret)


def link_path(owner: Owner) -> str:
    return live_link(owner).path
