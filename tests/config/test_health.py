import requests

from config.celery import app
from tests.support.waiting import wait_until


def parts_down(stack):
    reply = requests.get(f"{stack.url}/healthz", timeout=30)
    down = {part for part, answers in reply.json().items() if not answers}
    assert reply.status_code == (503 if down else 200)
    return down


def test_it_names_the_part_that_does_not_answer(stack):
    assert parts_down(stack) == set()
    stack.broker.freeze()
    assert parts_down(stack) == {"broker", "solve_worker", "mail_worker"}
    stack.broker.thaw()
    wait_until(stack.is_healthy, explain=stack.logs)
    stack.solver.kill()
    assert parts_down(stack) == {"solve_worker"}


def test_only_solving_waits_in_the_solvers_queue():
    app.loader.import_default_modules()
    ours = [name for name in app.tasks if not name.startswith("celery.")]
    queues = {name: app.amqp.router.route({}, name)["queue"].name for name in ours}
    solving = {name for name, queue in queues.items() if queue == "solve"}
    assert solving
    assert all(name.startswith("allocation.") for name in solving)
    assert {queues[sweep] for sweep in app.conf.beat_schedule} == {"mail"}
