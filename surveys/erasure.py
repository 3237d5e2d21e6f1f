"""Erasing contact details from what the survey has stored."""

from email.parser import BytesHeaderParser

from django.conf import settings
from django.db import transaction

from projects.models import Project
from surveys.models import Message


def erase_contact_traces(project: Project) -> None:
    """Blank the addresses of its messages, and delete those that were kept as files."""
    messages = Message.objects.filter(owner__project=project)
    ids = {each.hex for each in messages.values_list("message_id", flat=True)}
    messages.filter(status=Message.Status.WAITING).update(status=Message.Status.DROPPED)
    messages.update(address="", code="")
    transaction.on_commit(lambda: _delete_kept(ids))


def _delete_kept(ids: set[str]) -> None:
    for path in settings.MAIL_FOLDER.glob("*.eml"):
        header = str(BytesHeaderParser().parsebytes(path.read_bytes())["Message-ID"])
        if header.strip().lstrip("<").partition("@")[0] in ids:
            path.unlink(missing_ok=True)
