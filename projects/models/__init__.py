from projects.models.apartments import Apartment, NewApartment, OldApartment
from projects.models.audit import AuditChain, AuditEntry
from projects.models.floor_plans import FloorPlan
from projects.models.owners import Contact, HandOver, Owner
from projects.models.project import Characteristic, Correction, Project
from projects.models.uploads import Upload

__all__ = [
    "Apartment",
    "AuditChain",
    "AuditEntry",
    "Characteristic",
    "Contact",
    "Correction",
    "FloorPlan",
    "HandOver",
    "NewApartment",
    "OldApartment",
    "Owner",
    "Project",
    "Upload",
]
