"""Old and new apartments."""

from typing import Any

from django.db import models
from django.utils.translation import gettext_lazy as _

from projects.inputs import NewApartmentInput, OldApartmentInput
from projects.models.owners import Owner
from projects.models.project import Project


class Apartment(models.Model):
    key = models.CharField(_("Apartment id"), max_length=100)
    area = models.FloatField(_("Area (m²)"))
    floor = models.IntegerField(_("Floor"))
    rooms = models.FloatField(_("Rooms"))
    price = models.FloatField(_("Price"), null=True, blank=True)
    price_per_sqm = models.FloatField(_("Price per m²"), null=True, blank=True)
    characteristics = models.JSONField(default=dict, blank=True)
    # Numeric columns besides floor and area, such as {"balcony_area": 12.5}.
    quantities = models.JSONField(default=dict, blank=True)
    building = models.CharField(_("Building"), max_length=100, blank=True, default="")

    class Meta:
        abstract = True
        ordering = ["key"]
        constraints = [
            models.UniqueConstraint(fields=["project", "key"], name="one_%(class)s_an_id"),
            models.CheckConstraint(condition=models.Q(area__gt=0), name="%(class)s_has_area"),
        ]

    def __str__(self) -> str:
        return self.key

    def _unit_fields(self) -> dict[str, Any]:
        names: tuple[str, ...] = ("area", "floor", "rooms", "price", "price_per_sqm")
        names += ("characteristics", "quantities")
        return {"id": self.key, **{name: getattr(self, name) for name in names}}


class OldApartment(Apartment):
    project = models.ForeignKey(Project, models.CASCADE, related_name="old_apartments")
    owner = models.ForeignKey(Owner, models.RESTRICT, related_name="apartments")
    appraised_value = models.FloatField(_("Appraised value"), null=True, blank=True)
    max_payment = models.FloatField(_("Pays at most"), null=True, blank=True)
    min_added_area = models.FloatField(_("Added area, at least (m²)"), null=True, blank=True)
    min_floors_up = models.IntegerField(_("Floors up, at least"), null=True, blank=True)
    requires = models.JSONField(default=list, blank=True)
    # An id and not a foreign key: the old apartments' file may come before the new ones'.
    pinned = models.CharField(_("Pinned to new apartment"), max_length=100, blank=True)

    def to_unit(self) -> OldApartmentInput:
        return OldApartmentInput(
            **self._unit_fields(),
            owner=self.owner.key,
            appraised_value=self.appraised_value,
            max_payment=self.max_payment,
            min_added_area=self.min_added_area,
            min_floors_up=self.min_floors_up,
            requires=tuple(self.requires),
            pinned=self.pinned or None,
        )


class NewApartment(Apartment):
    project = models.ForeignKey(Project, models.CASCADE, related_name="new_apartments")
    # The developer's name for its layout. Apartments of one type can share a floor plan.
    apartment_type = models.CharField(_("Type"), max_length=100, blank=True, default="")
    reserved = models.BooleanField(_("Reserved for the developer"), default=False)

    def to_unit(self) -> NewApartmentInput:
        return NewApartmentInput(**self._unit_fields(), reserved=self.reserved)
