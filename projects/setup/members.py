"""The managers of a project."""

from django.db import transaction
from django.utils.translation import gettext as _

from projects.accounts.models import User
from projects.history import audit
from projects.models import Project
from projects.refusal import Refusal


@transaction.atomic
def add_member(project: Project, actor: User, email: str) -> User:
    project.lock()
    member = User.objects.filter(email=email.lower(), is_active=True).first()
    if member is None:
        raise Refusal(
            _("No active account has the address %(email)s. Ask an admin to create one first.")
            % {"email": email}
        )
    if not project.members.contains(member):
        project.members.add(member)
        audit.record(project, actor, "member.added", user=member.pk)
    return member


@transaction.atomic
def remove_member(project: Project, actor: User, member: User) -> None:
    project.lock()
    if not project.members.contains(member):
        return
    if not project.members.filter(is_active=True).exclude(pk=member.pk).exists():
        raise Refusal(_("A project needs a manager. Add another one first."))
    project.members.remove(member)
    audit.record(project, actor, "member.removed", user=member.pk)
