"""What the survey stores about one owner, for her export. Links and codes are left out."""

from typing import Any

from projects.models import Owner
from surveys.models import Response


def survey_data(owner: Owner) -> dict[str, Any]:
    """The caller checks access and logs the export."""
    response = Response.objects.filter(owner=owner)
    answers = owner.answers.order_by("pk")
    valuations = owner.project.valuations.filter(owner_key=owner.key).order_by("revision")
    return {
        "response": response.values("started_at", "finished_at", "receipt").first(),
        "answers": list(answers.values("characteristic", "theta", "has", "source", "saved_at")),
        "valuations": list(
            valuations.values("revision", "raw", "adjusted", "normalised", "filled", "exponent")
        ),
        "links": list(owner.links.order_by("pk").values("created_at", "revoked_at")),
        "messages": list(owner.messages.values("kind", "address", "status", "sent_at")),
    }
