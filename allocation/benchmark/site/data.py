"""What the benchmark does behind a scratch site's pages: setting up, and counting afterwards."""

import secrets
from dataclasses import replace
from datetime import timedelta

from django.db import transaction
from django.utils import timezone

from allocation.computation.made_up import made_up_inputs
from allocation.computation.simulation import Assumptions, SimulatedOwners, made_up_tower
from allocation.demo.samples import store_project
from allocation.demo.towers import store_tower
from allocation.models import Analysis, Pricing, Round, Run, StoredStatement
from allocation.rounds.counting import replies_in
from allocation.rounds.lifecycle import open_round
from allocation.rounds.staff_entry import Entry, enter_shortlists
from projects.accounts.models import User
from projects.models import Project
from projects.rules import Rules
from projects.setup.stored_inputs import apartment_inputs
from surveys.access.codes import set_code
from surveys.answers.snapshot import counting_answers
from surveys.answers.staff_entry import enter_answers
from surveys.lifecycle import close_survey, open_survey
from surveys.models import Answer, Response
from surveys.models.links import live_links

Limits = tuple[float | None, ...]


def account(role: str) -> tuple[str, str]:
    """The e-mail address and a fresh password of the site's manager or admin."""
    user, password = _staff(role), secrets.token_hex()
    user.set_password(password)
    user.save()
    return user.email, password


def empty_project(characteristics: tuple[str, ...]) -> int:
    inputs = replace(made_up_inputs(1), characteristics=characteristics, old=(), new=())
    return store_project("Made-up project", _staff("manager"), inputs, Rules()).pk


def open_project(owners: int) -> int:
    manager = _staff("manager")
    project = store_project("Made-up project", manager, made_up_inputs(owners), Rules())
    open_survey(project, manager)
    return project.pk


def closed_project(owners: int) -> int:
    project, manager = Project.objects.get(pk=open_project(owners)), _staff("manager")
    enter_answers(project, manager, made_up_inputs(owners).answers, source=Answer.Source.FILE)
    close_survey(project, manager)
    return project.pk


def tower_in_round(owners: int, code: str, limits: Limits = (None,)) -> int:
    """A price list whose first round waits for its prices. Every link has this code."""
    manager = _staff("manager")
    project = store_tower("Made-up tower", manager, made_up_tower(owners), Project.Way.PRICE_LIST)
    open_survey(project, manager)
    answers = _simulated(project, limits).surveyed(on_paper=True).answers
    enter_answers(project, manager, answers, source=Answer.Source.FILE)
    close_survey(project, manager)
    with transaction.atomic():
        for owner in project.owners.all():
            set_code(owner, code)
    open_round(project, manager, timezone.now() + timedelta(days=1))
    return project.pk


def list_for_everyone(project_id: int, limits: Limits) -> None:
    round = Round.objects.get(project=project_id)
    shown = replies_in(round).as_input(round)
    lists = _simulated(round.project, limits).shortlisted(shown.prices, shown.credits, 1).shortlists
    entries = [Entry(apartment=old, choices=choices) for old, choices in lists.items() if choices]
    enter_shortlists(round, _staff("manager"), entries, source=Answer.Source.FILE)


def solved_pricings(project_id: int) -> int:
    """How many have been solved, once a round has opened on the first."""
    if not Round.objects.filter(project=project_id, opened_at__isnull=False).exists():
        return 0
    return Pricing.objects.filter(project=project_id, status=Pricing.Status.DONE).count()


def end_round_in(project_id: int, seconds: float) -> float:
    deadline = timezone.now() + timedelta(seconds=seconds)
    Round.objects.filter(project=project_id).update(closes_at=deadline)
    return deadline.timestamp()


def stored_shortlists(project_id: int) -> dict[str, tuple[list[str], float | None]]:
    """The list and the limit that count, by the link's path."""
    round = Round.objects.get(project=project_id)
    replies, paths = replies_in(round), {k.owner_id: k.path for k in live_links(round.project)}
    limits = {key: record.limit for key, record in replies.limits.items()}
    return {
        paths[s.owner_id]: (s.choices or [], limits.get(key)) for key, s in replies.lists.items()
    }


def link_paths(project_id: int) -> list[str]:
    return [link.path for link in live_links(Project.objects.get(pk=project_id))]


def link_with_code(project_id: int, code: str, position: int = 0) -> str:
    owners = Project.objects.get(pk=project_id).owners.order_by("pk")
    return set_code(owners[position], code).path


def has_statements(project_id: int) -> bool:
    return StoredStatement.objects.filter(publication__project=project_id).exists()


def stored_answers(project_id: int) -> dict[tuple[str, str], float | None]:
    """Each answer that counts, by its link's path and its characteristic."""
    project = Project.objects.get(pk=project_id)
    paths = {link.pk: link.path for link in live_links(project)}
    rows = counting_answers(project).values_list("link", "characteristic", "theta")
    return {(paths[link], key): theta for link, key, theta in rows}


def finished_responses(project_id: int) -> int:
    return Response.objects.filter(owner__project=project_id, finished_at__isnull=False).count()


def run_statuses(project_id: int) -> list[str]:
    """Newest first."""
    return list(Run.objects.filter(project=project_id).values_list("status", flat=True))


def failures(project_id: int) -> list[str]:
    jobs = [
        *Run.objects.filter(project=project_id),
        *Analysis.objects.filter(run__project=project_id),
    ]
    return [f"{job}: {job.failure_text or job.activity}" for job in jobs if not job.is_done]


def _simulated(project: Project, limits: Limits) -> SimulatedOwners:
    return SimulatedOwners(apartment_inputs(project), project.rules, Assumptions(limits=limits))


def _staff(role: str) -> User:
    return User.objects.get_or_create(email=f"{role}@example.org", role=role)[0]
