"""The demo's made-up projects, one at each stage."""

from collections.abc import Sequence

from django.db import transaction

from allocation.computation.made_up import made_up_inputs
from allocation.demo.in_round import IN_ROUND, make_project_in_round
from allocation.demo.sealed_tower import TOWER_IN_SURVEY, TOWER_PUBLISHED, make_surveyed_tower
from allocation.demo.towers import TERMS
from allocation.models import Run
from allocation.publishing import publish, review
from allocation.runs import execution
from allocation.runs.launch import launch_run
from projects.accounts.models import User
from projects.history import audit
from projects.inputs import Inputs, OwnerAnswers
from projects.models import Characteristic, Contact, NewApartment, OldApartment, Owner, Project
from projects.rules import Rules
from projects.setup.terms import state_terms
from surveys.access import codes
from surveys.access.links import link_path, live_link
from surveys.answers import answering
from surveys.answers.needs import state_needs
from surveys.lifecycle import close_survey, open_survey
from surveys.models import Need

MANAGER, ADMIN = "manager@example.org", "admin@example.org"
PASSWORD, OWNER_CODE = "fairflat-demo", "2580"
ASKED = ("balcony", "parking", "storage", "safe_room", "view", "road_facing", "high_floor")
IN_SURVEY, PUBLISHED = "Sample: survey in progress", "Sample: published result"


def load_samples() -> dict[str, str]:
    """Make the samples unless they are there, and say where to click."""
    if not Project.objects.filter(is_sample=True).exists():
        _make_samples()
    pointers = {"Manager": f"{MANAGER} / {PASSWORD}", "Admin": f"{ADMIN} / {PASSWORD}"}
    owners = Owner.objects.filter(project__is_sample=True)
    if newcomer := owners.filter(project__name=TOWER_IN_SURVEY).last():
        pointers["An owner's survey, in a tower"] = link_path(newcomer)
    if informed := owners.filter(project__name=TOWER_PUBLISHED).first():
        pointers[f"An owner's result, in a tower (code {OWNER_CODE})"] = link_path(informed)
    if newcomer := owners.filter(project__name=IN_SURVEY).last():
        pointers["An owner's survey"] = link_path(newcomer)
    if chooser := owners.filter(project__name=IN_ROUND).first():
        pointers[f"An owner's shortlist (code {OWNER_CODE})"] = link_path(chooser)
    if informed := owners.filter(project__name=PUBLISHED).first():
        pointers[f"An owner's result (code {OWNER_CODE})"] = link_path(informed)
    return pointers


def store_project(name: str, manager: User, inputs: Inputs, rules: Rules) -> Project:
    """A draft that holds made-up apartments and owners."""
    project = Project.objects.create(name=name, announced_rules=rules.to_json(), is_sample=True)
    project.members.add(manager)
    state_terms(project, manager, **TERMS)
    Characteristic.objects.bulk_create(
        Characteristic(project=project, key=key, position=position)
        for position, key in enumerate(inputs.characteristics)
    )
    owners = Owner.objects.bulk_create(
        Owner(project=project, key=unit.owner, name=f"Made-up household {number}")
        for number, unit in enumerate(inputs.old, 1)
    )
    Contact.objects.bulk_create(
        Contact(owner=owner, email=f"{owner.key.lower()}@example.org") for owner in owners
    )
    shared = ("area", "floor", "rooms", "price", "price_per_sqm", "characteristics")
    OldApartment.objects.bulk_create(
        OldApartment(
            project=project, owner=owner, key=unit.id, **{f: getattr(unit, f) for f in shared}
        )
        for owner, unit in zip(owners, inputs.old, strict=True)
    )
    NewApartment.objects.bulk_create(
        NewApartment(project=project, key=unit.id, **{f: getattr(unit, f) for f in shared})
        for unit in inputs.new
    )
    audit.record(project, manager, "project.created")
    return project


def _make_samples() -> None:
    with transaction.atomic():
        manager = User.objects.create_user(MANAGER, PASSWORD, name="Sample manager")
        admin = User.objects.create_user(ADMIN, PASSWORD, name="Sample admin", role=User.Role.ADMIN)
        published = _surveyed(PUBLISHED, manager, 12, Rules(max_payment=150_000.0))
        in_review = _surveyed("Sample: run in review", manager, 28, Rules())
        computed = _surveyed("Sample: plans computed", manager, 18, Rules(max_payment=100_000.0))
        _surveyed(IN_SURVEY, manager, 10, Rules(max_payment=100_000.0), answering_share=0.6)
        draft = made_up_inputs(8, seed=8, spare=2, characteristics=ASKED)
        store_project("Sample: ready to open", manager, draft, Rules())
    runs = [_finished_run(project, manager) for project in (published, in_review, computed)]
    for run in runs[:2]:
        review.submit_run(run, manager)
        _analyse(run)
    publish.publish_run(runs[0], admin, published.rules.binding_plan)
    make_project_in_round(manager, OWNER_CODE)
    _make_sealed_towers(manager, admin)


def _make_sealed_towers(manager: User, admin: User) -> None:
    with transaction.atomic():
        published = make_surveyed_tower(TOWER_PUBLISHED, manager, OWNER_CODE, answered=15)
        in_survey = make_surveyed_tower(TOWER_IN_SURVEY, manager, OWNER_CODE, answered=10)
        state_needs(live_link(in_survey.owners.all()[0]), {Need.Kind.NO_STAIRS: ""})
    run = _finished_run(published, manager)
    review.submit_run(run, manager)
    _analyse(run)
    publish.publish_run(run, admin, published.rules.binding_plan)


def _surveyed(
    name: str, manager: User, owners: int, rules: Rules, answering_share: float = 1
) -> Project:
    inputs = made_up_inputs(owners, seed=owners, silent_share=0.05, characteristics=ASKED)
    project = store_project(name, manager, inputs, rules)
    open_survey(project, manager)
    _answer(project, inputs.answers[: round(answering_share * len(inputs.answers))])
    return project


def _answer(project: Project, everyone: Sequence[OwnerAnswers]) -> None:
    for answers in everyone:
        link = live_link(project.owners.get(key=answers.owner))
        codes.pick_code(link, OWNER_CODE)
        for key in ASKED:
            answering.save_answer(link, key, answers.theta.get(key), answers.has.get(key))
        answering.finish(link)


def _finished_run(project: Project, manager: User) -> Run:
    """The samples load before any worker starts, so this does a worker's work."""
    close_survey(project, manager)
    run = launch_run(project, manager)
    execution.solve_run(run.pk)
    run.refresh_from_db()
    _analyse(run)
    return run


def _analyse(run: Run) -> None:
    for analysis in run.analyses.all():
        execution.make_analysis(analysis.pk)
