"""Floor plans. The files lie in the database, so every backup holds them."""

from django.db import models

from projects.models.apartments import NewApartment
from projects.models.project import Project


class FloorPlan(models.Model):
    """Of one apartment, or of every apartment of a type that has none of its own."""

    project = models.ForeignKey(Project, models.CASCADE, related_name="floor_plans")
    apartment = models.OneToOneField(
        NewApartment, models.CASCADE, null=True, blank=True, related_name="floor_plan"
    )
    apartment_type = models.CharField(max_length=100, blank=True)
    extension = models.CharField(max_length=4)  # as its content showed, whatever its name said
    size = models.PositiveIntegerField()
    content = models.BinaryField()
    attached_at = models.DateTimeField(auto_now_add=True)

    class Meta:
        ordering = ["id"]
        constraints = [
            models.CheckConstraint(
                condition=models.Q(apartment__isnull=False, apartment_type="")
                | models.Q(apartment__isnull=True) & ~models.Q(apartment_type=""),
                name="floor_plan_has_one_subject",
            ),
            models.UniqueConstraint(
                fields=["project", "apartment_type"],
                condition=~models.Q(apartment_type=""),
                name="one_floor_plan_a_type",
            ),
        ]

    def __str__(self) -> str:
        return self.apartment_type or str(self.apartment)

    @property
    def is_image(self) -> bool:
        return self.extension != "pdf"
