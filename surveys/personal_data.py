"""What the survey has stored about an owner: exporting it, and erasing her contact details."""

from email.parser import BytesHeaderParser
from typing import Any

from django.conf import settings
from django.db import transaction
from django.db.models import Manager

from projects.models import Owner, Project
from surveys.models import Message, Need, Response


def survey_data(owner: Owner) -> dict[str, Any]:
    """Her link and code are keys, and are left out."""
    response = Response.objects.filter(owner=owner).values("started_at", "finished_at", "receipt")
    valuations = owner.project.valuations.filter(owner_key=owner.key).order_by("revision")
    return {
        "response": response.first(),
        "answers": _given(owner.answers, "characteristic", "theta", "has"),
        "either_or_replies": _given(
            owner.either_or_replies, "series", "number", "difference", "premium", "choice"
        ),
        "limits": _given(owner.stated_limits, "apartment", "kind", "amount"),
        "needs": _given(owner.needs, "kind", "note", "status", "promise", "reply", "decided_at"),
        "valuations": list(
            valuations.values("revision", "raw", "adjusted", "normalised", "filled", "exponent")
        ),
        "messages": list(owner.messages.values("kind", "address", "status", "sent_at")),
    }


def _given(records: Manager[Any], *fields: str) -> list[dict[str, Any]]:
    return list(records.order_by("pk").values(*fields, "source", "by_helper", "saved_at"))


def erase_contact_traces(project: Project) -> None:
    """Blank the addresses of its messages, and delete those that were kept as files.

    What owners and staff wrote about needs goes too, since it may tell of someone's health.
    """
    Need.objects.filter(owner__project=project).update(note="", reply="")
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
