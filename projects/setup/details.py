"""Creating, naming and deleting a project."""

from django.db import transaction
from django.db.models import ProtectedError
from django.utils.translation import gettext as _

from projects.accounts.models import User
from projects.history import audit
from projects.models import Project
from projects.refusal import Refusal
from projects.rules import Rules
from projects.setup.editing import assign
from projects.setup.ways import choose_way


@transaction.atomic
def create_project(
    actor: User,
    *,
    name: str,
    language: str = "en",
    help_contact: str = "",
    currency: str = Rules.currency,
    way: str = "",
    prices: str = "",
) -> Project:
    """`prices` says where they came from. Without it, a project with a way goes by its files."""
    project = Project.objects.create(
        name=name,
        language=language,
        help_contact=help_contact,
        announced_rules=Rules(currency=currency, prices=prices or Rules.prices).to_json(),
        rules_set_by_hand=["prices"] if prices else [],
    )
    project.members.add(actor)
    audit.record(project, actor, "project.created")
    choose_way(project, actor, way)
    return project


@transaction.atomic
def update_details(
    project: Project, actor: User, *, name: str, language: str, help_contact: str
) -> None:
    """None of these bears on a plan, so changing them is never a correction."""
    project.lock()
    if changed := assign(
        project, {"name": name, "language": language, "help_contact": help_contact}
    ):
        project.save(update_fields=changed)
        audit.record(project, actor, "project.edited", fields=changed)


@transaction.atomic
def delete_draft(project: Project, actor: User) -> None:
    """The draft's log stays, and the installation's log notes the deletion."""
    project.lock()
    if not project.is_draft:
        raise Refusal(_("Only a draft can be deleted. This project's survey has been opened."))
    audit.record(project, actor, "project.deleted")
    audit.record(None, actor, "project.deleted", project=project.pk)
    try:
        project.delete()
    except ProtectedError as error:
        raise Refusal(_("This project holds records that must be kept.")) from error
