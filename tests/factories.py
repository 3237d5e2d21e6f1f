"""Made-up staff and projects."""

from projects.accounts.models import User
from projects.models import Characteristic, Contact, NewApartment, OldApartment, Owner, Project
from projects.rules import Rules

PASSWORD = "a long made-up password"
CHARACTERISTICS = ("balcony", "parking", "high_floor")


def make_user(email, role="manager"):
    return User.objects.create_user(email, PASSWORD, role=role)


def make_project(manager, owners=4, spare=0, name="Sample building", **rules):
    """Owners O1, O2, … of the old apartments of the same ids, and new apartments N1, N2, …"""
    project = Project.objects.create(name=name, announced_rules=Rules(**rules).to_json())
    project.members.add(manager)
    for position, key in enumerate(CHARACTERISTICS):
        Characteristic.objects.create(project=project, key=key, position=position)
    for i in range(1, owners + 1):
        owner = Owner.objects.create(project=project, key=f"O{i}", name=f"Household {i}")
        Contact.objects.create(owner=owner, email=f"o{i}@example.org")
        OldApartment.objects.create(
            project=project,
            owner=owner,
            key=f"O{i}",
            area=60 + 5 * (i % 7),
            floor=i % 4,
            rooms=3,
            price=1_500_000 + 100_000 * (i % 7),
            characteristics={"balcony": i % 2 == 0, "parking": i % 3 == 0},
        )
    for i in range(1, owners + spare + 1):
        NewApartment.objects.create(
            project=project,
            key=f"N{i}",
            area=85 + 6 * (i % 9),
            floor=2 * (i % 9),
            rooms=4,
            price=2_300_000 + 130_000 * (i % 9),
            characteristics={"balcony": i % 3 != 0, "parking": i % 2 == 1},
        )
    return project
