"""Fields that requests and replies share."""

from typing import Any

from django.core.validators import ProhibitNullCharactersValidator
from rest_framework import serializers


class Number(serializers.FloatField):
    def to_internal_value(self, data: Any) -> float:
        if isinstance(data, bool):
            self.fail("invalid")
        return super().to_internal_value(data)


class ByKey(serializers.DictField):
    def to_internal_value(self, data: Any) -> dict[Any, Any]:
        members = super().to_internal_value(data)
        # PostgreSQL cannot store NUL, and nothing else looks at the keys.
        ProhibitNullCharactersValidator()("".join(members))
        return members


class TextList(serializers.ListField):
    child = serializers.CharField()


def email_of(person: str) -> serializers.CharField:
    """Staff are named by their e-mail address, as in the log."""
    return serializers.CharField(source=f"{person}.email", help_text="An e-mail address.")
