"""What the survey has stored about an owner: exporting it, and erasing her contact details."""

from email.parser import BytesHeaderParser
from typing import Any

from django.conf import settings
from django.db import transaction

from projects.models import Owner, Project
from surveys.models import Message, Response


def survey_data(owner: Owner) -> dict[str, Any]:
    """Her link and code are keys, and are left out."""
    response = Response.objects.filter(owner=owner).values("started_at", "finished_at", "receipt")
    answers = owner.answers.order_by("pk")
    valuations = owner.project.valuations.filter(owner_key=owner.key).order_by("revision")
    return {
        "response": response.first(),
        "answers": list(answers.values("characteristic", "theta", "has", "source", "saved_at")),
        "valuations": list(
            valuations.values("revision", "raw", "adjusted", "normalised", "filled", "exponent")
        ),
        "messages": list(owner.messages.values("kind", "address", "status", "sent_at")),
    }


def erase_contact_traces(project: Project) -> None:
    """Blank the addresses of its messages, and delete those that were kept as files."""
    messages = Message.objects.filter(owner__project=project)
    ids = {each.hex for each in messages.values_list("message_id", flat=True)}
    messages.filter(status=Message.Status.WAITING).update(status=Message.Status.DROPPED)
    messages.update(address="", code="", text="")
    transaction.on_commit(lambda: _delete_kept(ids))


def _delete_kept(ids: set[str]) -> None:
    for path in settings.MAIL_FOLDER.glob("*.eml"):
        header = str(BytesHeaderParser().parsebytes(path.read_bytes())["Message-ID"])
        if header.strip().lstrip("<").partition("@")[0] in ids:
            path.unlink(missing_ok=True)
