"""An owner's own choice of language."""

from django.db import transaction

from projects import audit
from projects.models import Owner


def choose_language(owner: Owner, language: str) -> None:
    """Her messages and letters follow the language in which she reads her pages."""
    if language == owner.preferred_language:
        return
    with transaction.atomic():
        owner.lock()
        owner.language = language
        owner.save(update_fields=["language"])
        audit.record(owner.project, owner, "language.chosen", language=language)
