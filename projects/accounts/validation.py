"""Model validation, for the functions that pages and the API share."""

from django.core.exceptions import ValidationError
from django.core.validators import ProhibitNullCharactersValidator
from django.db import models

from projects.refusal import Refusal


def require_valid(record: models.Model, *names: str) -> None:
    for name in names:
        field, value = record._meta.get_field(name), getattr(record, name)
        assert isinstance(field, models.Field)
        try:
            ProhibitNullCharactersValidator()(value)
            field.clean(value, record)
        except ValidationError as error:
            raise Refusal(f"{field.verbose_name}: {error.messages[0]}") from None
