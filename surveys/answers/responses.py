"""Who has answered: the list that staff see. It holds no answers."""

from django.db.models import Exists, OuterRef, Prefetch, Q, QuerySet
from django.utils.translation import gettext_lazy as _

from projects.models import Contact, Owner, Project
from surveys.access.admin_codes import links_needing_codes
from surveys.mail.invitations import undelivered
from surveys.models import Answer, Link
from surveys.models.links import live_links
from surveys.roster import surveyed_owners

GROUPS = {
    "": _("All owners"),
    "not_started": _("Not started"),
    "unfinished": _("Not finished"),
    "finished": _("Finished"),
    "no_email": _("Without e-mail"),
    "undelivered": _("With undelivered e-mail"),
    "asked_for_help": _("Asked for a code"),
    "needs_code": _("Need a code for the result"),
}


def find_owners(project: Project, group: str = "", search: str = "") -> QuerySet[Owner]:
    """The owners in one of `GROUPS` whose id, name, contact or apartment matches the search."""
    owners = surveyed_owners(project).filter(_in_group(project, group))
    if search := search.replace("\0", "").strip()[:200]:
        contacts = Contact.objects.filter(owner__project=project).filter(
            Q(name__icontains=search) | Q(email__icontains=search) | Q(phone__icontains=search)
        )
        apartments = project.old_apartments.filter(key__icontains=search)
        owners = owners.filter(
            Q(key__icontains=search)
            | Q(name__icontains=search)
            | Q(pk__in=contacts.values("owner"))
            | Q(pk__in=apartments.values("owner"))
        )
    return owners


def with_standing(owners: QuerySet[Owner]) -> QuerySet[Owner]:
    """Adds `live_links` (of one link), `last_source`, and her response, contacts and messages."""
    last_source = Answer.objects.filter(owner=OuterRef("pk")).order_by("-pk").values("source")[:1]
    live = Prefetch("links", Link.objects.filter(revoked_at=None), to_attr="live_links")
    return (
        owners.select_related("response")
        .prefetch_related("contacts", "messages", live)
        .annotate(last_source=last_source)
    )


def _in_group(project: Project, group: str) -> Q:
    match group:
        case "not_started":
            return Q(response=None)
        case "unfinished":
            return Q(response__finished_at=None)
        case "finished":
            return Q(response__finished_at__isnull=False)
        case "no_email":
            return ~Q(Exists(Contact.objects.filter(owner=OuterRef("pk")).exclude(email="")))
        case "undelivered":
            return Q(pk__in=undelivered(project).values("owner"))
        case "asked_for_help":
            return Q(pk__in=live_links(project).exclude(help_asked_at=None).values("owner"))
        case "needs_code":
            return Q(pk__in=links_needing_codes(project).values("owner"))
    return Q()
