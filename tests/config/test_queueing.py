from types import SimpleNamespace

from config.backends import queueing
from config.celery import app

TIME_OUT = 2


def test_a_frozen_broker_costs_a_page_one_wait_and_is_then_tried_again(
    db, django_capture_on_commit_callbacks, monkeypatch
):
    clock, tried = SimpleNamespace(now=100.0), []

    def time_out(ids):
        tried.extend(ids)
        clock.now += TIME_OUT
        raise TimeoutError

    def queue(*ids):
        with django_capture_on_commit_callbacks(execute=True):
            for each in ids:
                queueing.enqueue(SimpleNamespace(name="task", apply_async=time_out), each)

    monkeypatch.setattr(queueing, "time", SimpleNamespace(monotonic=lambda: clock.now))
    monkeypatch.setattr(queueing, "_next_try_at", 0.0)
    queue(1, 2, 3)
    clock.now += TIME_OUT
    queue(4)
    assert tried == [1, 4]


def test_only_solving_waits_in_the_solvers_queue():
    app.loader.import_default_modules()
    ours = [name for name in app.tasks if not name.startswith("celery.")]
    queues = {name: app.amqp.router.route({}, name)["queue"].name for name in ours}
    solving = {name for name, queue in queues.items() if queue == "solve"}
    assert solving
    assert all(name.startswith("allocation.") for name in solving)
    assert {queues[sweep] for sweep in app.conf.beat_schedule} == {"mail"}
