"""Records that are written once."""

from typing import Any, NoReturn

from django.db import models


class PermanentRecordError(TypeError):
    """Code tried to change or delete a record that must stand."""


class PermanentQuerySet(models.QuerySet[Any]):
    def update(self, **fields: Any) -> NoReturn:
        raise PermanentRecordError(f"{self.model.__name__} records are never changed")

    def delete(self) -> NoReturn:
        raise PermanentRecordError(f"{self.model.__name__} records are never deleted")


class PermanentRecord(models.Model):
    objects = PermanentQuerySet.as_manager()

    class Meta:
        abstract = True

    def save(self, *args: Any, **kwargs: Any) -> None:
        if not self._state.adding:
            raise PermanentRecordError(f"{type(self).__name__} records are never changed")
        super().save(*args, **kwargs)

    def delete(self, *args: Any, **kwargs: Any) -> NoReturn:
        raise PermanentRecordError(f"{type(self).__name__} records are never deleted")
