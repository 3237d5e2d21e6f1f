"""What the benchmark does behind a scratch site's pages: setting up, and counting afterwards."""

import secrets
from dataclasses import replace

from allocation.computation.made_up import made_up_inputs
from allocation.demo.samples import store_project
from allocation.models import Analysis, Run
from projects.accounts.models import User
from projects.models import Project
from projects.rules import Rules
from surveys.access.codes import set_code
from surveys.answers.snapshot import counting_answers
from surveys.answers.staff_entry import enter_answers
from surveys.lifecycle import close_survey, open_survey
from surveys.models import Answer, Response
from surveys.models.links import live_links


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


def link_paths(project_id: int) -> list[str]:
    return [link.path for link in live_links(Project.objects.get(pk=project_id))]


def link_with_code(project_id: int, code: str) -> str:
    return set_code(Project.objects.get(pk=project_id).owners.earliest("pk"), code).path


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


def _staff(role: str) -> User:
    return User.objects.get_or_create(email=f"{role}@example.org", role=role)[0]
