"""What a page says of an answer that was just saved, or that another device changed."""

from typing import Any

from django.http import HttpRequest

from surveys.questionnaire.read_back import read_back
from surveys.questionnaire.sittings import Sitting


def just_saved(request: HttpRequest, sitting: Sitting) -> dict[str, Any] | None:
    """The answer that `?saved=` names, read back from where it is stored."""
    return saved_answer(sitting, request.GET.get("saved", ""))


def saved_answer(sitting: Sitting, key: str) -> dict[str, Any] | None:
    if key not in sitting.keys or key not in sitting.given:
        return None
    words = read_back(sitting.given[key].theta, sitting.rules)
    return {
        "label": sitting.question(key).label,
        "words": words,
        "replaced": replaced(sitting, key),
    }


def replaced(sitting: Sitting, key: str) -> dict[str, Any] | None:
    """What was there before a second device changed it."""
    if key not in sitting.replaced:
        return None
    before, after = sitting.replaced[key]
    words = read_back(before.theta, sitting.rules)
    return {"before": before, "after": after, "words": words}
