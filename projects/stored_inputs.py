"""A stored project as the plain values that the computation reads."""

from projects.inputs import Inputs
from projects.models import Project


def apartment_inputs(project: Project) -> Inputs:
    """The characteristics and apartments, with no answers."""
    return Inputs(
        characteristics=tuple(project.characteristics.values_list("key", flat=True)),
        old=tuple(old.to_unit() for old in project.old_apartments.select_related("owner")),
        new=tuple(new.to_unit() for new in project.new_apartments.all()),
        answers=(),
    )
