"""Made-up staff and projects."""

from projects.accounts.models import User
from projects.inputs import Comparison
from projects.models import Characteristic, Contact, NewApartment, OldApartment, Owner, Project
from projects.rules import Rules
from projects.setup.details import create_project
from projects.setup.ways import follow_way
from surveys.access.codes import pick_code
from surveys.access.links import live_link
from surveys.answers import answering
from surveys.answers.snapshot import asked_keys
from surveys.lifecycle import close_survey, open_survey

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


def make_tower(manager, way="sealed", owners=6, spare=0, name="Sample tower"):
    """A draft with a way: owners O1, O2, … and a made-up tower of N1, N2, …, two to a floor.

    It asks about the floor, the area, the balcony's area and facing south.
    """
    project = create_project(manager, name=name, way=way)
    for i in range(1, owners + 1):
        owner = Owner.objects.create(project=project, key=f"O{i}", name=f"Household {i}")
        Contact.objects.create(owner=owner, email=f"o{i}@example.org")
        area = 60 + 4 * (i % 5)
        OldApartment.objects.create(
            project=project,
            owner=owner,
            key=f"O{i}",
            area=area,
            floor=i % 3,
            rooms=3,
            price=25_000 * area,
            appraised_value=25_000 * area,
        )
    for i in range(1, owners + spare + 1):
        area, floor, balcony = 90 + 5 * (i % 4), 1 + (i - 1) // 2, 8.0 + 4 * (i % 3)
        NewApartment.objects.create(
            project=project,
            key=f"N{i}",
            building="A",
            area=area,
            floor=floor,
            rooms=4,
            price=28_000 * area + 20_000 * floor + 9_000 * balcony,
            characteristics={"faces_south": i % 2 == 1},
            quantities={"balcony_area": balcony},
        )
    follow_way(project)
    return project


def open_tower(manager, way="sealed", **size):
    project = make_tower(manager, way, **size)
    open_survey(project, manager)
    return project


def closed_tower(manager, way="sealed", silent=1, **size):
    """All but the last `silent` owners have finished through their links, with the code 4827.

    Each gave two either-or replies. O1's limit is 50,000, O2 has none, and the rest state nothing.
    """
    project = open_tower(manager, way, **size)
    keys, owners = asked_keys(project), list(project.owners.order_by("pk"))
    limits = {"O1": answering.Limit("amount", 50_000.0), "O2": answering.Limit("none")}
    for i, owner in enumerate(owners[: len(owners) - silent]):
        link = live_link(owner)
        pick_code(link, "4827")
        for t, key in enumerate(keys):
            answering.save_answer(link, key, float((3 * i + 5 * t) % 11), None)
        for number in (1, 2):
            difference = {keys[0]: 1.0, keys[number]: -1.0}
            choice = ("first", "second")[(i + number) % 2]
            reply = Comparison(difference=difference, premium=1.5, choice=choice)
            answering.save_reply(link, 1, number, reply)
        if owner.key in limits:
            answering.save_limits(link, {owner.key: limits[owner.key]})
        answering.finish(link)
    close_survey(project, manager)
    return project
