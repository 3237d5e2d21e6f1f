"""A made-up tower as a stored project, and its simulated owners' way through the survey."""

from datetime import datetime, timedelta

from django.utils import timezone

from allocation.computation.simulation import Tower
from projects.accounts.models import User
from projects.inputs import Inputs
from projects.models import Contact, NewApartment, OldApartment, Owner, Project
from projects.setup.details import create_project
from projects.setup.terms import state_terms
from projects.setup.ways import follow_way
from surveys.access.codes import pick_code
from surveys.access.links import live_link
from surveys.answers import answering
from surveys.answers.snapshot import asked_keys

SHARED = ("area", "floor", "rooms", "price", "characteristics", "quantities")
TERMS: dict[str, object] = {
    "organiser": "Made-up Residents' Committee",
    "address": "1 Made-up Street",
    "phone": "00-000-0000",
    "payment_to": "The made-up trust account",
    "payment_due": "When the keys are handed over",
    "payment_method": "Bank transfer",
    "objection_days": 21,
}


def far_deadline() -> datetime:
    """So far off that a demo which is started again weeks later is still open."""
    return (timezone.localtime() + timedelta(days=90)).replace(hour=23, minute=59)


def store_tower(name: str, manager: User, tower: Tower, way: str) -> Project:
    """A draft that is ready to open."""
    project = create_project(manager, name=name, way=way)
    project.is_sample = True
    project.save(update_fields=["is_sample"])
    state_terms(project, manager, **TERMS)
    owners = Owner.objects.bulk_create(
        Owner(project=project, key=unit.owner, name=f"Made-up household {number}")
        for number, unit in enumerate(tower.inputs.old, 1)
    )
    Contact.objects.bulk_create(
        Contact(owner=owner, email=f"{owner.key.lower()}@example.org") for owner in owners
    )
    OldApartment.objects.bulk_create(
        OldApartment(
            project=project,
            owner=owner,
            key=unit.id,
            appraised_value=unit.appraised_value,
            **{field: getattr(unit, field) for field in SHARED},
        )
        for owner, unit in zip(owners, tower.inputs.old, strict=True)
    )
    NewApartment.objects.bulk_create(
        NewApartment(
            project=project,
            key=unit.id,
            building=tower.buildings[unit.id],
            apartment_type=tower.types[unit.id],
            **{field: getattr(unit, field) for field in SHARED},
        )
        for unit in tower.inputs.new
    )
    follow_way(project)
    return project


def answer_survey(project: Project, surveyed: Inputs, code: str) -> None:
    """Each owner picks this code, and gives through her link what `surveyed` holds for her."""
    keys = asked_keys(project)
    for answers in surveyed.answers:
        link = live_link(project.owners.get(key=answers.owner))
        pick_code(link, code)
        for key in keys:
            answering.save_answer(link, key, answers.theta.get(key), None)
        for number, comparison in enumerate(answers.comparisons, 1):
            answering.save_reply(link, 1, number, comparison)
        limits = {
            old: answering.Limit("none" if most is None else "amount", most)
            for old, most in answers.limits.items()
        }
        answering.save_limits(link, limits)
        answering.finish(link)
