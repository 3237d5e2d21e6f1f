"""Taking a made-up project through its life, with this process as the worker."""

from unittest import mock

from allocation.models import Run
from allocation.publishing import publish, review
from allocation.runs import execution, leases
from allocation.runs.launch import launch_run
from surveys.access import codes
from surveys.access.links import live_link
from surveys.answers import answering
from surveys.lifecycle import close_survey, open_survey

CODE = "2580"


def usual_answer(number, key):
    return float((3 * number + 5 * len(key)) % 11 - 2)


def answer(owner, theta=usual_answer, has=None):
    """She says that she has what the records say, unless `has` says otherwise."""
    link = live_link(owner)
    codes.pick_code(link, CODE)
    unit = owner.apartments.first().to_unit()
    for key in owner.project.characteristics.values_list("key", flat=True):
        stated = (has or {}).get(key, unit.has(key, owner.project.rules))
        answering.save_answer(link, key, theta(int(owner.key[1:]), key), stated)
    answering.finish(link)


def closed(project, manager, theta=usual_answer, silent=()):
    open_survey(project, manager)
    for owner in project.owners.exclude(key__in=silent).exclude(apartments=None):
        answer(owner, theta)
    close_survey(project, manager)
    return project


# A heartbeat has its own connection, which cannot see a test's open transaction.
no_heartbeat = mock.patch.object(leases, "HEARTBEAT_SECONDS", 3600)


def solve(run):
    with no_heartbeat:
        execution.solve_run(run.pk)


def work(run):
    solve(run)
    with no_heartbeat:
        for analysis in run.analyses.all():
            execution.make_analysis(analysis.pk)
    return Run.objects.get(pk=run.pk)


def finished(project, manager, **options):
    return work(launch_run(project, manager, **options))


def submitted(project, manager, **options):
    run = finished(project, manager, **options)
    review.submit_run(run, manager)
    return work(run)


def published(project, manager, admin, plan="min_disproportionality", reason="", **options):
    publication = publish.publish_run(submitted(project, manager, **options), admin, plan, reason)
    project.refresh_from_db()
    return publication
