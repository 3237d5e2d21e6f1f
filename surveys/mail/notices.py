"""Telling owners that there is something new behind their link."""

from projects.models import Owner, Project
from surveys.mail.outbox import post
from surveys.models import Message
from surveys.roster import surveyed_owners


def notify_result(project: Project, publication_id: int) -> None:
    post(project, surveyed_owners(project), Message.Kind.RESULT, publication_id)


def notify_reply(owner: Owner, objection_id: int) -> None:
    post(owner.project, [owner], Message.Kind.REPLY, objection_id)
