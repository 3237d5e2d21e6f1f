"""What the survey has stored about one owner. Her link and code are keys, and are left out."""

from typing import Any

from projects.models import Owner
from surveys.models import Response


def survey_data(owner: Owner) -> dict[str, Any]:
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
