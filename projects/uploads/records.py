"""A stored apartment as a plain value, with the details that no computation reads."""

from dataclasses import dataclass

from projects.inputs import NewApartmentInput, OldApartmentInput
from projects.models import NewApartment, OldApartment


@dataclass(frozen=True, kw_only=True)
class OldRecord(OldApartmentInput):
    building: str = ""


@dataclass(frozen=True, kw_only=True)
class NewRecord(NewApartmentInput):
    building: str = ""
    apartment_type: str = ""


def record_of(apartment: OldApartment | NewApartment) -> OldRecord | NewRecord:
    values = {**vars(apartment.to_unit()), "building": apartment.building}
    if isinstance(apartment, OldApartment):
        return OldRecord(**values)
    return NewRecord(**values, apartment_type=apartment.apartment_type)
